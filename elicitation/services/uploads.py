"""Holding a file in the database from its preview to its import, for any process to find."""

from collections.abc import Callable
from contextlib import nullcontext

from django.db import transaction
from django.utils import timezone

from elicitation.errors import Refused
from elicitation.models import Study, Upload, User
from elicitation.selectors.originals import UPLOAD_LIFE
from elicitation.services.audit import acting
from elicitation.sources import Source, file_name

_MOST_HELD = 10


def hold(user: User, study: Study | None, kind: str, source: Source) -> Upload:
    """Refuse what is no spreadsheet. Of each user's uploads only the latest few are held."""
    source.read_as(kind)
    with acting(user, study) if study else transaction.atomic():
        earlier = Upload.objects.filter(user=user).order_by("-at").values_list("pk", flat=True)
        Upload.objects.filter(pk__in=list(earlier[_MOST_HELD - 1 :])).delete()
        return Upload.objects.create(
            user=user, study=study, kind=kind, name=file_name(source.name), content=source.content
        )


@transaction.atomic
def import_once(user: User, upload: Upload, carry_out: Callable[[], Study]) -> Study:
    """Call ``carry_out`` under the study's lock, unless another request has done so already."""
    with acting(user, upload.study) if upload.study else nullcontext():
        held = Upload.objects.select_for_update().defer("content").filter(pk=upload.pk)
        if (current := held.first()) is None:
            raise Refused("This file is no longer held. Choose it again.")
        if current.imported_at and current.study:
            return current.study
        study = carry_out()
        held.update(study=study, imported_at=timezone.now(), name="", content=b"")
    return study


def discard(user: User, upload: Upload) -> None:
    Upload.objects.filter(pk=upload.pk, user=user, imported_at=None).delete()


def discard_lapsed() -> None:
    lapsed = Upload.objects.filter(at__lte=timezone.now() - UPLOAD_LIFE)
    if lapsed.exists():  # spares an idle server a write
        lapsed.delete()
