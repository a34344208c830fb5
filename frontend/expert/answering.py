"""A question's page. A browser's own post gets a page back, and the outbox script gets JSON."""

from dataclasses import replace
from typing import Any

from django.http import HttpResponse, HttpResponseRedirect, JsonResponse

from elicitation.documents import Address
from elicitation.errors import NotFound, Refused
from elicitation.models import Round
from elicitation.questionnaire import Slot, blank_slot
from elicitation.selectors.feedback import get_feedback
from elicitation.selectors.questionnaire import get_question, get_slot
from elicitation.selectors.rounds import get_round
from elicitation.services import answers
from elicitation.services.answers import Origin
from elicitation.wording import read_back
from frontend.expert.advice import conflict_in
from frontend.expert.ahead import pairs_ahead, questions_ahead
from frontend.expert.forms import Action, AnswerForm, Change, read_change, read_origin
from frontend.expert.spread import strips, votes
from frontend.expert.visits import NO_TASK, Visit, turned_away


def question(
    visit: Visit, assessment: int, task: int, name: str, step: int | None = None
) -> HttpResponse:
    address = assessment, None if task == NO_TASK else task, name
    if visit.posting:
        return _receive(visit, address, step)
    if refusal := turned_away(visit):
        return refusal
    form = _form(visit.questionnaire.slot(address), step)
    return _show(visit, replace(form, insist="errors" in visit.request.GET))


def _form(slot: Slot, step: int | None) -> AnswerForm:
    form = AnswerForm(slot, None if slot.to_review else step)
    if step is not None and not 1 <= step <= len(form.steps):
        raise NotFound("There is no such step.")
    return form


def _receive(visit: Visit, address: Address, step: int | None) -> HttpResponse:
    origin = read_origin(visit.request.POST)
    past = not visit.preview and origin.round not in (None, visit.round.number)
    round_ = get_round(visit.expert.study, origin.round) if past else visit.round
    unopened = round_.state is Round.State.PLANNED
    if (unopened or visit.obstacle == "archived" or not visit.consented) and (
        refusal := turned_away(visit)
    ):
        return refusal if origin.given is None else HttpResponse(status=409)
    change = read_change(get_question(visit.contents, address), visit.request.POST)
    slot = _before(visit, round_, address, change)
    change = change.copying(slot)
    form = _save(visit, _form(slot, step), change, origin, round_)
    late = past or bool(visit.obstacle)
    stuck = change.action is Action.CONTINUE and bool(form.problems or form.slot.outdated)
    if origin.given is not None or change.action is Action.AUTOSAVE:
        if form.causes:
            return JsonResponse({"problem": " ".join(form.causes)}, status=400)
        if change.action is Action.AUTOSAVE:
            return JsonResponse({"echo": form.echo} | ({"late": True} if late else {}))
        if late:
            return JsonResponse({"late": True, "next": visit.url("index")})
        again = visit.page_url(form.slot, form.step, errors=1)
        return JsonResponse({"next": again if stuck else _destination(visit, form, change.action)})
    if late:
        return HttpResponseRedirect(visit.url("index"))
    if form.causes or stuck:
        return _show(visit, form)
    return HttpResponseRedirect(_destination(visit, form, change.action))


def _before(visit: Visit, round_: Round, address: Address, change: Change) -> Slot:
    """The slot that is changed. An autosave of entries shows nothing of it, so it is not read."""
    if visit.preview:
        return visit.questionnaire.slot(address)
    if change.action is Action.AUTOSAVE and change.entries:
        return blank_slot(visit.contents, get_question(visit.contents, address))
    return get_slot(visit.contents, visit.expert, round_, address)


def _save(
    visit: Visit, form: AnswerForm, change: Change, origin: Origin, round_: Round
) -> AnswerForm:
    form = replace(form, insist=change.action is Action.CONTINUE, causes=change.problems)
    confirmed = form.slot.outdated and change.action is Action.CONTINUE
    if not (change or confirmed):
        return form
    if visit.preview:
        return replace(form, slot=form.slot.trying(change.entries)) if change.replace else form
    try:
        saved = answers.save_draft(
            visit.expert,
            form.slot.address,
            change.entries,
            replace=change.replace,
            cannot_judge=change.cannot_judge,
            reason=change.reason,
            shown=change.shown,
            origin=origin,
            round_=round_,
        )
    except Refused as refusal:
        return replace(form, insist=False, unsaved=change, causes=refusal.causes)
    return replace(form, slot=saved)


def _destination(visit: Visit, form: AnswerForm, action: Action) -> str:
    slot, step = form.slot, form.step
    if action in (Action.CAN_JUDGE, Action.REVISE, Action.RECOVER):
        return visit.entry_url(slot)
    if action in (Action.STAY, Action.GROUP):
        return visit.page_url(slot, step)
    if step and not slot.cannot_judge and action is not Action.KEEP:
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
        pairs_ahead=pairs_ahead(visit, form),
        questions_ahead=questions_ahead(visit, slot),
        **_help(visit, form),
        **form.widget.context(slot.question, form.step),
    )


def _help(visit: Visit, form: AnswerForm) -> dict[str, Any]:
    """What was said before, and what does not fit together. A step shows its own pair alone."""
    slot, found = form.slot, dict[str, Any]()
    if review := slot.to_review:
        found["to_review"] = read_back(slot.question, review.reading.answer)
    elif form.step is None and (conflict := conflict_in(slot)):
        found["conflict"] = conflict
        found["suspects"] = [(each, visit.page_url(slot, each.step)) for each in conflict.lines]
    if feedback := get_feedback(visit.questionnaire, slot):
        rows = strips(slot.question, feedback)
        found["feedback"], found["votes"] = feedback, votes(slot.question, feedback)
        found["strips"] = rows[form.step - 1 : form.step] if form.step else rows
    return found
