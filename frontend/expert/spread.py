"""An expert's earlier answer among the others', as small pictures with words."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor, log10
from typing import Any

from elicitation import entries, wording
from elicitation.selectors.feedback import Feedback
from methods import notation
from methods.kinds import PICKS
from methods.questions import CANNOT_JUDGE, Item, Kind, Question


@dataclass(frozen=True)
class Axis:
    """A line on which one part of each answer has a place."""

    title: str
    ends: tuple[str, str]
    span: tuple[float, float]
    place: Callable[[Any], float]  # of a whole answer
    words: Callable[[float], str]  # for a place
    between: Callable[[float, float], str] | None = None  # where a range has shorter words

    def percent(self, place: float) -> str:
        low, high = self.span
        return f"{100 * (place - low) / (high - low) if high > low else 50:.1f}%"


@dataclass(frozen=True)
class Strip:
    title: str
    ends: tuple[str, str]
    own: str  # how far along; empty if they could not judge
    dots: list[tuple[str, int]]  # how far along, and a radius that grows with their number
    own_words: str
    others_words: str


@dataclass(frozen=True)
class Vote:
    title: str
    count: int  # among the others
    own: bool


def strips(question: Question, feedback: Feedback) -> list[Strip]:
    if not feedback.others or question.kind in (*PICKS, Kind.PROPOSALS):
        return []
    own = [] if feedback.own == CANNOT_JUDGE else [feedback.own]
    return [
        _strip(axis, own, feedback.others) for axis in _axes(question, [*own, *feedback.others])
    ]


def votes(question: Question, feedback: Feedback) -> list[Vote]:
    """For the kinds that name things: all that anyone named, the most named first."""
    if not feedback.others or question.kind not in (*PICKS, Kind.PROPOSALS):
        return []
    own = [] if feedback.own == CANNOT_JUDGE else wording.read_back(question, feedback.own)
    counts = Counter(line for each in feedback.others for line in wording.read_back(question, each))
    titles = sorted({*counts, *own}, key=lambda title: (-counts[title], title))
    return [Vote(title, counts[title], title in own) for title in titles]


def _strip(axis: Axis, own: Sequence[Any], others: Sequence[Any]) -> Strip:
    places = sorted(map(axis.place, others))
    low, high = axis.words(places[0]), axis.words(places[-1])
    shorter = axis.between(places[0], places[-1]) if axis.between else ""
    counts = Counter(map(axis.percent, places))
    return Strip(
        axis.title,
        axis.ends,
        own=axis.percent(axis.place(own[0])) if own else "",
        dots=[(along, min(3 + 2 * count, 11)) for along, count in counts.items()],
        own_words=axis.words(axis.place(own[0])) if own else "could not judge",
        others_words=low if low == high else shorter or f"from {low} to {high}",
    )


def _axes(question: Question, answers: Sequence[Any]) -> Iterator[Axis]:
    match question.kind:
        case Kind.PAIRWISE:
            yield from (_pair(*pair) for pair in entries.pairs(question).values())
        case Kind.MASS:
            held = {part for answer in answers for part in entries.write(Kind.MASS, answer)}
            parts = [*question.item_ids, *sorted(held - set(question.item_ids), reverse=True)]
            yield from (_tokens(question, part) for part in parts)
        case Kind.PROBABILITY:
            span = floor(log10(min(answers))), ceil(log10(max(answers)))
            ends = "Less likely", "More likely"
            yield Axis("How likely", ends, span, log10, lambda at: notation.odds(10**at))
        case Kind.NUMBER:
            low, high = question.bounds or (min(answers), max(answers))
            yield Axis("The figure", (f"{low:g}", f"{high:g}"), (low, high), float, "{:g}".format)
        case _:
            yield from (_item(question.kind, item) for item in question.items)


def _pair(left: Item, right: Item) -> Axis:
    def place(answer: Any) -> float:
        [said] = (each for each in answer if {each["more"], each["less"]} == {left.id, right.id})
        return float(said["times"] - 1) * (1 if said["more"] == right.id else -1)

    def side(*places: float) -> str:
        strengths = " to ".join(f"{abs(at) + 1:g}" for at in sorted(places, key=abs))
        return f"“{(right if places[0] > 0 else left).title}” matters more ({strengths} of 9)"

    return Axis(
        "",
        (left.title, right.title),
        (-8, 8),
        place,
        words=lambda at: side(at) if at else "equal",
        between=lambda low, high: side(low, high) if low * high > 0 else "",
    )


def _tokens(question: Question, part: str) -> Axis:
    return Axis(
        wording.Wording(question).holder(part),
        ("No tokens", f"All {entries.TOKENS}"),
        (0, entries.TOKENS),
        lambda answer: float(entries.write(Kind.MASS, answer).get(part, 0)),
        lambda at: f"{at:g} token{'' if at == 1 else 's'}",
    )


def _item(kind: Kind, item: Item) -> Axis:
    if kind is Kind.RATINGS:
        return Axis(
            item.title, ("1, worst", "9, best"), (1, 9), lambda a: a[item.id], "{:g}".format
        )
    if kind is Kind.TERMS:
        ids, titles = [each.id for each in item.choices], [each.title for each in item.choices]
        return Axis(
            item.title,
            (titles[0], titles[-1]),
            (0, len(ids) - 1),
            lambda answer: ids.index(answer[item.id]),
            lambda at: f"“{titles[int(at)]}”",
        )
    of_points = kind is Kind.POINTS
    return Axis(
        item.title,
        ("0%", "100%"),
        (0, 1),
        lambda answer: answer[item.id] / (sum(answer.values()) if of_points else 1),
        lambda at: f"{at * 100:.3g}%" + " of the points" * of_points,
    )
