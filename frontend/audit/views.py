from django.contrib import messages
from django.http import HttpResponse

from elicitation.models import Role
from elicitation.selectors.erasure import get_holdings
from elicitation.selectors.studies import get_expert
from elicitation.services.bundles import export_bundle
from elicitation.services.erasure import erase_expert
from frontend.audit.forms import ErasureForm
from frontend.pages import StudyPage, refusals_on, study_view


@study_view("GET")
def bundle(page: StudyPage) -> HttpResponse:
    return page.download(export_bundle(page.user, page.study), "-audit.zip", "application/zip")


@study_view("GET", "POST", read=Role.OWNER, write=Role.OWNER)
def erase(page: StudyPage, pk: int) -> HttpResponse:
    expert, form = get_expert(page.user, page.study, pk), ErasureForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            erase_expert(page.user, page.study, expert, **form.cleaned_data)
            done = f"The details are erased. The answers stay on record as those of {expert.code}."
            messages.success(page.request, done)
            return page.redirect("panel:seat", pk)
    held = get_holdings(page.user, page.study, expert)
    return page.render("panel/erase.html", form=form, expert=expert, held=held)
