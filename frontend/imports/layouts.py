"""Correcting where a list lies: its sheet, its row of headings, and what each column holds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from elicitation.sheets.columns import Column, Guess, Layout, Role, columns_of, guess_under
from elicitation.sheets.grid import Book, Sheet
from frontend.imports.flow import Choices
from methods.wording import printable

_ROWS_OFFERED = 50


@dataclass(frozen=True)
class Picker:
    """The context of ``imports/layout.html``."""

    book: Book
    layout: Layout
    roles: Sequence[Role]

    @property
    def sheets(self) -> list[tuple[str, Sheet]]:
        return [(str(at), sheet) for at, sheet in enumerate(self.book.sheets) if sheet.rows]

    @property
    def sheet(self) -> str:
        return next((at for at, sheet in self.sheets if sheet.name == self.layout.sheet), "")

    @property
    def header(self) -> str:
        return str(self.layout.heading_row or "")

    @property
    def rows(self) -> list[tuple[str, str]]:
        """The number and the start of each row that may hold the headings."""
        rows = dict(self.sheets)[self.sheet].rows[:_ROWS_OFFERED]
        return [(str(r[0].row + 1), printable(" | ".join(c.text for c in r[:4]))) for r in rows]

    @property
    def columns(self) -> list[Column]:
        return columns_of(self.book, self.layout)


def pick(book: Book, chosen: Choices, roles: Sequence[Role], guess: Guess) -> Picker:
    """What was chosen. Another sheet or row of headings makes for a new guess at the rest."""
    sheet = {str(at): each for at, each in enumerate(book.sheets)}.get(chosen.get("sheet", ""))
    if sheet is None or not sheet.rows:
        return Picker(book, guess(book, ""), roles)
    if chosen.get("sheet") != chosen.get("shown-sheet"):
        return Picker(book, guess(book, sheet.name), roles)
    offered = {str(row[0].row + 1): row[0].row for row in sheet.rows[:_ROWS_OFFERED]}
    layout = Layout(sheet.name, offered.get(chosen.get("header", "")), {})
    is_new = chosen.get("header") != chosen.get("shown-header")
    if is_new and layout.header is not None and (found := guess_under(sheet, layout.header, guess)):
        return Picker(book, found, roles)
    ids = {role.id for role in roles}
    named = {c.index: chosen.get(f"column-{c.letters}", "") for c in columns_of(book, layout)}
    columns = {at: id_ for at, id_ in named.items() if id_ in ids}
    return Picker(book, replace(layout, columns=columns), roles)
