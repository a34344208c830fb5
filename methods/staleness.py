"""Whether a well-formed judgement is about another list or scale than its question now is."""

from collections.abc import Callable, Collection
from typing import Any, Protocol

from methods.kinds import FIGURES, PICKS, named, namer
from methods.notation import natural_key
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Kind, Question
from methods.wording import listed


class Said(Protocol):
    """A judgement, be it of a study document or of a database."""

    @property
    def answer(self) -> Any: ...

    @property
    def items(self) -> Collection[str] | None: ...


Staleness = Callable[[Said], str | None]
"""Says how a judgement differs from a question, or None if it does not."""


def is_stale(question: Question, judgement: Said) -> bool:
    """Whether a judgement is kept but not used, since its question has changed."""
    return staleness(question)(judgement) is not None


def staleness(question: Question) -> Staleness:
    """The check for this question. It serves every task that has the same items and choices."""
    if question.kind in FIGURES:
        return lambda _: None
    return _of_choices(question) if question.kind in PICKS else _of_items(question)


def subject(kind: Kind, judgement: Said, present: set[str]) -> set[str]:
    """The items that a judgement is about, given those that its question is about now."""
    if judgement.items is not None:
        return set(judgement.items)
    about = named(kind, judgement.answer)
    if about < present and (kind is Kind.MASS or judgement.answer in (CANNOT_JUDGE, WITHDRAWN)):
        return present  # these may leave items out
    return about


def _of_choices(question: Question) -> Staleness:
    names, offered = namer(question.kind), {choice.id for choice in question.choices}

    def difference(judgement: Said) -> str | None:
        if (answer := judgement.answer) in (CANNOT_JUDGE, WITHDRAWN):
            return None
        return _difference(gone, set()) if (gone := names(answer) - offered) else None

    return difference


def _of_items(question: Question) -> Staleness:
    kind, present, on_scale = question.kind, set(question.item_ids), _scale_check(question)
    names = namer(kind)

    def difference(judgement: Said) -> str | None:
        if (answer := judgement.answer) == WITHDRAWN:
            return None
        judged = answer != CANNOT_JUDGE
        names_all = judged and judgement.items is None and names(answer) == present
        if not names_all and (about := subject(kind, judgement, present)) != present:
            return _difference(about - present, present - about)
        return "given on another scale" if judged and on_scale and not on_scale(answer) else None

    return difference


def _scale_check(question: Question) -> Callable[[Any], bool] | None:
    """Tells whether an answer on the right items is on their scale, where that can change."""
    if question.kind is Kind.TERMS:
        terms = {(item.id, choice.id) for item in question.items for choice in item.choices}
        return lambda answer: terms.issuperset(answer.items())
    if question.kind is Kind.POINTS:
        return lambda answer: not any(isinstance(value, str) for value in answer.values())
    return None


def _difference(extra: set[str], absent: set[str]) -> str:
    parts = (("with", extra), ("without", absent))
    told = [f"{word} {listed(sorted(ids, key=natural_key))}" for word, ids in parts if ids]
    return f"given for a list {' and '.join(told)}"
