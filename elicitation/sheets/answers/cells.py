"""All that the readers of answers need to know of a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Cell:
    """A cell that is not blank."""

    place: str
    row: int
    column: int
    text: str
    number: float | None = None  # only if it was stored as a number
    is_date: bool = False
    flaw: str = ""


@dataclass(frozen=True)
class Problem:
    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"


Row = Sequence[Cell]
"""The filled cells of a row, from left to right."""

Sheets = Mapping[str, Sequence[Row]]
"""Each sheet's rows from the top, by the sheet's name."""
