"""A run's report as a web page."""

from django.http import Http404, HttpResponse

from frontend.pages import StudyPage, study_view
from frontend.results.charts import ENDINGS
from frontend.results.reading import Reading
from reports.document import Section
from reports.formats.html import Site, article
from reports.stored import report_of

_MOST_WORKINGS = 200  # past this the page would be slow, and it links to the tasks' own


@study_view("GET")
def read(page: StudyPage, number: int) -> HttpResponse:
    reading = Reading(page, number)
    if not reading.run or not reading.subject:
        raise Http404("This run has no result.")
    report = report_of(page.user, reading.run)
    workings = sum(isinstance(block, Section) and bool(block.task) for block in report.walk())
    site = Site(
        reading.task_url,
        lambda id_: {end: page.url("reports:picture", number, id_, end) for end in ENDINGS},
        holds_working=workings <= _MOST_WORKINGS,
    )
    return page.render("reports/read.html", reading=reading, article=article(report, site))
