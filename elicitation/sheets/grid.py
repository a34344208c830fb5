"""What a file is read into, whatever its format: a book of sheets, and their filled cells."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from methods import limits
from methods.errors import AnswerError
from methods.notation import parse_number

_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u2060\ufeff\ud800-\udfff]")
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(rf"\d+([-/.])\d+\1\d+( .*)?|\d+[-. ]+{_MONTH}.*|{_MONTH}[-. ]+\d+", re.I)


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell that is not blank. Rows and columns count from 0."""

    place: str  # such as Tasks!B3
    row: int
    column: int
    text: str
    number: float | None = None  # only if it was stored as a number
    is_date: bool = False
    flaw: str = ""  # why the cell has no value that can be trusted
    is_repeat: bool = False  # of the cell above, with which it is merged and shares its place
    indent: int = 0  # the steps by which its format sets it in
    spaces: int = 0  # that were typed before its text


@dataclass(frozen=True)
class Problem:
    place: str
    cause: str

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"


class SheetError(Exception):
    """The file cannot be read."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


Row = Sequence[Cell]
"""The filled cells of a row, from left to right."""

Sheets = Mapping[str, Sequence[Row]]
"""Each sheet's rows from the top, by the sheet's name."""


@dataclass(frozen=True)
class Sheet:
    """Only the rows that hold something are kept, so a row's number is that of its cells."""

    name: str
    rows: Sequence[Row]
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    separator: str = ""  # if it was read from text
    is_cut_short: bool = False  # at the most rows that were asked for

    def place(self, row: int, column: int) -> str:
        return place_of(self.name, row, column)


@dataclass(frozen=True)
class Book:
    """A file's sheets, at least one of them filled. ``notes`` say what had to be assumed."""

    name: str
    sheets: Sequence[Sheet]
    notes: Sequence[str] = ()

    def sheet(self, name: str) -> Sheet | None:
        return next((sheet for sheet in self.sheets if sheet.name == name), None)

    @property
    def visible(self) -> Sheets:
        return {sheet.name: sheet.rows for sheet in self.sheets if not sheet.hidden}

    @property
    def notes_on_visible(self) -> list[str]:
        """The notes for a reader who takes every visible sheet."""
        hidden = (sheet.name for sheet in self.sheets if sheet.hidden and sheet.rows)
        return [*self.notes, *(f"The hidden sheet “{name}” was not read." for name in hidden)]


@lru_cache
def column_letters(column: int) -> str:
    """
    >>> column_letters(0), column_letters(26), column_letters(16_383)
    ('A', 'AA', 'XFD')
    """
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def place_of(sheet: str, row: int, column: int) -> str:
    return f"{sheet}!{column_letters(column)}{row + 1}"


def tidy(text: str) -> str:
    """A cell's text without what nobody sees: space around it, and marks that have no width."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).strip()


def spaces_before(text: str) -> int:
    """
    >>> spaces_before("  Plan"), spaces_before("\\tPlan "), spaces_before(" \\nPlan")
    (2, 4, 0)
    """
    return len(text.removesuffix(text.lstrip()).rpartition("\n")[2].expandtabs(4))


def check_cell_count(count: int, place: str) -> None:
    if count > limits.SHEET_CELLS:
        cause = f"The file has more filled cells than the limit of {limits.SHEET_CELLS:,}."
        raise SheetError(Problem(place, f"{cause} Copy what is needed to a new workbook."))


def check_intact(cell: Cell) -> None:
    """Raise ``AnswerError`` if a cell that should hold a value holds a date or an error."""
    if cell.is_date or _DATE.fullmatch(cell.text):
        raise AnswerError(
            "This is a date: Excel turns a fraction such as 1/3 into one. "
            "Format the cell as text and type it again, or type =1/3."
        )
    if cell.flaw:
        raise AnswerError(cell.flaw)


def number_in(cell: Cell) -> float:
    """The number, percentage or fraction in a cell, or an ``AnswerError`` with the cause.

    >>> [number_in(Cell("A1", 0, 0, text)) for text in ("0,25", "25 %", "1/4")]
    [0.25, 0.25, 0.25]
    """
    check_intact(cell)
    if cell.number is not None:
        return cell.number
    if cell.text.endswith("%"):
        return float(f"{parse_number(cell.text[:-1]) / 100:.15g}")
    above, stroke, below = cell.text.partition("/")
    if not stroke:
        return parse_number(cell.text)
    if not (divisor := parse_number(below)):
        raise AnswerError(f"{cell.text} divides by zero.")
    return parse_number(above) / divisor


def error_flaw(text: str) -> str:
    return f"The formula here gives the error {text}. Mend it, or type the value."
