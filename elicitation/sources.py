"""What an import is read from."""

from dataclasses import dataclass
from functools import cached_property

from elicitation.errors import Refused
from elicitation.sheets.grid import Book, SheetError
from elicitation.sheets.reading import read_book, read_pasted


@dataclass(frozen=True)
class Source:
    """A file as it was sent. Pasted cells have no name, and their content is UTF-8."""

    name: str
    content: bytes

    @cached_property
    def book(self) -> Book:
        try:
            if self.name:
                return read_book(self.content, self.name)
            return read_pasted(self.content.decode(errors="replace"))
        except SheetError as error:
            raise Refused(*map(str, error.problems)) from error

    @property
    def kept_name(self) -> str:
        return self.name or "Pasted cells.txt"


def file_name(name: str) -> str:
    """One printable line. A long name loses its start, and so keeps its extension."""
    return "".join(filter(str.isprintable, name)).strip()[-255:]
