"""What an import is read from."""

from dataclasses import dataclass
from functools import cached_property

from elicitation.errors import Refused
from elicitation.models import Original
from elicitation.sheets.grid import Book, SheetError
from elicitation.sheets.reading import read_book, read_pasted
from methods import limits


@dataclass(frozen=True)
class Source:
    """A file as it was sent. Pasted cells have no name, and their content is UTF-8."""

    name: str
    content: bytes
    encoding: str | None = None  # of a text file, in place of a guess

    @cached_property
    def book(self) -> Book:
        return self._read(limits.SHEET_CELLS)

    @cached_property
    def listing(self) -> Book:
        """As a list of tasks or experts, which is cut short if it is far too long."""
        return self._read(limits.LIST_ROWS)

    def read_as(self, kind: str) -> Book:
        """For a kind of ``Original``. It is read once, so call this before taking a lock."""
        return self.book if kind == Original.Kind.ANSWERS else self.listing

    def _read(self, most_rows: int) -> Book:
        try:
            if self.name:
                return read_book(self.content, self.name, self.encoding, most_rows=most_rows)
            return read_pasted(self.content.decode(errors="replace"))
        except SheetError as error:
            raise Refused(*map(str, error.problems)) from error

    @property
    def kept_name(self) -> str:
        return self.name or "Pasted cells.txt"


def file_name(name: str) -> str:
    """One printable line. A long name loses its start, and so keeps its extension."""
    return "".join(filter(str.isprintable, name)).strip()[-255:]
