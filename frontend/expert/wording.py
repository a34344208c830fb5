"""Answers read back in words. Nothing here depends on a request or on who is reading."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from elicitation.entries import TOKENS, members
from methods import notation
from methods.pairwise.steps import STRENGTHS
from methods.questions import ANY_ITEM, CANNOT_JUDGE, WITHDRAWN, Choice, Item, Kind, Question

DO_NOT_KNOW = "Don’t know"
NONE_APPLIES = "None of these"
NOTHING_TO_ADD = "I have nothing to add"


def read_back(question: Question, answer: Any) -> list[str]:
    """An answer as lines of plain text. An item that is no longer asked about shows as its id."""
    if answer == CANNOT_JUDGE:
        return ["Cannot judge this"]
    if answer == WITHDRAWN:
        return ["Withdrawn"]
    return _LINES[question.kind](question, answer)


def holder(question: Question, part: str) -> str:
    """What tokens are placed on: an item, a set of items, or not knowing."""
    if part == ANY_ITEM:
        return DO_NOT_KNOW
    titles = [_title(question.items, member) for member in members(part)]
    if len(titles) == 1:
        return titles[0]
    return "One of " + " or ".join(f"“{title}”" for title in titles)


def _title(things: Iterable[Item | Choice], id_: str) -> str:
    return next((thing.title for thing in things if thing.id == id_), id_)


def _comparison(question: Question, comparison: Mapping[str, Any]) -> str:
    more, less = (_title(question.items, comparison[side]) for side in ("more", "less"))
    times = comparison["times"]
    if times == 1:
        return f"“{more}” and “{less}” matter equally"
    degree = f"{times:g} of 9"
    if times in STRENGTHS:
        degree = f"{STRENGTHS[times]} ({degree})"
    return f"“{more}” matters more than “{less}”: {degree}"


def _mass(question: Question, answer: Mapping[str, float]) -> list[str]:
    return [
        f"{holder(question, part)}: {mass * TOKENS:g} of {TOKENS} tokens"
        for part, mass in answer.items()
        if mass
    ]


def _terms(question: Question, answer: Mapping[str, str]) -> list[str]:
    choices = {item.id: item.choices for item in question.items}
    return [
        f"{_title(question.items, id_)}: {_title(choices.get(id_, ()), term)}"
        for id_, term in answer.items()
    ]


def _each(words: Callable[[float], str]) -> Callable[[Question, Any], list[str]]:
    return lambda question, answer: [
        f"{_title(question.items, id_)}: {words(value)}" for id_, value in answer.items()
    ]


_LINES: dict[Kind, Callable[[Question, Any], list[str]]] = {
    Kind.CHOICE: lambda question, id_: [_title(question.choices, id_)],
    Kind.SELECTION: lambda question, ids: (
        [_title(question.choices, id_) for id_ in ids] or [NONE_APPLIES]
    ),
    Kind.PROPOSALS: lambda question, texts: list(texts) or [NOTHING_TO_ADD],
    Kind.SHARES: _each(lambda share: f"{share * 100:.12g}%"),
    Kind.PAIRWISE: lambda question, answer: [_comparison(question, each) for each in answer],
    Kind.MASS: _mass,
    Kind.RATINGS: _each(lambda rating: f"{rating:g} (1 is worst, 9 is best)"),
    Kind.TERMS: _terms,
    Kind.POINTS: _each(lambda points: f"{points:,.12g} point{'' if points == 1 else 's'}"),
    Kind.NUMBER: lambda question, number: [f"{number:,.12g}"],
    Kind.PROBABILITY: lambda question, p: [f"{notation.scientific(p)}, {notation.odds(p)}"],
}
