"""Sheets that are written from the top down, so that a large one is never held in memory."""

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import datetime
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from xlsxwriter import Workbook

from reports.formats.workbook.cells import BLANK, Bounds, Cell, Figure, Look, Role, text

ROWS = 1_048_576
_NAME_BYTES = 2 * 31  # in UTF-16
_TALLEST = 409  # points
_LINES_IN_A_ROW = 18
_PROSE_WIDTH = 135  # characters
_WIDEST_TABLE = 120  # columns
_A4 = 9
_TYPE_SIZES: dict[Role, int] = {"title": 16, "heading": 13, "subheading": 12}
_TABS = {"live": "#0B5C75", "inputs": "#E0B83C", "values": "#76868F"}

Purpose = Literal["live", "inputs", "values"]


class Column(NamedTuple):
    title: str
    width: float = 14
    figure: Figure = "text"


class Book:
    def __init__(self, workbook: Workbook, footer: str) -> None:
        self.workbook = workbook
        self.footer = footer
        self._formats: dict[Look, Any] = {}
        self._names = {"history"}  # Excel keeps it for itself

    def format(self, look: Look) -> Any:
        if look not in self._formats:
            self._formats[look] = self.workbook.add_format(look.properties())
        return self._formats[look]

    def claim_name(self, title: str) -> str:
        """A name like the title, which is free and means nothing in a formula."""
        kept = (c if unicodedata.category(c)[0] in "LMN" or c in "-–" else " " for c in title)
        stem = " ".join("".join(kept).split()) or "Sheet"
        name, copy = _shortened(stem, ""), 1
        while name.upper().casefold() in self._names:
            copy += 1
            name = _shortened(stem, f" {copy}")
        self._names.add(name.upper().casefold())
        return name


