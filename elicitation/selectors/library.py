"""The library, which everyone with an account may read."""

from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet

from elicitation.errors import Forbidden, NotFound
from elicitation.library import Kind, merged_psfs
from elicitation.models import AuditEntry, LibraryEntry, User
from methods import limits
from methods.slim.factors import COMMON_PSFS
from methods.slim.model import Psf


def list_entries(viewer: User) -> QuerySet[LibraryEntry]:
    """Retired ones too."""
    if not viewer.is_active:
        raise Forbidden("This account is closed.")
    return LibraryEntry.objects.select_related("author")


def list_offered(viewer: User) -> QuerySet[LibraryEntry]:
    return list_entries(viewer).filter(retired_at=None)


def get_entry(viewer: User, pk: int) -> LibraryEntry:
    if entry := list_entries(viewer).filter(pk=pk).first():
        return entry
    raise NotFound("The library has no such entry.")


def list_changes(viewer: User, entry: LibraryEntry) -> QuerySet[AuditEntry]:
    """The latest first."""
    changes = AuditEntry.objects.filter(study=None, subject=get_entry(viewer, entry.pk).subject)
    return changes.select_related("user").defer("before", "after").order_by("-pk")


def list_psfs(viewer: User) -> list[Psf]:
    """The library's factors, each with its source, and then the common ones of other names."""
    own = [
        Psf.model_validate({"source": entry.content["source"], **row})
        for entry in list_offered(viewer).filter(kind=Kind.PSFS)
        for row in entry.rows
    ]
    return merged_psfs([*own, *COMMON_PSFS])


def with_candidates(viewer: User, options: Mapping[str, Any]) -> Mapping[str, Any]:
    """The options of a new assessment, such that experts can nominate the library's factors."""
    if options["method"] != "slim" or not list_offered(viewer).filter(kind=Kind.PSFS).exists():
        return options
    psfs = list_psfs(viewer)[: limits.TABLE_ENTRIES]
    return {**options, "candidates": [psf.model_dump() for psf in psfs]}
