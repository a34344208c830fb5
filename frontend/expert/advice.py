"""Comparisons that disagree, in words."""

from dataclasses import dataclass

from elicitation import entries
from elicitation.questionnaire import Slot
from elicitation.wording import read_back
from methods.pairwise.advice import Comparison, advise, needs_advice
from methods.pairwise.ahp import ACCEPTABLE_CR
from methods.questions import Kind


@dataclass(frozen=True)
class Line:
    step: int
    said: str
    would_fit: str  # empty if changing this one alone would not help


@dataclass(frozen=True)
class Conflict:
    lines: tuple[Line, ...]
    is_only_one: bool  # whether one of these changes can settle the whole answer

    @property
    def steps(self) -> set[int]:
        return {line.step for line in self.lines}


def has_conflict(slot: Slot) -> bool:
    return _is_compared(slot) and needs_advice(slot.reading.answer, slot.question.item_ids)


def _is_compared(slot: Slot) -> bool:
    return slot.question.kind is Kind.PAIRWISE and isinstance(slot.reading.answer, list)


def conflict_in(slot: Slot) -> Conflict | None:
    question = slot.question
    if not (advice := _is_compared(slot) and advise(slot.reading.answer, question.item_ids)):
        return None
    parts = entries.parts(question)

    def step(comparison: Comparison) -> int:
        return parts.index(entries.group([comparison["more"], comparison["less"]])) + 1

    fits = {step(r.comparison): read_back(question, [r.comparison])[0] for r in advice.remedies}
    lines = (
        Line(step(c), read_back(question, [c])[0], fits.get(step(c), "")) for c in advice.triad
    )
    return Conflict(tuple(lines), any(each.cr <= ACCEPTABLE_CR for each in advice.remedies))
