"""From an upload or a paste to a book. What a file is follows from its content, not its name."""

import re
from pathlib import PureWindowsPath

from elicitation.sheets.delimited import read_delimited
from elicitation.sheets.encodings import decode
from elicitation.sheets.grid import Book, Problem, SheetError
from elicitation.sheets.xlsx import SAVE_AS, read_xlsx
from methods import limits

PASTED = "Pasted"
"""The name of a book of pasted cells, and of its sheet."""

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # holds an old workbook, or a new one that is encrypted
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table|meta)|MIME-Version:)", re.IGNORECASE)
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
_BINARY = re.compile("[\x01-\x08]")
_NOT_A_SHEET = "This is not a spreadsheet. Use an Excel workbook (.xlsx) or a CSV file."


def read_book(
    content: bytes, name: str, encoding: str | None = None, *, most_rows: int = limits.SHEET_CELLS
) -> Book:
    """The sheets of an .xlsx or CSV file, or a ``SheetError`` that says what to do.

    A CSV file has one sheet, named after the file. ``encoding`` replaces the guess at its own.
    A sheet is cut short past ``most_rows``, so that a list far too long is refused quickly.
    """
    _check_size(len(content), name)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _filled(read_xlsx(content, name, most_rows))
    if cause := _other_format(content):
        raise SheetError(Problem(name, cause))
    text, notes = decode(content, name, encoding)
    if cause := _other_text(text):
        raise SheetError(Problem(name, cause))
    return _filled(
        Book(name, [read_delimited(text, PureWindowsPath(name).stem or "CSV", most_rows)], notes)
    )


def read_pasted(text: str) -> Book:
    """Cells copied from a spreadsheet, or the text of a CSV file."""
    _check_size(len(text), PASTED)
    return _filled(Book(PASTED, [read_delimited(text, PASTED, limits.SHEET_CELLS, pasted=True)]))


def _check_size(size: int, name: str) -> None:
    if size > limits.SHEET_BYTES:
        cause = f"The file is larger than the limit of {limits.SHEET_BYTES >> 20} MB."
        raise SheetError(Problem(name, cause))


def _other_format(content: bytes) -> str | None:
    if not content.startswith(_COMPOUND_FILE):
        return _NOT_A_SHEET if content.startswith((b"%PDF-", b"\x89PNG", b"{\\rtf")) else None
    if _ENCRYPTED in content:
        return (
            "The workbook is protected by a password. Open it, clear the password under File, "
            "Info, Protect Workbook, and save a copy as .xlsx."
        )
    return f"This is an old Office file, such as .xls. {SAVE_AS}"


def _other_text(text: str) -> str | None:
    if _MARKUP.match(text):
        return f"This is a web page or an XML file, whatever its name says. {SAVE_AS}"
    return _NOT_A_SHEET if _BINARY.search(text) or _JSON.match(text) else None


def _filled(book: Book) -> Book:
    if not any(sheet.rows for sheet in book.sheets):
        raise SheetError(Problem(book.name, "There is nothing in it: every cell is empty."))
    return book
