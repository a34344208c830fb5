"""What a cell can hold, and how each kind looks."""

from datetime import datetime
from typing import Any, Literal, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol

Role = Literal[
    "title", "heading", "subheading", "prose", "note", "header", "value", "raw", "input", "live"
]
Figure = Literal["text", "number", "count", "share", "probability", "exact", "time", "truth"]
Bounds = tuple[float, float]

NO_HEP = "No HEP"
MISSING = "Missing"
PROBABILITIES: Bounds = (1e-300, 1)

_RULED = {"bottom": 1, "bottom_color": "#D8DFE3", "text_wrap": True}
_ROLES: dict[Role, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16, "font_color": "#0B5C75", "text_wrap": True},
    "heading": {"bold": True, "font_size": 13, "font_color": "#0B5C75", "text_wrap": True},
    "subheading": {"bold": True, "text_wrap": True},
    "prose": {"text_wrap": True},
    "note": {"font_color": "#52626C", "text_wrap": True},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#0B5C75", "text_wrap": True},
    "value": _RULED,
    "raw": {},
    "input": {
        "font_color": "#0000C8",
        "bg_color": "#FFF6D6",
        "border": 1,
        "border_color": "#B89B4A",
    },
    "live": _RULED | {"bg_color": "#E6F1F4"},
}
_FIGURES: dict[Figure, str] = {
    "text": "General",
    "number": "0.0000",
    "count": "#,##0",
    "share": "[=0]0.0000;[<0.001]0.00E+00;0.0000",
    "probability": "[>=1]0.00E+00;[>=0.9995]0.0###########;0.00E+00",
    "exact": "General",
    "truth": '"TRUE";"TRUE";"FALSE"',  # or LibreOffice shows 1 and 0
    "time": "yyyy-mm-dd hh:mm:ss",
}


class Look(NamedTuple):
    role: Role = "value"
    figure: Figure = "text"
    bold: bool = False
    indent: int = 0

    def properties(self) -> dict[str, Any]:
        """For XlsxWriter. The quote prefix keeps text as text even after it has been edited."""
        is_text = self.figure == "text"
        return {
            "font_color": "#16242C",
            "valign": "top",
            "align": "left" if is_text else "right",
            "num_format": _FIGURES[self.figure],
            "quote_prefix": is_text and self.role != "live",
            "bold": self.bold,
            "indent": self.indent
            or int(is_text and self.role in ("value", "header", "live", "input")),
        } | _ROLES[self.role]


class Cell(NamedTuple):
    """With a formula, ``value`` is what shows until the workbook is recalculated."""

    value: str | float | datetime | None
    look: Look = Look()
    formula: str | None = None
    bounds: Bounds | None = None
    span: int = 1  # columns


BLANK = Cell(None)


def text(value: str | None, *, bold: bool = False, indent: int = 0) -> Cell:
    return Cell(value, Look(bold=bold, indent=indent))


def stored(value: str | float | None, figure: Figure) -> Cell:
    return Cell(value, Look("value", figure))


def entry(value: float | None, figure: Figure, bounds: Bounds) -> Cell:
    """An input. One that nobody has given stays empty."""
    return Cell(value, Look("input", figure), bounds=bounds)


def live(
    formula: str,
    value: float | str | None,
    figure: Figure,
    *needs: str,
    otherwise: str = MISSING,
) -> Cell:
    """A formula that gives ``otherwise`` unless all it ``needs`` are numbers.

    A spreadsheet would take an empty cell for 0, and would leave text out of a sum.

    >>> live("SUM(C2:C4)*D1", 6, "number", "C2:C4", "D1").formula
    '=IF(COUNT(C2:C4,D1)=4,SUM(C2:C4)*D1,"Missing")'
    """
    if needs:
        count = sum(map(_size, needs))
        formula = f'IF(COUNT({",".join(needs)})={count},{formula},"{otherwise}")'
    return Cell(otherwise if value is None else value, Look("live", figure), f"={formula}")


def linked(reference: str, value: float | None, figure: Figure) -> Cell:
    return live(reference, value, figure, reference)


def _size(reference: str) -> int:
    first, _, last = reference.rpartition("!")[2].partition(":")
    (top, left), (bottom, right) = xl_cell_to_rowcol(first), xl_cell_to_rowcol(last or first)
    return int((bottom - top + 1) * (right - left + 1))
