"""The panel as a whole. A view that takes an optional ``pk`` acts on one expert, or on all."""

from collections import Counter
from collections.abc import Sequence
from datetime import date

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.template.defaultfilters import pluralize

from elicitation.addresses import read_people
from elicitation.errors import Refused
from elicitation.models import Expert, Mail, Privacy, Role
from elicitation.selectors.panel import Progress, awaiting_decision, is_promised, list_seats
from elicitation.selectors.rounds import current_round
from elicitation.selectors.studies import get_expert
from elicitation.services import experts, invitations, mail, privacy, reminders
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.panel.forms import ExpiryForm, PeopleForm, PrivacyForm


@study_view("GET", "POST")
def index(page: StudyPage) -> HttpResponse:
    form = PeopleForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            people, last_day = (
                read_people(form.cleaned_data["people"]),
                form.cleaned_data["last_day"],
            )
            invitations.expiry_of(last_day)  # refuses a bad date before anyone is seated
            seating = experts.add_experts(page.user, page.study, people)
            _invite(page, seating.added, last_day)
            if seating.repeated:
                names = ", ".join(person.email or person.name for person in seating.repeated)
                messages.info(page.request, f"Already on the panel, so not added again: {names}.")
            return page.redirect("panel:index")
    seats = list_seats(page.user, page.contents)
    counts = Counter(seat.progress for seat in seats)
    state = next((each for each in counts if each == page.request.GET.get("state")), None)
    return page.render(
        "panel/index.html",
        form=form,
        seats=seats,
        shown=[seat for seat in seats if state in (None, seat.progress)],
        state=state,
        undecided=awaiting_decision(page.contents) if page.can_edit else [],
        tallies=[(progress, counts[progress]) for progress in Progress if counts[progress]],
        uninvited=sum(seat.awaits_link for seat in seats),
        failed=sum(seat.mail_failed for seat in seats),
        round=current_round(page.study),
        privacy=Privacy(page.study.privacy),
        mail=settings.MAIL_ENABLED,
    )


@study_view("GET", "POST", read=Role.ANALYST)
def promise(page: StudyPage) -> HttpResponse:
    form = PrivacyForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            privacy.set_privacy(page.user, page.study, form.cleaned_data["privacy"])
            messages.success(page.request, "The promise is saved.")
            return page.redirect("panel:index")
    made = is_promised(page.study)
    return page.render("panel/privacy.html", form=form, choices=list(Privacy), made=made)


@study_view("POST")
def invite(page: StudyPage, pk: int | None = None) -> HttpResponse:
    if pk is None:
        _invite(page, [s.expert for s in list_seats(page.user, page.contents) if s.awaits_link])
    else:
        _invite(page, _chosen(page, pk))
    return _back(page, pk)


@study_view("POST")
def remind(page: StudyPage, pk: int | None = None) -> HttpResponse:
    if not _report(page, reminders.remind(page.user, page.study, _chosen(page, pk)), "reminder"):
        messages.info(
            page.request,
            "No reminder was sent. One goes to an expert with an address, a working link and "
            "answers still to submit, at most once a day.",
        )
    return _back(page, pk)


@study_view("POST")
def retry(page: StudyPage, pk: int | None = None) -> HttpResponse:
    if not _report(page, mail.retry(page.user, page.study, _chosen(page, pk)), "mail"):
        raise Refused("There is no failed mail that can be sent again.")
    return _back(page, pk)


@study_view("GET", "POST", read=Role.ANALYST)
def expiry(page: StudyPage, pk: int | None = None) -> HttpResponse:
    chosen, form = _chosen(page, pk), ExpiryForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            count = invitations.set_expiry(page.user, page.study, chosen, **form.cleaned_data)
            messages.success(page.request, f"The date is saved for {count} link{pluralize(count)}.")
            return _back(page, pk)
    return page.render("panel/expiry.html", form=form, expert=None if pk is None else chosen[0])


def _chosen(page: StudyPage, pk: int | None) -> list[Expert]:
    if pk is None:
        return list(page.contents.experts.values())
    return [get_expert(page.user, page.study, pk)]


def _back(page: StudyPage, pk: int | None) -> HttpResponse:
    return page.redirect("panel:index") if pk is None else page.redirect("panel:seat", pk)


def _invite(page: StudyPage, invited: list[Expert], last_day: date | None = None) -> None:
    mails = invitations.invite(
        page.user,
        page.study,
        invited,
        origin=page.origin,
        by_mail="by_mail" in page.posted,
        last_day=last_day,
    )
    if links := len(invited) - _report(page, mails, "invitation"):
        ready = f"{links} link{pluralize(links, ' is,s are')} ready to copy."
        messages.success(page.request, ready)


def _report(page: StudyPage, mails: Sequence[Mail], noun: str) -> int:
    if count := len(mails):
        messages.success(page.request, f"{count} {noun}{pluralize(count, ' is,s are')} being sent.")
    return count
