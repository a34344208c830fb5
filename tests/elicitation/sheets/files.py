"""Sheets as programs write them."""

import csv
import io
import zipfile
from datetime import date
from typing import NamedTuple

import openpyxl
import pytest
from openpyxl.styles import Alignment

from elicitation.sheets.grid import SheetError
from elicitation.sheets.reading import read_book


class Formatted(NamedTuple):
    value: float | date
    code: str


class Indented(NamedTuple):
    value: str
    steps: int
    horizontal: str = "left"


def as_csv(rows, separator=",", encoding="utf-8", **options):
    csv.writer(file := io.StringIO(), delimiter=separator, **options).writerows(rows)
    return file.getvalue().encode(encoding)


def as_xlsx(sheets, merged=(), hidden=(), hidden_rows=()):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"List": sheets}).items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for i, row in enumerate(rows, 1):
            sheet.row_dimensions[i].hidden = i in hidden_rows
            for j, value in enumerate(row, 1):
                if isinstance(value, Formatted):
                    sheet.cell(i, j, value.value).number_format = value.code
                elif isinstance(value, Indented):
                    alignment = Alignment(horizontal=value.horizontal, indent=value.steps)
                    sheet.cell(i, j, value.value).alignment = alignment
                else:
                    sheet.cell(i, j, value)
        for area in merged:
            sheet.merge_cells(area)
    book.save(file := io.BytesIO())
    return file.getvalue()


def zipped(parts, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def parts_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def with_sheet_xml(xml):
    return zipped(parts_of(as_xlsx([["x"]])) | {"xl/worksheets/sheet1.xml": xml})


def book_of(content):
    return read_book(content, "List.csv")


def texts(content):
    return [[cell.text for cell in row] for row in book_of(content).sheets[0].rows]


def refusal(content):
    with pytest.raises(SheetError) as refused:
        book_of(content)
    return str(refused.value)
