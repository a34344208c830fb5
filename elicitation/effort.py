"""How long questions take to answer. The allowances are rough, and were not measured."""

from collections.abc import Iterable, Mapping
from math import ceil

from elicitation import entries
from methods.questions import Kind, Question

_READING_SECONDS = 20
_SECONDS_A_PART: Mapping[Kind, int] = {
    Kind.CHOICE: 30,
    Kind.SELECTION: 60,
    Kind.PROPOSALS: 60,
    Kind.SHARES: 15,
    Kind.PAIRWISE: 8,
    Kind.MASS: 30,
    Kind.RATINGS: 8,
    Kind.TERMS: 10,
    Kind.POINTS: 10,
    Kind.NUMBER: 20,
    Kind.PROBABILITY: 20,
}


def minutes_for(questions: Iterable[Question]) -> int:
    """Rounded up to five minutes."""
    seconds = sum(
        _READING_SECONDS + _SECONDS_A_PART[question.kind] * len(entries.parts(question))
        for question in questions
    )
    return 5 * ceil(seconds / 300)
