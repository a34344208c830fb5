from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.template.defaultfilters import pluralize

from elicitation.addresses import read_people
from elicitation.models import Expert, Role
from elicitation.selectors.panel import get_seat, list_seats
from elicitation.selectors.studies import get_expert
from elicitation.services import experts, invitations
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.panel.forms import DetailsForm, PeopleForm, WeightForm


@study_view("GET", "POST")
def index(page: StudyPage) -> HttpResponse:
    form = PeopleForm(page.posted)
    if form.is_valid():
        with refusals_on(form):
            people = read_people(form.cleaned_data["people"])
            seating = experts.add_experts(page.user, page.study, people)
            _invite(page, seating.added)
            if seating.repeated:
                names = ", ".join(person.email or person.name for person in seating.repeated)
                messages.info(page.request, f"Already on the panel, so not added again: {names}.")
            return page.redirect("panel:index")
    seats = list_seats(page.user, page.contents)
    return page.render("panel/index.html", form=form, seats=seats, mail=settings.MAIL_ENABLED)


@study_view("GET", "POST", read=Role.ANALYST)
def seat(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    form = DetailsForm(
        page.posted, initial={n: getattr(expert, n) for n in DetailsForm.base_fields}
    )
    if form.is_valid():
        with refusals_on(form):
            experts.describe_expert(page.user, expert, **form.cleaned_data)
            messages.success(page.request, "The details are saved.")
            return page.redirect("panel:seat", pk)
    seat = get_seat(page.user, page.contents, expert)
    return page.render("panel/seat.html", form=form, seat=seat, mail=settings.MAIL_ENABLED)


@study_view("GET", "POST", read=Role.ANALYST)
def weigh(page: StudyPage, pk: int) -> HttpResponse:
    expert = get_expert(page.user, page.study, pk)
    form = WeightForm(page.posted, initial={"weight": f"{expert.weight:.15g}"})
    if form.is_valid():
        with refusals_on(form):
            experts.set_weight(page.user, expert, **form.cleaned_data)
            return page.redirect("panel:seat", pk)
    return page.render("panel/weight.html", form=form, expert=expert)


@study_view("POST")
def invite(page: StudyPage, pk: int) -> HttpResponse:
    _invite(page, [get_expert(page.user, page.study, pk)])
    return page.redirect("panel:seat", pk)


@study_view("POST")
def reissue(page: StudyPage, pk: int) -> HttpResponse:
    invitations.reissue_link(page.user, get_expert(page.user, page.study, pk), origin=page.origin)
    messages.success(page.request, "The old link no longer works. Send the expert this new one.")
    return page.redirect("panel:seat", pk)


def _invite(page: StudyPage, invited: list[Expert]) -> None:
    by_mail = "by_mail" in page.posted
    mails = invitations.invite(page.user, page.study, invited, origin=page.origin, by_mail=by_mail)
    if mails:
        sending = f"{len(mails)} invitation{pluralize(len(mails), ' is,s are')} being sent."
        messages.success(page.request, sending)
    if links := len(invited) - len(mails):
        messages.success(
            page.request, f"{links} link{pluralize(links, ' is,s are')} ready to copy."
        )
