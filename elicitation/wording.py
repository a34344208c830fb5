"""Answers in words, and the phrases that the forms, the workbook and the reports share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from elicitation.entries import TOKENS, members
from methods import notation
from methods.pairwise import steps as pairwise
from methods.questions import ANY_ITEM, CANNOT_JUDGE, WITHDRAWN, Choice, Item, Kind, Question

DO_NOT_KNOW = Item(ANY_ITEM, "Don’t know", "It could be any of them.")
NONE_APPLIES = "None of these"
NOTHING_TO_ADD = "I have nothing to add"
WHOLE_OPERATION = "The operation as a whole"


def with_ends(item: Item) -> Item:
    """An item to be rated, with both ends of its scale described."""
    return replace(
        item,
        worst=item.worst or "Makes the task as hard as it can be",
        best=item.best or "Makes the task as easy as it can be",
    )


def read_back(question: Question, answer: Any) -> list[str]:
    """An answer as an expert reads it, one line for each of its parts."""
    return Wording(question).lines(answer)


@dataclass(frozen=True)
class Wording:
    """The answers to one question. An item that it no longer asks about goes by its id."""

    question: Question

    def name(self, thing: Item | Choice) -> str:
        return thing.title

    def figure(self, value: float) -> str:
        """A number in the unit in which it was asked for."""
        match self.question.kind:
            case Kind.SHARES:
                return f"{value * 100:.12g}%"
            case Kind.MASS:
                return f"{value * TOKENS:g} of {TOKENS} tokens"
            case Kind.RATINGS:
                return f"{value:g} (1 is worst, 9 is best)"
            case Kind.POINTS:
                return f"{value:,.12g} point{'' if value == 1 else 's'}"
            case Kind.PROBABILITY:
                return f"{notation.scientific(value)}, {notation.odds(value)}"
            case _:
                return f"{value:,.12g}"

    def lines(self, answer: Any) -> list[str]:
        if answer in (CANNOT_JUDGE, WITHDRAWN):
            return ["Cannot judge this" if answer == CANNOT_JUDGE else "Withdrawn"]
        match self.question.kind:
            case Kind.CHOICE:
                return [self._title(answer)]
            case Kind.SELECTION:
                return [self._title(id_) for id_ in answer] or [NONE_APPLIES]
            case Kind.PROPOSALS:
                return list(answer) or [NOTHING_TO_ADD]
            case Kind.PAIRWISE:
                return [self._comparison(each) for each in answer]
            case Kind.MASS:
                return [f"{self.holder(p)}: {self.figure(m)}" for p, m in answer.items() if m]
            case Kind.TERMS:
                return [f"{self._title(id_)}: {self._term(id_, t)}" for id_, t in answer.items()]
            case Kind.SHARES | Kind.RATINGS | Kind.POINTS:
                return [f"{self._title(id_)}: {self.figure(n)}" for id_, n in answer.items()]
            case Kind.NUMBER | Kind.PROBABILITY:
                return [self.figure(answer)]

    def holder(self, part: str) -> str:
        """What tokens are placed on: an item, a set of items, or not knowing."""
        if part == ANY_ITEM:
            return DO_NOT_KNOW.title
        titles = [self._title(member) for member in members(part)]
        return "One of " + " or ".join(f"“{each}”" for each in titles) if titles[1:] else titles[0]

    def _title(self, id_: str) -> str:
        things: Iterable[Item | Choice] = self.question.items or self.question.choices
        return next((self.name(thing) for thing in things if thing.id == id_), id_)

    def _term(self, id_: str, term: str) -> str:
        scale = next((item.choices for item in self.question.items if item.id == id_), ())
        return next((each.title for each in scale if each.id == term), term)

    def _comparison(self, comparison: Mapping[str, Any]) -> str:
        titles = {id_: f"“{self._title(id_)}”" for id_ in (comparison["more"], comparison["less"])}
        sentence, times = pairwise.in_words(comparison, titles), comparison["times"]
        return sentence if times == 1 else f"{sentence} ({times:g} of 9)"
