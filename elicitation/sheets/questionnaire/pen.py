"""Writes a sheet from the top down, in the questionnaire's look. Text is only ever text."""

import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from elicitation.sheets.questionnaire.marks import ANSWER, CHECK, MARK, TITLE, Mark, write_mark

WIDTHS = {TITLE: 60, ANSWER: 38, CHECK: 32}
_FULL_WIDTH = sum(WIDTHS.values())
_LINE = 13.5  # points for a line of ordinary text
_TALLEST = 409  # Excel's limit
_LINES_A_ROW = 20
_LISTS = "Lists"

_BASE: dict[str, Any] = {
    "font_name": "Arial",
    "font_size": 10,
    "font_color": "#16242C",
    "text_wrap": True,
}
_BASE |= {"valign": "vcenter", "align": "left", "indent": 1}
_RULED = {"bottom": 1, "bottom_color": "#D8DFE3"}
_OPEN = {"locked": False, "bg_color": "#FFF8D6", "border": 1, "border_color": "#B9A44C"}
_BAND = {"bold": True, "font_size": 11, "font_color": "#FFFFFF", "bg_color": "#0B5C75"}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 18},
    "heading": {"bold": True, "font_size": 12, "font_color": "#0B5C75"},
    "prompt": {"bold": True, "font_size": 12},
    "text": {},
    "muted": {"font_color": "#52626C"},
    "notice": {"bg_color": "#E6F1F4"},
    "band": _BAND,
    "status": _BAND | {"font_size": 10, "align": "right"},
    "label": _RULED,
    "total": _RULED | {"bold": True},
    "check": {"font_color": "#52626C", "font_size": 9},
    "words": _OPEN | {"num_format": "@"},  # so that 1/300 is no date, and =1+1 no formula
    "number": _OPEN,
    "optional": _OPEN | {"num_format": "@", "bg_color": "#F4F6F7", "border_color": "#76868F"},
    "mark": {"text_wrap": False, "num_format": "@"},
}


class Kit:
    """What a workbook's sheets share: the formats, and a hidden sheet for the drop-down lists."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        self.looks = {name: book.add_format(_BASE | look) for name, look in _LOOKS.items()}
        self.good = book.add_format({"font_color": "#1C6B3C", "bg_color": "#E8F4EC"})
        self.bad = book.add_format({"font_color": "#B0261B", "bg_color": "#FCEDEB"})
        self._lists: dict[tuple[str | int, ...], str] = {}
        self._listed: list[str | int] = []

    def source(self, options: Sequence[str | int]) -> str:
        """A list in cells, unlike one in a rule, may be long and may hold commas."""
        if (key := tuple(options)) not in self._lists:
            first = len(self._listed)
            self._listed += options
            self._lists[key] = f"={_LISTS}!{xl_range_abs(first, 0, len(self._listed) - 1, 0)}"
        return self._lists[key]

    def finish(self) -> None:
        sheet = self.book.add_worksheet(_LISTS)
        for row, option in enumerate(self._listed):
            (sheet.write_string if isinstance(option, str) else sheet.write_number)(row, 0, option)
        sheet.protect()
        sheet.hide()


class Pen:
    """Each call that writes a whole row moves ``row`` on."""

    def __init__(self, kit: Kit, name: str) -> None:
        self.kit, self.row = kit, 0
        self.sheet = sheet = kit.book.add_worksheet(name)
        sheet.set_column(MARK, MARK, None, None, {"hidden": True})
        for column, width in WIDTHS.items():
            sheet.set_column(column, column, width)
        sheet.set_column(CHECK + 1, CHECK + 2, None, None, {"hidden": True})
        sheet.hide_gridlines(2)
        sheet.protect(options={"format_rows": True})  # a long reason may need a taller row
        sheet.ignore_errors({"number_stored_as_text": "B1:C1048576"})
        sheet.set_paper(9)
        sheet.set_margins(0.5, 0.5, 0.6, 0.7)
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&C&A, page &P of &N")

    def cell(self, column: int) -> str:
        return str(xl_rowcol_to_cell(self.row, column))

    def mark(self, mark: Mark) -> None:
        self.put(MARK, write_mark(mark), "mark")

    def put(self, column: int, value: str | float, look: str) -> None:
        if value == "":
            self.sheet.write_blank(self.row, column, None, self.kit.looks[look])
        elif isinstance(value, str):
            self.sheet.write_string(self.row, column, value, self.kit.looks[look])
        else:
            self.sheet.write_number(self.row, column, value, self.kit.looks[look])

    def formula(self, column: int, formula: str, value: str | float, look: str) -> None:
        """``value`` is what shows until the formula is first worked out, as in a mail's preview."""
        self.sheet.write_formula(self.row, column, formula, self.kit.looks[look], value)

    def label(self, title: str, note: str = "", last: int = TITLE, look: str = "label") -> float:
        """Write from the titles' column up to ``last``, and return the height that it needs."""
        cell = self.kit.looks[look]
        if last > TITLE:
            self.sheet.merge_range(self.row, TITLE, self.row, last, "", cell)
        if title and note:
            runs = self.kit.looks["text"], title, self.kit.looks["check"], f"\n{note}"
            self.sheet.write_rich_string(self.row, TITLE, *runs, cell)
        else:
            self.put(TITLE, title or note, look)
        width = sum(WIDTHS[column] for column in range(TITLE, last + 1))
        return height(title, width, look) + height(note, width, "check")

    def prose(self, text: str, look: str = "text") -> None:
        """Across the sheet, in as many rows as it takes."""
        for passage in _passages(text):
            self.advance(self.label(passage, last=CHECK, look=look), padding=4)

    def heading(self, text: str) -> None:
        self.advance(6)
        self.prose(text, "heading")

    def advance(self, needed: float, padding: float = 8) -> None:
        self.sheet.set_row(self.row, min(needed + padding, _TALLEST))
        self.row += 1

    def offer(self, column: int, options: Sequence[str | int], *, strict: bool) -> None:
        rule = {"validate": "list", "source": self.kit.source(options), "show_error": strict}
        self.check(column, rule, "Pick an answer from the list, with the arrow beside the cell.")

    def check(self, column: int, rule: dict[str, Any], message: str) -> None:
        words = {"error_title": "That does not fit here", "error_message": message}
        self.sheet.data_validation(self.row, column, self.row, column, rule | words)

    def colour(self, column: int, condition: str, look: Format) -> None:
        rule = {"type": "formula", "criteria": condition, "format": look}
        self.sheet.conditional_format(self.row, column, self.row, column, rule)


def height(text: str, width: int, look: str = "text") -> float:
    """In points. It is a generous guess, as no program fits the height of merged cells."""
    style = _BASE | _LOOKS[look]
    scale = style["font_size"] / 10
    letters = int(width / scale * (1.0 if style.get("bold") else 1.08))
    return float(sum(_lines(line, letters) for line in text.splitlines()) * _LINE * scale)


def _lines(text: str, letters: int) -> int:
    return 1 if len(text) <= letters else len(textwrap.wrap(text, letters))


def _passages(text: str) -> Iterator[str]:
    for paragraph in filter(str.strip, text.splitlines()):
        yield from textwrap.wrap(paragraph, _FULL_WIDTH * _LINES_A_ROW)
