"""An expert's drafts and submissions."""

import dataclasses
from collections.abc import Sequence

from django.db import transaction
from django.utils import timezone

from elicitation import entries as parts
from elicitation.documents import Address, Contents
from elicitation.errors import Refused
from elicitation.models import Draft, Expert, Round, Submission
from elicitation.selectors.questionnaire import Slot, State, get_questionnaire, questionnaires
from elicitation.services import runs
from elicitation.services.audit import acting
from elicitation.services.judgements import Statement, clean_text, record_judgements


@transaction.atomic
def save_draft(
    expert: Expert,
    address: Address,
    entries: parts.Entries,
    *,
    replace: bool = False,
    cannot_judge: bool | None = None,
    reason: str | None = None,
    shown: Sequence[str] | None = None,
) -> Slot:
    """Keep what was entered, right or wrong. Drafts are private and leave no audit entry.

    The entries are added to those saved before, so that two tabs do not undo each other, unless
    ``replace`` is set. A blank entry clears its part. Arguments left at None change nothing.
    ``shown`` lists the items on the expert's screen, in case the question has just changed.
    """
    _lock(expert)
    questionnaire = get_questionnaire(expert)
    slot = questionnaire.slot(address)
    draft = slot.draft or Draft(
        expert=expert,
        round=questionnaire.round,
        assessment=slot.assessment,
        task=slot.task,
        question=slot.question.key.question,
    )
    draft.cannot_judge = slot.cannot_judge if cannot_judge is None else cannot_judge
    draft.reason = slot.reason if reason is None else clean_text(reason, "Your reason").strip()
    merged = parts.relevant(slot.question, {**({} if replace else slot.entries), **entries})
    draft.entries = {part: clean_text(text, "Your answer") for part, text in merged.items()}
    seen = slot.question.item_ids if shown is None else shown
    draft.items = [clean_text(item, "The form") for item in seen]
    draft.save()
    return dataclasses.replace(slot, draft=draft)


def submit(expert: Expert) -> Submission | None:
    """Hand in every complete draft; the others stay drafts. None if there was nothing new."""
    with acting(expert, expert.study) as trail:
        _lock(expert)
        contents = Contents(trail.study)
        [questionnaire] = questionnaires(contents, [expert])
        ready = [slot for slot in questionnaire.slots if slot.state is State.READY]
        if not ready:
            return None
        if not questionnaire.round.is_open:
            raise Refused(_not_open(questionnaire.round))
        submission = Submission.objects.create(expert=expert, round=questionnaire.round)
        statements = [Statement(slot.question, slot.reading.answer, slot.reason) for slot in ready]
        record_judgements(trail, contents, expert, statements, submission)
        Draft.objects.filter(pk__in=[slot.draft.pk for slot in ready if slot.draft]).delete()
        runs.refresh(trail.study)
    return submission


def _not_open(round_: Round) -> str:
    if round_.deadline and round_.deadline <= timezone.now():
        return f"The deadline was {round_.deadline_text}. Your answers are kept as a draft."
    return "This round is not open. Your answers are kept as a draft."


def _lock(expert: Expert) -> None:
    """One expert's saves wait for each other, and for nobody else's."""
    Expert.objects.select_for_update(no_key=True).get(pk=expert.pk)
