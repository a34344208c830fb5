"""Reads .xlsx workbooks, at a cost that follows the filled cells and not how far apart they lie.

openpyxl's streaming mode shows neither merged cells, nor hidden rows, nor whether a formula has a
stored result, and it loads styles and strings without a bound. So the parts are read here.
"""

import math
import re
import zipfile
import zlib
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from xml.parsers.expat import ExpatError

from elicitation.sheets.formats import Format, built_in_format, read_format
from elicitation.sheets.grid import (
    Book,
    Cell,
    Problem,
    Sheet,
    SheetError,
    check_cell_count,
    error_flaw,
    place_of,
    spaces_before,
    tidy,
)
from elicitation.sheets.package import Package

SAVE_AS = "Open it, choose Save As, and pick “Excel Workbook (.xlsx)”."

_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    EOFError,
    LookupError,
    NotImplementedError,
    OverflowError,
    ValueError,
)
_OTHER_KINDS = {
    "content.xml": f"This is an OpenDocument file (.ods). {SAVE_AS}",
    "xl/workbook.bin": f"This is a binary workbook (.xlsb). {SAVE_AS}",
    "Index/Document.iwa": "This is a Numbers file. Open it, and choose File, Export To, Excel.",
    "word/document.xml": "This is a Word document. Copy its table into Excel, and save it there.",
}
_UNCALCULATED = (
    "The formula here has no stored result. "
    "Open the file in Excel or LibreOffice, recalculate it, and save it again."
)
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_REFERENCE = re.compile("([A-Z]{1,3})([1-9][0-9]{0,6})")
_PRONUNCIATION = "rPh"
_INDENTABLE = ("general", "left", "right", "distributed")
_TRUE = ("1", "true")
_PLAIN = Format()
_LONGEST_NAME = 100
_DAYS_TO_1904 = 1462  # where the calendar of an old Mac workbook starts

_Cells = defaultdict[int, dict[int, Cell]]
_Text = tuple[str, int]  # tidied, and the spaces that stood before it


def read_xlsx(content: bytes, name: str, most_rows: int) -> Book:
    try:
        return _Workbook(Package(content, name), most_rows).read()
    except _DAMAGE as error:
        cause = "The workbook is damaged or incomplete. Open it in Excel, and save it again."
        raise SheetError(Problem(name, cause)) from error


