"""Imported files, and those that wait to be imported."""

from datetime import timedelta
from uuid import UUID

from django.db.models import QuerySet
from django.db.models.functions import Length
from django.utils import timezone

from elicitation.access import authorise
from elicitation.models import Original, Role, Study, Upload, User

UPLOAD_LIFE = timedelta(days=1)


def list_originals(viewer: User, study: Study) -> QuerySet[Original]:
    """The latest first, each with its ``size``. Show a name only where ``may_open`` allows it."""
    authorise(viewer, study)
    originals = study.originals.defer("content").annotate(size=Length("content"))
    return originals.select_related("user", "expert").order_by("-pk")


def may_open(role: Role, study: Study, original: Original) -> bool:
    """Any file may name experts. One that an expert sent may hold drafts, which are private."""
    sees_names = role.covers(Role.ANALYST) or not study.is_pseudonymous
    return sees_names and original.expert_id is None and original.erased_at is None


def find_upload(viewer: User, upload_id: UUID, kind: str) -> Upload | None:
    """The viewer's own upload, unless it has lapsed."""
    since = timezone.now() - UPLOAD_LIFE
    return Upload.objects.filter(pk=upload_id, user=viewer, kind=kind, at__gt=since).first()