class Sheet:
    """Past Excel's last row, a further sheet begins.

    ``row`` is the number of the next row, and ``across`` is how many columns prose takes.
    """

    def __init__(self, book: Book, name: str, purpose: Purpose, widths: Sequence[float]) -> None:
        self.book = book
        self._wanted, self._purpose, self.widths = name, purpose, widths
        self._columns: Sequence[Column] = ()
        self._filtered = False
        self.across = 1 + max(n for n in range(len(widths)) if sum(widths[:n]) < _PROSE_WIDTH)
        self._start()

    def at(self, column: str, first: int, last: int | None = None) -> str:
        """How another sheet refers to a cell of this one, or to part of a column."""
        return f"'{self.name}'!${column}${first}" + (f":${column}${last}" if last else "")

    def say(self, words: str, role: Role = "prose") -> None:
        """Text across the page."""
        self._spread(words, Look(role))

    def beside(self, cell: Cell, words: str) -> None:
        self._spread(words or " ", Look(), cell)

    def fact(self, label: str, words: str) -> None:
        self.beside(text(label, bold=True), words)

    def skip(self) -> None:
        self._advance()

    def header(self, columns: Iterable[Column]) -> None:
        self.add(*(Cell(column.title, Look("header", column.figure)) for column in columns))

    def main_header(self, columns: Sequence[Column], *, filtered: bool = False) -> None:
        """Stays in view, and repeats on each printed page. Sorting would break linked rows."""
        self.header(columns)
        self._columns, self._filtered, self._header = columns, filtered, self.row - 2
        self.page.freeze_panes(self._header + 1, 0)
        self.page.repeat_rows(self._header)

    def add(self, *cells: Cell) -> int:
        """Write a row, tall enough for its text, and return its number."""
        row, column, height = self._advance(), 0, 0.0
        for cell in cells:
            if isinstance(cell.value, str) and cell.look.role != "raw":
                size = _TYPE_SIZES.get(cell.look.role, 11)
                lines = len(_lines(cell.value, self._room(column, cell.span, cell.look)))
                height = max(height, lines * size * 1.35 + 2)
            self._write(row, column, cell)
            column += cell.span
        if height:
            self.page.set_row(row, min(height, _TALLEST))
        return row + 1

    def flag(self, cells: str, criteria: str, value: str | int) -> None:
        alarm = {"bold": True, "font_color": "#B0261B", "bg_color": "#FCEDEB"}
        rule = {"type": "cell", "criteria": criteria, "value": value}
        self.page.conditional_format(cells, rule | {"format": self.book.workbook.add_format(alarm)})

    def finish(self) -> None:
        if self._filtered:
            self.page.autofilter(self._header, 0, self.row - 2, len(self._columns) - 1)
        for (column, (low, high)), (first, last) in self._inputs.items():
            allowed = "above 0 and at most 1" if 0 < low < 1 else f"from {low:g} to {high:g}"
            rule = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high}
            rule["error_message"] = f"Enter a number {allowed}."
            self.page.data_validation(first, column, last, column, rule)

    def _start(self) -> None:
        self.name = self.book.claim_name(self._wanted)
        self.row = 1
        self._inputs: dict[tuple[int, Bounds], list[int]] = {}
        page = self.page = self.book.workbook.add_worksheet(self.name)
        for column, width in enumerate(self.widths):
            is_last = column == len(self.widths) - 1
            page.set_column(column, _WIDEST_TABLE if is_last else column, width)
        page.set_tab_color(_TABS[self._purpose])
        page.hide_gridlines(2)
        page.ignore_errors({"number_stored_as_text": f"A1:XFD{ROWS}"})
        page.set_paper(_A4)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_margins(0.5, 0.5, 0.6, 0.7)
        page.set_footer(f"&L&8 {self.book.footer.replace('&', '&&')}&R&8&A · page &P of &N")

    def _spread(self, words: str, look: Look, *label: Cell) -> None:
        """Long text goes on in further rows, as the height of one is limited."""
        span = self.across - len(label)
        lines = _lines(words, self._room(len(label), span, look))
        for start in range(0, len(lines), _LINES_IN_A_ROW):
            chunk = lines[start : start + _LINES_IN_A_ROW]
            self.add(*label, Cell(words if chunk == lines else "\n".join(chunk), look, span=span))
            label = (BLANK,) * len(label)

    def _room(self, column: int, span: int, look: Look) -> int:
        """How many characters fit on a line."""
        listed = self.widths[column : column + span]
        width = sum(listed) + (span - len(listed)) * self.widths[-1]
        return max(4, int(width * 11 / _TYPE_SIZES.get(look.role, 11)) - 1 - look.indent)

    def _advance(self) -> int:
        """The index of the row to write."""
        if self.row > ROWS:
            self.finish()
            self._start()
            if self._columns:
                self.main_header(self._columns, filtered=self._filtered)
        self.row += 1
        return self.row - 2

    def _write(self, row: int, column: int, cell: Cell) -> None:
        """Never by XlsxWriter's ``write``, which takes some text for a formula or a link."""
        value, style = cell.value, self.book.format(cell.look)
        if cell.span > 1:
            self.page.merge_range(row, column, row, column + cell.span - 1, "", style)
        if cell.bounds:
            self._inputs.setdefault((column, cell.bounds), [row, row])[1] = row
        if cell.formula:
            self.page.write_formula(row, column, cell.formula, style, value)
        elif value is None or value == "":
            if cell.look.role != "raw":
                self.page.write_blank(row, column, None, style)
        elif isinstance(value, str):
            self.page.write_string(row, column, value, style)
        elif isinstance(value, bool):
            self.page.write_boolean(row, column, value, style)
        elif isinstance(value, datetime):
            self.page.write_datetime(row, column, value, style)
        else:
            self.page.write_number(row, column, value, style)


def _shortened(stem: str, ending: str) -> str:
    kept = stem.encode("utf-16-le")[: _NAME_BYTES - 2 * len(ending)]
    return kept.decode("utf-16-le", errors="ignore").rstrip(" –") + ending


@lru_cache(maxsize=1024)  # the working repeats its explanations for every task
def _lines(words: str, room: int) -> Sequence[str]:
    return [
        line
        for paragraph in words.splitlines()
        for line in ([paragraph] if len(paragraph) <= room else textwrap.wrap(paragraph, room))
    ]
