"""What an expert may learn of the others' answers. Nothing in it says who gave which."""

import json
from dataclasses import dataclass
from typing import Any

from elicitation.models import Judgement
from elicitation.questionnaire import Questionnaire, Slot
from methods.questions import CANNOT_JUDGE, WITHDRAWN
from methods.staleness import is_stale


@dataclass(frozen=True)
class Feedback:
    """Answers and reasons are each sorted by content, so that their order tells nothing."""

    own: Any
    others: tuple[Any, ...]
    reasons: tuple[str, ...]
    abstentions: int  # others who could not judge
    simulated: bool  # whether any of the others is not a person


def get_feedback(questionnaire: Questionnaire, slot: Slot) -> Feedback | None:
    """The rounds before this one, and only where the expert's own answer to them stands."""
    if slot.earlier is None or is_stale(slot.question, slot.earlier):
        return None
    assessment, task, name = slot.address
    rows = (
        Judgement.objects.filter(assessment=assessment, task=task, question=name)
        .filter(round__lt=questionnaire.round.number)
        .filter(expert__weight__gt=0, expert__excluded=False, expert__declined_at=None)
        .filter(expert__removed_at=None)
        .select_related("expert")
        .exclude(expert=questionnaire.expert)
        .order_by("round", "revision")
    )
    latest = {row.expert_id: row for row in rows}.values()
    said = [row for row in latest if row.answer != WITHDRAWN and not is_stale(slot.question, row)]
    answers = [row.answer for row in said if row.answer != CANNOT_JUDGE]
    return Feedback(
        own=slot.earlier.answer,
        others=tuple(sorted(answers, key=lambda answer: json.dumps(answer, sort_keys=True))),
        reasons=tuple(sorted({row.reason for row in said if row.reason})),
        abstentions=len(said) - len(answers),
        simulated=any(row.expert and row.expert.simulated for row in said),
    )
