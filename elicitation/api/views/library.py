"""The organisation's own tables, which belong to no study."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from django.db import transaction
from pydantic import Field, model_validator

from elicitation.api.calls import AccountCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Flag, In, Out, Page, Paging, Serial, optional
from elicitation.models import LibraryEntry
from elicitation.selectors import library as selectors
from elicitation.services import library

TableKind = Literal["epcs", "types", "psfs", "terms"]
Table = Annotated[
    dict[str, Any],
    Field(description="`title`, `source`, and the rows under the name of the kind."),
]


class LibraryEntryDetails(Out):
    id: int
    kind: TableKind
    content: Table
    version: int
    author: str
    changed_at: datetime
    retired_at: datetime | None


class NewLibraryEntry(In):
    kind: TableKind
    content: Table


class LibraryEntryChange(In):
    content: Table = optional()
    version: Serial = optional()
    """The one that the new content was made from."""
    retired: Flag = optional()

    @model_validator(mode="after")
    def _names_its_version(self) -> Self:
        if len(self.given("content", "version")) == 1:
            raise ValueError("Give content and version together.")
        return self


@operation()
def list_library_entries(call: AccountCall, query: Paging) -> Page[LibraryEntryDetails]:
    """List the library, with the entries that are retired."""
    return call.page(selectors.list_entries(call.user), query, _table)


@operation(201)
def add_library_entry(call: AccountCall, body: NewLibraryEntry) -> LibraryEntryDetails:
    """Add a table to the library."""
    return _table(library.add_entry(call.user, LibraryEntry.Kind(body.kind), body.content))


@operation()
def get_library_entry(call: AccountCall, entry_id: int) -> LibraryEntryDetails:
    """Read a table of the library."""
    return _table(selectors.get_entry(call.user, entry_id))


@operation()
def change_library_entry(
    call: AccountCall, entry_id: int, body: LibraryEntryChange
) -> LibraryEntryDetails:
    """Change, retire or restore a table, as its author or an administrator. No study changes."""
    entry = selectors.get_entry(call.user, entry_id)
    with transaction.atomic():
        if body.version:
            library.change_entry(call.user, entry, body.content, version=body.version)
        if body.retired is not None:
            library.set_retired(call.user, entry, body.retired)
    return _table(selectors.get_entry(call.user, entry_id))


def _table(entry: LibraryEntry) -> LibraryEntryDetails:
    return LibraryEntryDetails.of(entry, author=str(entry.author))
