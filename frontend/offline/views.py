"""One page for the expert and one for the analyst, each with the download and the upload.

Downloading leaves an audit entry, so it is a POST: mail scanners follow links.
"""

from collections.abc import Callable
from functools import partial

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from elicitation.errors import Refused
from elicitation.models import Expert, Role, User
from elicitation.selectors.rounds import current_round
from elicitation.selectors.studies import get_expert
from elicitation.services.offline import export_workbook
from frontend.expert.visits import Visit
from frontend.offline.forms import UploadForm
from frontend.offline.receipt import Receipt
from frontend.pages import StudyPage, study_view

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def by_expert(visit: Visit) -> HttpResponse:
    """It takes a workbook after the round has closed too, to keep it as a draft."""
    if not visit.consented or visit.obstacle == "archived":
        return HttpResponseRedirect(visit.url("index"))

    def show(**context: object) -> HttpResponse:
        context |= {"visit": visit, "study": visit.expert.study}
        return render(visit.request, "offline/expert.html", context)

    return _serve(visit.request, visit.expert, visit.expert, show)


@study_view("GET", "POST", read=Role.ANALYST)
def by_analyst(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    show = partial(page.render, "offline/analyst.html", expert=expert)
    return _serve(page.request, page.user, expert, partial(show, consented=expert.has_consented))


def _serve(
    request: HttpRequest, actor: User | Expert, expert: Expert, show: Callable[..., HttpResponse]
) -> HttpResponse:
    round_, form = current_round(expert.study), UploadForm()
    if request.POST.get("do") == "download":
        try:
            return _download(export_workbook(actor, expert), expert, round_.number)
        except Refused as refusal:
            return show(form=form, round=round_, causes=refusal.causes)
    if request.method == "POST":
        form = UploadForm(request.POST, request.FILES)
        if outcome := form.upload(actor, expert):
            return show(form=UploadForm(), round=round_, receipt=Receipt(outcome))
    return show(form=form, round=round_)


def _download(content: bytes, expert: Expert, number: int) -> HttpResponse:
    """An analyst who has several in one folder must be able to tell them apart."""
    words = f"{expert.study.title[:60]} {expert.name[:40] or expert.code} round {number}"
    disposition = content_disposition_header(True, f"{slugify(words, allow_unicode=True)}.xlsx")
    return HttpResponse(content, content_type=_XLSX, headers={"Content-Disposition": disposition})
