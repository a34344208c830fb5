"""How a request says that its file is to be read, in place of the guesses."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Self

from pydantic import AfterValidator, Field

from elicitation.api.shapes import Flag, In, Out, Serial, Upload, optional
from elicitation.errors import Refused
from elicitation.sheets.columns import Guess, Layout, Role, columns_of, guess_under
from elicitation.sheets.encodings import ENCODINGS
from elicitation.sheets.grid import Book, Sheet
from elicitation.sources import Source
from methods.fields import Id, Line
from methods.wording import listed, shown


def _an_encoding(name: str) -> str:
    if name not in ENCODINGS:
        raise ValueError(f"must be {listed(map(shown, ENCODINGS), 'or', most=len(ENCODINGS))}")
    return name


Encoding = Annotated[
    str, AfterValidator(_an_encoding), Field(json_schema_extra={"enum": [*ENCODINGS]})
]


class SheetUpload(Upload):
    encoding: Encoding | None = None
    """Of a CSV file that is not Unicode."""
    preview: Flag = False
    """Store nothing, and say what was understood and what the import would do."""

    def source(self) -> Source:
        return Source(self.name, self.content, self.encoding)


class LayoutChoice(In):
    """What is left out is guessed from the rest."""

    sheet: Line = optional()
    heading_row: Serial | None = optional()
    """Null if the list has no headings."""
    columns: dict[Id, Id] = optional()
    """What each holds, as in {"A": "id", "B": "title"}. The others are not read."""

    def applied(self, book: Book, roles: Sequence[Role], guess: Guess) -> Layout:
        filled = {sheet.name: sheet for sheet in book.sheets if sheet.rows}
        if self.given("sheet") and self.sheet not in filled:
            raise Refused(f"field layout.sheet: must be {listed(map(shown, filled), 'or')}")
        layout = guess(book, self.sheet or "")
        if self.given("heading_row") and self.heading_row != layout.heading_row:
            layout = self._with_heading(filled[layout.sheet], layout, guess)
        return self._with_columns(book, layout, roles) if self.given("columns") else layout

    def _with_heading(self, sheet: Sheet, layout: Layout, guess: Guess) -> Layout:
        if self.heading_row is None:
            return replace(layout, header=None)
        header = self.heading_row - 1
        if not any(row[0].row == header for row in sheet.rows):
            raise Refused(f"field layout.heading_row: row {self.heading_row} is empty")
        return guess_under(sheet, header, guess) or replace(layout, header=header)

    def _with_columns(self, book: Book, layout: Layout, roles: Sequence[Role]) -> Layout:
        filled = {column.letters: column.index for column in columns_of(book, layout)}
        ids, causes = [role.id for role in roles], []
        for letters, role in self.columns.items():
            place = f"field layout.columns.{letters}"
            if letters not in filled:
                causes.append(f"{place}: names no filled column. The sheet has {listed(filled)}")
            elif role not in ids:
                causes.append(f"{place}: must be {listed(map(shown, ids), 'or', most=len(ids))}")
        if causes:
            raise Refused(*causes)
        chosen = sorted((filled[letters], role) for letters, role in self.columns.items())
        return replace(layout, columns=dict(chosen))


class ListUpload(SheetUpload):
    layout: LayoutChoice = Field(default_factory=LayoutChoice)


class LayoutRead(Out):
    """It can be sent back as `layout`, changed or not."""

    sheet: str
    heading_row: int | None
    columns: dict[str, str]

    @classmethod
    def about(cls, layout: Layout) -> Self:
        return cls.of(layout, columns=layout.by_letters)
