from uuid import UUID

from django.http import Http404, HttpResponse

from elicitation.models import Role, Run
from elicitation.selectors.reports import list_report_files
from elicitation.selectors.runs import get_numbered_run
from elicitation.services import reports
from frontend.pages import StudyPage, study_view
from frontend.results.charts import picture_file
from frontend.results.reading import Reading
from reports.document import Picture
from reports.formats import FORMATS
from reports.stored import report_of


@study_view("GET")
def index(page: StudyPage, number: int | None = None) -> HttpResponse:
    files = list_report_files(page.user, page.study)
    return page.render(
        "reports/files.html" if "HX-Request" in page.request.headers else "reports/index.html",
        reading=Reading(page, number),
        formats=FORMATS,
        files=[(each, FORMATS[each.file.format]) for each in files],
        busy=any(each.file.finished_at is None for each in files),
    )


@study_view("POST", write=Role.REVIEWER)
def make(page: StudyPage, number: int) -> HttpResponse:
    run = get_numbered_run(page.user, page.study, number)
    if (ending := page.posted.get("format")) not in FORMATS:
        raise Http404("There is no such format.")
    reports.request_report(page.user, run, ending)
    return page.redirect("reports:run", number)


@study_view("GET")
def download(page: StudyPage, file_id: UUID) -> HttpResponse:
    file = reports.hand_out(page.user, page.study, file_id)
    ending = f"-run-{file.run.number}.{file.format}"
    return page.download(bytes(file.content), ending, FORMATS[file.format].content_type)


@study_view("GET")
def picture(page: StudyPage, number: int, name: str, ending: str) -> HttpResponse:
    run = get_numbered_run(page.user, page.study, number)
    blocks = report_of(page.user, run).walk() if run.status == Run.Status.DONE else ()
    found = next((b for b in blocks if isinstance(b, Picture) and b.id == name), None)
    return picture_file(page, number, found, ending)
