"""The pages around the questions, from welcome to receipt. Only POST changes anything."""

from django.http import HttpResponse, HttpResponseRedirect

from elicitation.effort import minutes_for
from elicitation.errors import NotFound, Refused
from elicitation.models import Privacy
from elicitation.selectors import panel
from elicitation.selectors.audit import get_receipt_head
from elicitation.selectors.questionnaire import list_submissions
from elicitation.services import answers, consent, experts
from frontend.expert.forms import read_origin
from frontend.expert.profile import ProfileForm
from frontend.expert.progress import lines, tally
from frontend.expert.visits import Visit, turned_away
from frontend.expert.widgets import WIDGETS
from frontend.pages import refusals_on


def start(visit: Visit) -> HttpResponse:
    if visit.obstacle:
        return visit.render("shut")
    slots = visit.questionnaire.slots
    asked = [slot.question for slot in slots]
    sent_back = [slot for slot in slots if slot.query and not slot.finished]
    return visit.render(
        "start",
        tally=tally(visit),
        minutes=minutes_for(asked),
        activities=list(dict.fromkeys(WIDGETS[each.kind].summary for each in asked)),
        onward=visit.onward_url(sent_back[0] if sent_back else visit.questionnaire.resume_at),
        promise=Privacy(visit.expert.study.privacy).promise,
        reviewing=any(slot.earlier for slot in slots),
        sent_back=sent_back,
    )


def choose(visit: Visit) -> HttpResponse:
    """Consent or decline."""
    choice = visit.request.POST.get("do", "")
    acts = {"consent": consent.consent, "decline": consent.decline}
    if choice in acts and not (visit.preview or visit.expert.study.archived_at):
        acts[choice](visit.expert)
    return HttpResponseRedirect(visit.url("profile" if choice == "consent" else "index"))


def profile(visit: Visit) -> HttpResponse:
    if refusal := turned_away(visit):
        return refusal
    choices = panel.profile_choices(visit.expert.study)
    form = ProfileForm(visit.request.POST if visit.posting else None, visit.expert, choices)
    if form.is_valid():
        with refusals_on(form):
            if not visit.preview:
                experts.save_profile(visit.expert, **form.cleaned_data)
            return HttpResponseRedirect(visit.url("practice"))
    return visit.render("profile", form=form)


def questions(visit: Visit) -> HttpResponse:
    if refusal := turned_away(visit):
        return refusal
    onward = visit.onward_url(visit.questionnaire.resume_at)
    return visit.render("questions", lines=lines(visit), tally=tally(visit), onward=onward)


def check(visit: Visit) -> HttpResponse:
    if refusal := turned_away(visit):
        return refusal
    causes: tuple[str, ...] = ()
    if visit.posting:
        try:
            if not visit.preview:
                answers.submit(visit.expert, read_origin(visit.request.POST))
            return HttpResponseRedirect(visit.url("receipt"))
        except Refused as error:
            causes = error.causes
    return visit.render(
        "check", lines=lines(visit, then="check"), tally=tally(visit), causes=causes
    )


def receipt(visit: Visit) -> HttpResponse:
    if submissions := list_submissions(visit.expert):
        counts = None if visit.obstacle else tally(visit)
        head = get_receipt_head(submissions[0])
        return visit.render("receipt", submissions=submissions, tally=counts, head=head)
    return HttpResponseRedirect(visit.url("check"))


def elsewhere(visit: Visit, rest: str) -> HttpResponse:
    """A link that picked up a full stop in a mail, say, still leads somewhere."""
    raise NotFound("There is no such page.")
