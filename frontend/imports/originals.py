"""The files that a study's imports came from."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from elicitation.selectors.originals import list_originals, may_open
from elicitation.services.imports import hand_out_original
from frontend.pages import StudyPage, study_view


@study_view("GET")
def index(page: StudyPage) -> HttpResponse:
    originals = list_originals(page.user, page.study)
    listed = [(each, may_open(page.role, page.study, each)) for each in originals]
    return page.render("imports/originals.html", originals=listed)


@study_view("GET")
def download(page: StudyPage, pk: int) -> HttpResponse:
    original = hand_out_original(page.user, page.study, pk)
    headers = {
        "Content-Disposition": content_disposition_header(True, str(original)),
        "Cache-Control": "private, no-store",
        "X-Content-Type-Options": "nosniff",
    }
    return HttpResponse(bytes(original.content), "application/octet-stream", headers=headers)
