"""Putting a finished study away, and taking it out again."""

from django.utils import timezone

from elicitation.models import Role, Study, User
from elicitation.selectors.rounds import current_round
from elicitation.services.audit import acting
from elicitation.services.rounds import close_round


def archive_study(user: User, study: Study) -> None:
    """Close a round that is open, and refuse every change from then on."""
    with acting(user, study, Role.OWNER, archived=True) as trail:
        if trail.study.archived_at is None:
            if current_round(trail.study).is_open:
                close_round(user, study)
            Study.objects.filter(pk=study.pk).update(archived_at=timezone.now())
            trail.record("study.archived")


def restore_study(user: User, study: Study) -> None:
    """A round that archiving closed stays closed."""
    with acting(user, study, Role.OWNER, archived=True) as trail:
        if trail.study.archived_at is not None:
            Study.objects.filter(pk=study.pk).update(archived_at=None)
            trail.record("study.restored")
