from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.template.defaultfilters import pluralize

from elicitation.effort import minutes_for
from elicitation.errors import Refused
from elicitation.models import Role, Round
from elicitation.selectors.outlook import get_outlook, list_allocations
from elicitation.selectors.rounds import current_round, list_rounds
from elicitation.selectors.runs import get_expert_names
from elicitation.services import rounds
from frontend.forms import Form
from frontend.pages import StudyPage, refusals_on, study_view
from frontend.rounds.forms import StageForm, TermsForm, stage_options

_LONG_ROUND = 45  # minutes


@study_view("GET", "POST")
def index(page: StudyPage) -> HttpResponse:
    outlook = get_outlook(page.user, page.contents)
    form = TermsForm(outlook.round, page.posted)
    if form.is_valid():
        with refusals_on(form):
            rounds.set_terms(page.user, page.study, form.terms)
            if "open" in page.posted:
                return _open(page, outlook.round)
            messages.success(page.request, f"{outlook.round} is saved.")
            return page.redirect("rounds:index")
    names = get_expert_names(page.user, page.study)
    loads = [
        (load, names.get(load.expert.code, load.expert.code), minutes_for(load.questions))
        for load in outlook.loads
    ]
    return page.render(
        "rounds/index.html",
        form=form,
        round=outlook.round,
        outlook=outlook,
        mail=settings.MAIL_ENABLED,
        stages=stage_options(outlook.available),
        loads=loads,
        long_round=_LONG_ROUND,
        is_long=any(minutes > _LONG_ROUND for _, _, minutes in loads),
        held=[
            h for h in list_rounds(page.user, page.study) if h.round.state != Round.State.PLANNED
        ],
    )


def _open(page: StudyPage, round_: Round) -> HttpResponse:
    """Without mail, nobody hears of the round until the analyst passes the links on."""
    rounds.open_round(page.user, page.study)
    if settings.MAIL_ENABLED:
        messages.success(page.request, f"{round_} is open.")
        return page.redirect("rounds:index")
    deadline = current_round(page.study).deadline_text
    state = f"{round_} is open until {deadline}" if deadline else f"{round_} is open"
    messages.success(page.request, f"{state}. Copy each expert’s link, and send it.")
    return page.redirect("panel:index")


@study_view("POST")
def plan(page: StudyPage) -> HttpResponse:
    form = StageForm(page.posted)
    if not form.is_valid():
        raise Refused("Choose what the round asks.")
    rounds.plan_round(page.user, page.study, form.cleaned_data["stage"])
    if not page.contents.experts:
        messages.success(page.request, "The round is planned. Now add the experts whom it asks.")
        return page.redirect("panel:index")
    return page.redirect("rounds:index")


@study_view("POST")
def close(page: StudyPage) -> HttpResponse:
    rounds.close_round(page.user, page.study)
    messages.success(page.request, "The round is closed.")
    return page.redirect("rounds:index")


@study_view("GET", "POST", read=Role.ANALYST)
def assign(page: StudyPage) -> HttpResponse:
    form = Form(page.posted)
    tasks, experts = (page.request.POST.getlist(name) for name in ("task", "expert"))
    if form.is_valid():
        with refusals_on(form):
            everyone = "everyone" in page.posted
            if not tasks or not (experts or everyone):
                raise Refused("Tick some tasks, and the experts who are to judge them.")
            rounds.assign(page.user, page.study, dict.fromkeys(tasks, () if everyone else experts))
            messages.success(page.request, f"{len(tasks)} task{pluralize(len(tasks))} assigned.")
            return page.redirect("rounds:assign")
    return page.render(
        "rounds/assign.html",
        form=form,
        allocations=list_allocations(page.user, page.contents),
        ticked_tasks=set(tasks),
        ticked_experts=set(experts),
    )
