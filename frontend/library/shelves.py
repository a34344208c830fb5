"""How each kind of entry is shown and typed: its columns, and the words around them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from elicitation.library import Kind
from methods.notation import parse_number, parse_probability


@dataclass(frozen=True)
class Column:
    name: str
    label: str
    size: str = "long"  # "short" and "wide" are on a row's first line, and "long" is folded away
    required: bool = False
    parse: Callable[[str], Any] | None = None  # for figures

    def text(self, row: dict[str, Any]) -> str:
        return _written(row.get(self.name))


@dataclass(frozen=True)
class Shelf:
    kind: Kind
    title: str
    about: str
    row_name: str
    hint: str
    use: str
    columns: tuple[Column, ...]
    rank: Callable[[dict[str, Any]], float] = lambda _: 0  # rows are saved in this order


def _numbers(text: str) -> list[float]:
    """A comma separates numbers only if a space follows it."""
    return [parse_number(part) for part in re.split(r",?[;\s]+", text) if part]


def _written(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(_written, value))
    if isinstance(value, float):
        return f"{Decimal(repr(value)):f}".removesuffix(".0")
    return str(value or "")


_NAMES = Column("id", "Code", "short", True), Column("title", "Name", "wide", True)
_DESCRIPTION = Column("description", "Description")
_EXAMPLE = Column("example", "Example")
_SOURCE = Column("source", "Source, if not that of the whole")
_IN_SETTINGS = "To use it, open the settings of a {} assessment."

_SHELVES = (
    Shelf(
        Kind.EPCS,
        "Error-producing conditions",
        "For HEART: what makes an error more likely, and by how much at most.",
        "Condition",
        "A multiplier is from 1 to 1,000. If it is left empty, a study must give its own.",
        _IN_SETTINGS.format("HEART"),
        (
            *_NAMES,
            Column("multiplier", "Multiplier", "short", parse=parse_number),
            *(_DESCRIPTION, _EXAMPLE, _SOURCE),
        ),
    ),
    Shelf(
        Kind.TYPES,
        "Task types",
        "For HEART: kinds of task, each with its error probability on a good day.",
        "Type",
        "Write a probability as 0.003 or 0,003 or 3 in 1000. The percentiles are optional.",
        _IN_SETTINGS.format("HEART"),
        (
            *_NAMES,
            Column("gep", "Probability", "short", True, parse_probability),
            Column("p05", "5th percentile", "short", parse=parse_probability),
            Column("p95", "95th percentile", "short", parse=parse_probability),
            *(_DESCRIPTION, _EXAMPLE),
        ),
    ),
    Shelf(
        Kind.PSFS,
        "Performance shaping factors",
        "For SLIM: what makes the work easier or harder to get right.",
        "Factor",
        "Experts rate a factor from 1 to 9, so say what its worst and its best look like.",
        "These are offered among the factors on the set-up page of a SLIM assessment.",
        (
            *_NAMES,
            _DESCRIPTION,
            Column("worst", "At its worst, rated 1"),
            Column("best", "At its best, rated 9"),
            _SOURCE,
        ),
    ),
    Shelf(
        Kind.TERMS,
        "Scales of importance",
        "For SLIM: the words that experts weigh factors with, and the fuzzy numbers behind them.",
        "Term",
        "Terms are put in the order of their numbers. A trapezoid is its four points and "
        "then its two heights, with semicolons between them: 0; 0.1; 0.1; 0.3; 1; 1.",
        _IN_SETTINGS.format("SLIM"),
        (
            *_NAMES,
            Column("upper", "Upper trapezoid", "wide", True, _numbers),
            Column("lower", "Lower trapezoid", "wide", True, _numbers),
        ),
        rank=lambda term: sum(term["upper"][:4]),
    ),
)
SHELVES: dict[str, Shelf] = {shelf.kind: shelf for shelf in _SHELVES}
