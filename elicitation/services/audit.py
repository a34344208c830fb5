"""The transaction in which a study changes, and the entries that it leaves."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from elicitation.access import authorise
from elicitation.errors import NotFound, Refused
from elicitation.models import AuditEntry, Expert, Role, Study, User
from elicitation.records import Sealable, record_of
from methods import StudyError

Actor = User | Expert | None
"""Who acts. None is the system: a worker, or a command run on the server."""

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_LONGEST_SUBJECT = 300


@dataclass
class Trail:
    """Appends entries in one actor's name. ``study`` is freshly read and locked."""

    actor: Actor
    study: Study
    entries: list[AuditEntry] = field(default_factory=list)

    def record(
        self,
        action: str,
        subject: str = "",
        *,
        before: Any = None,
        after: Any = None,
        reason: str = "",
    ) -> None:
        entry = AuditEntry(
            study=self.study,
            user=self.actor if isinstance(self.actor, User) else None,
            expert=self.actor if isinstance(self.actor, Expert) else None,
            action=action,
            subject=_storable(subject)[:_LONGEST_SUBJECT],
            before=_storable(before),
            after=_storable(after),
            reason=_storable(reason),
        )
        self.entries.append(entry)

    def seal(self, *rows: Sealable) -> None:
        """Make the latest entry vouch for the content of rows that have been saved."""
        self.entries[-1].seals |= {record.name: record.seal for record in map(record_of, rows)}

    def record_changes(
        self,
        action: str,
        subject: str,
        before: Mapping[str, Any],
        after: Mapping[str, Any],
        reason: str = "",
    ) -> bool:
        """Record the fields that differ. Returns whether any does, and so needs saving."""
        names = [name for name in {**before, **after} if before.get(name) != after.get(name)]
        if names:
            old, new = ({name: side.get(name) for name in names} for side in (before, after))
            self.record(action, subject, before=old, after=new, reason=reason)
        return bool(names)


@contextmanager
def acting(
    actor: Actor, study: Study, need: Role = Role.ANALYST, *, archived: bool = False
) -> Iterator[Trail]:
    """Authorise the actor, and lock the study so that its changes happen one after another.

    If the block raises, neither its changes nor its entries are stored. Nobody changes an archived
    study, unless ``archived`` allows it or the act is one that a reviewer may do.
    """
    with transaction.atomic():
        locked = Study.objects.select_for_update(no_key=True).get(pk=study.pk)
        if isinstance(actor, User):
            authorise(actor, locked, need)
        elif actor is not None and actor.study_id != study.pk:
            raise NotFound("There is no such study.")
        if locked.archived_at and actor is not None and not archived and need is not Role.REVIEWER:
            raise Refused("This study is archived. Its owner can restore it.")
        trail = Trail(actor, locked)
        with refusing_bad_documents():
            yield trail
        if trail.entries:
            _append(trail)
            if actor is not None and need is not Role.REVIEWER:
                _mark_changed(locked)


def _append(trail: Trail) -> None:
    """The end of the chain is read only now, as a block nested in this one may have added to it."""
    stored = trail.study.audit_entries.order_by("sequence").values_list("sequence", "hash")
    sequence, previous = stored.last() or (0, "")
    sequence = max(sequence or 0, trail.study.entry_count)  # a lost end stays a gap
    for entry in trail.entries:
        entry.sequence = sequence = sequence + 1
        entry.previous = previous
        entry.hash = previous = entry.as_entry().true_hash()
    AuditEntry.objects.bulk_create(trail.entries, batch_size=500)
    Study.objects.filter(pk=trail.study.pk).update(entry_count=sequence)


def _mark_changed(study: Study) -> None:
    """The time keys caches, so it moves on even where the clock is coarse or has been set back."""
    row = Study.objects.filter(pk=study.pk)
    least = row.values_list("changed_at", flat=True).get() + timedelta(microseconds=1)
    row.update(changed_at=max(timezone.now(), least))


def _storable(value: Any) -> Any:
    """A copy without the characters that SQLite would take and PostgreSQL refuse."""
    match value:
        case str():
            return _UNSTORABLE.sub("\N{REPLACEMENT CHARACTER}", value)
        case dict():
            return {_storable(name): _storable(part) for name, part in value.items()}
        case list() | tuple():
            return [_storable(part) for part in value]
        case _:
            return value


@contextmanager
def refusing_bad_documents() -> Iterator[None]:
    try:
        yield
    except StudyError as error:
        raise Refused(*map(str, error.problems)) from error


def record_account_change(
    actor: User | None, action: str, account: User, after: Any = None, *, before: Any = None
) -> None:
    """Accounts belong to no study, and so neither do their entries."""
    AuditEntry.objects.create(
        user=actor, action=action, subject=f"account {account.pk}", before=before, after=after
    )