class _Workbook:
    def __init__(self, package: Package, most_rows: int) -> None:
        self.package, self.most_rows = package, most_rows
        self.path = self._main_part()
        self.links = package.links(self.path)
        self.strings: list[_Text] = []
        self.unread_strings: Iterator[_Text] = iter(())
        self.formats: list[Format] = []
        self.awaits_calculation = False
        self.days_missing = 0
        self.count = 0

    def read(self) -> Book:
        listed = list(self._listed_sheets())
        parts = dict(self.links.values())
        if "sharedStrings" in parts:
            self.package.admit(parts["sharedStrings"])
            self.unread_strings = self._strings(parts["sharedStrings"])
        if "styles" in parts:
            self.formats = list(self._formats(parts["styles"]))
        return Book(self.package.name, [self._sheet(*each) for each in listed])

    def _main_part(self) -> str:
        for part, cause in _OTHER_KINDS.items():
            if part in self.package:
                raise self.package.refusal(cause)
        if path := dict(self.package.links("").values()).get("officeDocument"):
            return path
        raise self.package.refusal("This is a zip file. Unpack it, and use the sheet inside.")

    def _listed_sheets(self) -> Iterator[tuple[str, str, bool]]:
        for name, _, attributes, _ in self.package.elements(self.path):
            if name == "calcPr":
                self.awaits_calculation = attributes.get("fullCalcOnLoad") in _TRUE
            elif name == "workbookPr" and attributes.get("date1904") in _TRUE:
                self.days_missing = _DAYS_TO_1904
            elif name == "sheet":
                link = next((id_ for key, id_ in attributes.items() if key.endswith(":id")), "")
                kind, path = self.links.get(link, ("", ""))
                if kind == "worksheet":
                    self.package.admit(path)
                    hidden = attributes.get("state", "visible") != "visible"
                    yield attributes["name"][:_LONGEST_NAME], path, hidden

    def _strings(self, path: str) -> Iterator[_Text]:
        runs = []
        for name, parent, _, text in self.package.admitted_elements(path):
            if name == "t" and parent != _PRONUNCIATION:
                runs.append(text)
            elif name == "si":
                yield _unescaped("".join(runs))
                runs.clear()

    def _string(self, index: int) -> _Text:
        self.strings += islice(self.unread_strings, max(0, index + 1 - len(self.strings)))
        return self.strings[index]

    def _formats(self, path: str) -> Iterator[Format]:
        known: dict[int, Format] = {}
        indent = 0
        for name, parent, attributes, _ in self.package.elements(path):
            if (name, parent) == ("numFmt", "numFmts"):
                known[int(attributes["numFmtId"])] = read_format(attributes.get("formatCode", ""))
            elif name == "alignment" and attributes.get("horizontal", "left") in _INDENTABLE:
                indent = int(attributes.get("indent", 0))
            elif (name, parent) == ("xf", "cellXfs"):
                if (number := int(attributes.get("numFmtId", 0))) not in known:
                    known[number] = built_in_format(number)
                yield replace(known[number], indent=indent) if indent else known[number]
            if name in ("xf", "dxf"):
                indent = 0

    def _sheet(self, title: str, path: str, hidden: bool) -> Sheet:
        cells: _Cells = defaultdict(dict)
        merged, hidden_rows = [], set()
        row = column = 0  # where the next cell lies, unless it says otherwise
        inside: dict[str, str] = {}
        for name, parent, attributes, text in self.package.admitted_elements(path):
            if name == "c":
                row, column = _position(attributes["r"]) if "r" in attributes else (row, column)
                if inside and (cell := self._cell(title, row, column, attributes, inside)):
                    self._keep(cell, cells)
                inside, column = {}, column + 1
            elif parent == "c" and name in ("v", "f"):
                inside[name] = text
            elif name == "t" and parent != _PRONUNCIATION:
                inside["t"] = inside.get("t", "") + text
            elif (name, parent) == ("row", "sheetData"):
                row, column = int(attributes.get("r", row + 1)), 0
                if attributes.get("hidden") in _TRUE and row - 1 in cells:
                    hidden_rows.add(row - 1)
                if len(cells) > self.most_rows:
                    break
            elif name == "mergeCell":
                merged.append(attributes["ref"])
        self._repeat_downwards(merged, cells)
        rows = [[each[column] for column in sorted(each)] for _, each in sorted(cells.items())]
        return Sheet(
            title, rows, hidden, frozenset(hidden_rows), is_cut_short=len(rows) > self.most_rows
        )

    def _cell(
        self, sheet: str, row: int, column: int, attributes: dict[str, str], inside: dict[str, str]
    ) -> Cell | None:
        where = place_of(sheet, row, column), row, column
        kind, value = attributes.get("t", "n"), inside.get("v", "")
        if "f" in inside and self._lacks_result(kind, inside.get("v")):
            return Cell(*where, f"={inside['f']}", flaw=_UNCALCULATED)
        style = int(attributes.get("s", 0))
        look = self.formats[style] if style < len(self.formats) else _PLAIN
        if kind == "n" and value.strip():
            if not math.isfinite(number := float(value)):
                return Cell(*where, value, flaw=error_flaw(value))
            if look.is_date:
                return Cell(*where, look.show(number + self.days_missing), is_date=True)
            return Cell(*where, look.show(number), number, indent=look.indent)
        if kind == "s" and value:
            text, spaces = self._string(int(value))
        elif kind == "b" and value:
            text, spaces = "TRUE" if value in _TRUE else "FALSE", 0
        else:
            text, spaces = _unescaped(inside.get("t", value))
        if not text:
            return None
        flaw = error_flaw(text) if kind == "e" else ""
        return Cell(*where, text, None, kind == "d", flaw, indent=look.indent, spaces=spaces)

    def _lacks_result(self, kind: str, value: str | None) -> bool:
        """A program that cannot calculate stores nothing, or a 0 and a request to calculate."""
        if value == "0":
            return self.awaits_calculation
        return value is None or (not value and kind != "str")

    def _keep(self, cell: Cell, cells: _Cells) -> None:
        cells[cell.row][cell.column] = cell
        self.count += 1
        check_cell_count(self.count, self.package.name)

    def _repeat_downwards(self, merged: list[str], cells: _Cells) -> None:
        filled = sorted(cells)
        for first, _, last in (area.partition(":") for area in merged):
            (top, left), (bottom, _) = _position(first), _position(last or first)
            if cell := cells.get(top, {}).get(left):
                for row in filled[bisect_right(filled, top) : bisect_right(filled, bottom)]:
                    self._keep(replace(cell, row=row, is_repeat=True), cells)


def _position(reference: str) -> tuple[int, int]:
    """
    >>> _position("B3"), _position("XFD1048576")
    ((2, 1), (1048575, 16383))
    """
    if not (found := _REFERENCE.fullmatch(reference.upper())):
        raise ValueError(f"{reference!r} is not a cell")
    column = 0
    for letter in found[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]) - 1, column - 1


def _unescaped(text: str) -> _Text:
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text).replace("\r\n", "\n")
    return tidy(text), spaces_before(text)
