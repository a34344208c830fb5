"""An answer in words, one line for each of its parts."""

import json
from typing import Any

from methods.pairwise import steps as pairwise
from methods.questions import (
    ANY_ITEM,
    CANNOT_JUDGE,
    EITHER,
    WITHDRAWN,
    Choice,
    Item,
    Kind,
    Question,
)
from reports.tables import show


def in_words(question: Question | None, answer: Any) -> list[str]:
    """An answer to a question that is no longer asked is given as it was stored."""
    if answer in (CANNOT_JUDGE, WITHDRAWN):
        return []
    if question is None:
        return [json.dumps(answer, ensure_ascii=False)]
    return _lines(question, answer)


def _lines(question: Question, answer: Any) -> list[str]:
    titles = _Titles(question)
    match question.kind:
        case Kind.CHOICE:
            return [titles[answer]]
        case Kind.SELECTION:
            return [titles[chosen] for chosen in answer] or ["None applies"]
        case Kind.PAIRWISE:
            return [_comparison(titles, pair) for pair in answer]
        case Kind.MASS:
            return [f"{_set(titles, key)}: {show(mass, 'number')}" for key, mass in answer.items()]
        case Kind.TERMS:
            terms = {(i.id, term.id): term.title for i in question.items for term in i.choices}
            return [f"{titles[id_]}: {terms.get((id_, t), t)}" for id_, t in answer.items()]
        case Kind.SHARES | Kind.RATINGS | Kind.POINTS:
            return [f"{titles[id_]}: {show(value, 'number')}" for id_, value in answer.items()]
        case Kind.PROPOSALS:
            return list(answer) or ["Nothing to add"]
        case Kind.NUMBER:
            return [show(answer, "number")]
        case Kind.PROBABILITY:
            return [show(answer, "probability")]


class _Titles(dict[str, str]):
    """An item that has since left the question goes by its id."""

    def __init__(self, question: Question) -> None:
        things: list[Item | Choice] = [*question.items, *question.choices]
        super().__init__({thing.id: _title(thing) for thing in things})

    def __missing__(self, id_: str) -> str:
        return id_


def _title(thing: Item | Choice) -> str:
    """A code, such as EPC2, is worth showing. An id in small letters only echoes the title."""
    echoes = thing.id.islower() or thing.id.casefold() in thing.title.casefold().split()
    return thing.title if echoes else f"{thing.title} ({thing.id})"


def _comparison(titles: _Titles, pair: dict[str, Any]) -> str:
    return f"{pairwise.in_words(pair, titles)}: {show(pair['times'], 'number')} of 9"


def _set(titles: _Titles, key: str) -> str:
    return (
        "Don’t know" if key == ANY_ITEM else " or ".join(titles[id_] for id_ in key.split(EITHER))
    )
