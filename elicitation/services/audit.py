"""The transaction in which a study changes, and the entries that it leaves."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction
from django.utils import timezone

from elicitation.access import authorise
from elicitation.errors import NotFound, Refused
from elicitation.models import AuditEntry, Expert, Role, Study, User
from methods import StudyError

Actor = User | Expert | None
"""Who acts. None is the system: a worker, or a command run on the server."""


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
            subject=subject,
            before=before,
            after=after,
            reason=reason,
        )
        self.entries.append(entry)

    def record_changes(
        self,
        action: str,
        subject: str,
        before: Mapping[str, Any],
        after: Mapping[str, Any],
        reason: str = "",
    ) -> None:
        """Record the fields that differ, or nothing if none does."""
        names = [name for name in {**before, **after} if before.get(name) != after.get(name)]
        if names:
            old, new = ({name: side.get(name) for name in names} for side in (before, after))
            self.record(action, subject, before=old, after=new, reason=reason)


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
        AuditEntry.objects.bulk_create(trail.entries, batch_size=500)
        if trail.entries and actor is not None:
            Study.objects.filter(pk=study.pk).update(changed_at=timezone.now())


@contextmanager
def refusing_bad_documents() -> Iterator[None]:
    try:
        yield
    except StudyError as error:
        raise Refused(*map(str, error.problems)) from error


def record_account_change(actor: User | None, action: str, account: User) -> None:
    """Accounts belong to no study, and so neither do their entries."""
    AuditEntry.objects.create(user=actor, action=action, subject=f"account {account.pk}")
