"""One expert's page, and the changes to their seat that are confirmed first."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse

from elicitation.models import Role
from elicitation.selectors.panel import awaiting_decision, get_seat, profile_choices
from elicitation.selectors.rounds import current_round
from elicitation.selectors.studies import get_expert
from elicitation.services import experts, invitations, weights
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.panel.forms import DetailsForm, KeepForm, ReasonForm


@study_view("GET", "POST", read=Role.ANALYST)
def show(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    initial = {name: getattr(expert, name) for name in DetailsForm.base_fields}
    form = DetailsForm(page.posted, initial=initial)
    if form.is_valid():
        with refusals_on(form):
            experts.describe_expert(page.user, expert, **form.cleaned_data)
            messages.success(page.request, "The details are saved.")
            return page.redirect("panel:seat", pk)
    return page.render(
        "panel/seat.html",
        form=form,
        seat=get_seat(page.user, page.contents, expert),
        expert=expert,
        undecided=expert in awaiting_decision(page.contents),
        choices=profile_choices(page.study),
        round=current_round(page.study),
        mail=settings.MAIL_ENABLED,
    )


@study_view("GET", "POST", read=Role.ANALYST)
def reissue(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    if page.posted is None:
        return page.render("panel/reissue.html", expert=expert)
    invitations.reissue_link(page.user, expert, origin=page.origin)
    messages.success(page.request, "The old link no longer works. Send the expert this new one.")
    return page.redirect("panel:seat", pk)


@study_view("GET", "POST", read=Role.ANALYST)
def revoke(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    if page.posted is None:
        return page.render("panel/revoke.html", expert=expert)
    invitations.revoke_link(page.user, expert)
    messages.success(page.request, "The link no longer works.")
    return page.redirect("panel:seat", pk)


@study_view("GET", "POST", read=Role.ANALYST)
def remove(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    if page.posted is None:
        return page.render("panel/remove.html", expert=expert)
    experts.remove_expert(page.user, expert)
    messages.success(page.request, f"{expert.code} is off the panel.")
    return page.redirect("panel:index")


@study_view("GET", "POST", read=Role.ANALYST)
def count(page: StudyPage, pk: int, excluded: bool) -> HttpResponse:
    expert, form = get_expert(page.user, page.study, pk), ReasonForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            weights.set_excluded(page.user, expert, excluded, **form.cleaned_data)
            return page.redirect("panel:seat", pk)
    return page.render(
        f"panel/{'exclude' if excluded else 'readmit'}.html", form=form, expert=expert
    )


@study_view("GET", "POST", read=Role.ANALYST)
def keep(page: StudyPage, pk: int) -> HttpResponse:
    expert, form = get_expert(page.user, page.study, pk), KeepForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            weights.keep_answers(page.user, expert, **form.cleaned_data)
            messages.success(page.request, f"The answers of {expert.code} go on counting.")
            return page.redirect("panel:seat", pk)
    return page.render("panel/keep.html", form=form, expert=expert)
