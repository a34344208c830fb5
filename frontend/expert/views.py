"""The expert's journey: start, task list, questions, check, receipt. Only POST changes anything."""

from dataclasses import replace

from django.http import HttpResponse, HttpResponseRedirect, JsonResponse

from elicitation.errors import NotFound, Refused
from elicitation.selectors.questionnaire import list_submissions
from elicitation.services import answers
from frontend.expert.forms import Action, AnswerForm, Change, read_change
from frontend.expert.progress import lines, tally
from frontend.expert.visits import NO_TASK, Visit, expert_view
from frontend.expert.widgets import WIDGETS, minutes_for


@expert_view("GET")
def start(visit: Visit) -> HttpResponse:
    asked = [slot.question for slot in visit.questionnaire.slots]
    return visit.render(
        "start",
        tally=tally(visit),
        minutes=minutes_for(asked),
        activities=list(dict.fromkeys(WIDGETS[each.kind].summary for each in asked)),
        onward=visit.onward_url(visit.questionnaire.resume_at),
    )


@expert_view("GET")
def questions(visit: Visit) -> HttpResponse:
    onward = visit.onward_url(visit.questionnaire.resume_at)
    return visit.render("questions", lines=lines(visit), tally=tally(visit), onward=onward)


@expert_view("GET", "POST")
def question(
    visit: Visit, assessment: int, task: int, name: str, step: int | None = None
) -> HttpResponse:
    slot = visit.questionnaire.slot((assessment, None if task == NO_TASK else task, name))
    form = AnswerForm(slot, step)
    if step is not None and not 1 <= step <= len(form.steps):
        raise NotFound("There is no such step.")
    if visit.request.method != "POST":
        return _show(visit, form)
    change = read_change(slot.question, visit.request.POST)
    form = _save(visit, form, change)
    if change.action is Action.AUTOSAVE:
        if form.causes:
            return JsonResponse({"problem": " ".join(form.causes)}, status=400)
        return JsonResponse({"echo": form.echo})
    moving_on = change.action is Action.CONTINUE
    if form.causes or (moving_on and (form.problems or form.slot.outdated)):
        return _show(visit, form)
    return HttpResponseRedirect(_destination(visit, form, change.action))


@expert_view("GET", "POST")
def check(visit: Visit) -> HttpResponse:
    if visit.request.method == "POST":
        answers.submit(visit.expert)
        return HttpResponseRedirect(visit.url("receipt"))
    return visit.render("check", lines=lines(visit, then="check"), tally=tally(visit))


@expert_view("GET")
def receipt(visit: Visit) -> HttpResponse:
    if submissions := list_submissions(visit.expert):
        return visit.render("receipt", submissions=submissions, tally=tally(visit))
    return HttpResponseRedirect(visit.url("check"))


@expert_view("GET")
def elsewhere(visit: Visit, rest: str) -> HttpResponse:
    """A link that picked up a full stop in a mail, say, still leads somewhere."""
    raise NotFound("There is no such page.")


def _save(visit: Visit, form: AnswerForm, change: Change) -> AnswerForm:
    form = replace(form, insist=change.action is Action.CONTINUE, causes=change.problems)
    confirmed = form.slot.outdated and change.action is Action.CONTINUE
    if not (change or confirmed):
        return form
    try:
        saved = answers.save_draft(
            visit.expert,
            form.slot.address,
            change.entries,
            replace=change.replace,
            cannot_judge=change.cannot_judge,
            reason=change.reason,
            shown=change.shown,
        )
    except Refused as refusal:
        return replace(form, insist=False, unsaved=change, causes=refusal.causes)
    return replace(form, slot=saved)


def _destination(visit: Visit, form: AnswerForm, action: Action) -> str:
    slot, step = form.slot, form.step
    if action is Action.CAN_JUDGE:
        return visit.entry_url(slot)
    if action in (Action.STAY, Action.GROUP):
        return visit.page_url(slot, step)
    if step and not slot.cannot_judge:
        return visit.page_url(slot, form.widget.next_step(slot, after=step), after=step)
    return visit.onward_url(visit.questionnaire.next_after(slot.address))


def _show(visit: Visit, form: AnswerForm) -> HttpResponse:
    slot, slots = form.slot, visit.questionnaire.slots
    steps = {
        str(row.number): {"row": row, "url": visit.page_url(slot, row.number), "words": words}
        for row, words in form.steps_in_words()
    }
    return visit.render(
        "question",
        form=form,
        slot=slot,
        question=slot.question,
        number=[each.address for each in slots].index(slot.address) + 1,
        count=len(slots),
        steps=list(steps.values()),
        current=steps.get(str(form.step)),
        previous=steps.get(visit.request.GET.get("after", str((form.step or 0) - 1))),
        **form.widget.context(slot.question, form.step),
    )
