"""Adding, changing and retiring the library's entries. No study is touched by any of these."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone

from elicitation.errors import Forbidden, Refused
from elicitation.library import Kind, checked
from elicitation.models import AuditEntry, LibraryEntry, User


class Overtaken(Refused):
    """Someone else has saved the entry since it was opened."""


@transaction.atomic
def add_entry(user: User, kind: Kind, content: Mapping[str, Any]) -> LibraryEntry:
    entry = LibraryEntry.objects.create(kind=kind, content=checked(kind, content), author=user)
    _record(user, "library.added", entry, after=entry.content)
    return entry


@transaction.atomic
def change_entry(
    user: User, entry: LibraryEntry, content: Mapping[str, Any], *, version: int
) -> None:
    """``version`` is the one that the change was made to."""
    entry = _locked(user, entry)
    before, entry.content = entry.content, checked(Kind(entry.kind), content)
    if entry.content == before:
        return
    if entry.version != version:
        raise Overtaken("Someone else has changed this meanwhile. Save again to use yours.")
    entry.version, entry.changed_at = version + 1, timezone.now()
    entry.save()
    _record(user, "library.changed", entry, before=before, after=entry.content)


@transaction.atomic
def set_retired(user: User, entry: LibraryEntry, retired: bool) -> None:
    """A retired entry can still be read, and is no longer offered to studies."""
    entry = _locked(user, entry)
    if retired != bool(entry.retired_at):
        entry.retired_at = timezone.now() if retired else None
        entry.save()
        _record(user, "library.retired" if retired else "library.restored", entry)


def _locked(user: User, entry: LibraryEntry) -> LibraryEntry:
    if not entry.is_kept_by(user):
        raise Forbidden("Only its author or an administrator can change an entry of the library.")
    return LibraryEntry.objects.select_for_update().get(pk=entry.pk)


def _record(user: User, action: str, entry: LibraryEntry, **sides: Any) -> None:
    AuditEntry.objects.create(user=user, action=action, subject=entry.subject, **sides)
