"""The working that a result carries.

A result holds thousands of these parts, so they are plain dataclasses: they are checked when a
stored result is read, and not as the arithmetic makes them.
"""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Annotated, Literal

from pydantic import GetPydanticSchema, PlainSerializer, with_config
from pydantic_core import core_schema

from methods.results.outcome import Outcome

Cell = str | float | list[float] | None
Style = Literal["text", "expert", "task", "number", "share", "probability"]

_checked_when_read = with_config(Outcome.model_config)
_AS_A_LIST = GetPydanticSchema(
    lambda _, schema_of: core_schema.no_info_after_validator_function(
        lambda values: array("d", values), schema_of(list[float])
    )
)
_Packed = Annotated[Sequence[float], _AS_A_LIST, PlainSerializer(list, list[float])]
"""Figures that are a list in JSON, and take a quarter of a list's memory once they are read."""


@_checked_when_read
@dataclass(frozen=True, slots=True)
class Column:
    """A column of a step. Cells of style ``expert`` and ``task`` hold ids."""

    title: str
    style: Style = "number"


@_checked_when_read
@dataclass(frozen=True, slots=True)
class Pairs:
    """A figure for each two experts: the first with each later one, then the second, and so on."""

    experts: list[str]
    values: _Packed

    def table(self) -> tuple[list[Column], list[list[Cell]]]:
        """The columns and rows of the square table, which has nothing on its diagonal.

        >>> Pairs(["E1", "E2"], array("d", [0.5])).table()[1]
        [['E1', None, 0.5], ['E2', 0.5, None]]
        """
        count = len(self.experts)
        rows: list[list[Cell]] = [[expert, *[None] * count] for expert in self.experts]
        for (i, j), value in zip(combinations(range(count), 2), self.values, strict=True):
            rows[i][j + 1] = rows[j][i + 1] = value
        return [Column("Expert", "expert"), *map(Column, self.experts)], rows


@_checked_when_read
@dataclass(slots=True)
class Step:
    """One step of the working: a table, and how its figures follow from the steps before.

    Every method explains itself in steps, so a report can show any method's working.
    A cell that is a list is a fuzzy number. A step on each two experts has ``pairs`` in place of
    columns and rows.
    """

    id: str
    title: str
    explanation: str = ""
    columns: list[Column] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    pairs: Pairs | None = None


@_checked_when_read
@dataclass(slots=True)
class Basis:
    """Whose answers to one question were used. Lists hold experts' ids."""

    question: str
    label: str
    decided: bool = False  # a panel decision was used, and outranks any answers
    used: list[str] = field(default_factory=list)
    outranked: list[str] = field(default_factory=list)
    cannot_judge: list[str] = field(default_factory=list)
    stale: list[str] = field(default_factory=list)
    uncounted: list[str] = field(default_factory=list)  # answered, but with a weight of 0
