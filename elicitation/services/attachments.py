"""Adding pictures and documents to a scenario, and taking them away."""

import re
from typing import Any

from django.utils import timezone

from elicitation.audit.canonical import sha256
from elicitation.errors import Refused
from elicitation.models import Attachment, StoredFile, Study, User
from elicitation.services.audit import acting
from elicitation.services.judgements import clean_text
from methods.limits import ATTACHMENT_BYTES, ATTACHMENTS

_SIGNATURES = {
    "image/png": rb"\x89PNG\r\n\x1a\n",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/gif": rb"GIF8[79]a",
    "image/webp": rb"RIFF.{4}WEBP",
}


def attach(user: User, study: Study, *, name: str, content: bytes, description: str) -> Attachment:
    """A file is a picture if its content says so, whatever its name. All else is a document."""
    with acting(user, study) as trail:
        attachment = Attachment(
            study=study,
            file_id=sha256(content),
            name=_line(name, "The file's name", 255) or "file",
            description=_line(description, "The description", 500),
            picture_type=_picture_type(content),
            size=len(content),
        )
        _check(attachment, list(trail.study.attachments.present()))
        stored = StoredFile(attachment.file_id, content)
        StoredFile.objects.bulk_create([stored], ignore_conflicts=True)
        attachment.save()
        trail.record("attachment.added", f"attachment {attachment.pk}", after=facts(attachment))
        trail.seal(attachment)
    return attachment


def remove_attachment(user: User, attachment: Attachment) -> None:
    """Experts no longer see it. Members still can, as answers may have rested on it."""
    with acting(user, attachment.study) as trail:
        if (
            trail.study.attachments.present()
            .filter(pk=attachment.pk)
            .update(removed_at=timezone.now())
        ):
            subject = f"attachment {attachment.pk}"
            trail.record("attachment.removed", subject, before=facts(attachment))


def facts(attachment: Attachment) -> dict[str, Any]:
    """What the audit trail says of an attachment."""
    return {
        "name": attachment.name,
        "description": attachment.description,
        "sha256": attachment.file_id,
    }


def _check(new: Attachment, present: list[Attachment]) -> None:
    if not new.size:
        raise Refused(f"“{new.name}” is empty.")
    if new.size > ATTACHMENT_BYTES:
        raise Refused(f"“{new.name}” is larger than the limit of {ATTACHMENT_BYTES >> 20} MB.")
    if len(present) >= ATTACHMENTS:
        raise Refused(f"A scenario has at most {ATTACHMENTS} files. Remove one first.")
    if twin := next((other for other in present if other.file_id == new.file_id), None):
        raise Refused(f"This file is already there, as “{twin}”.")
    if new.picture_type and not new.description:
        raise Refused("Say what the picture shows, for experts who cannot see or load it.")


def _picture_type(content: bytes) -> str:
    found = (type_ for type_, start in _SIGNATURES.items() if re.match(start, content, re.DOTALL))
    return next(found, "")


def _line(text: str, what: str, longest: int) -> str:
    line = " ".join(clean_text(text, what).split())
    if len(line) > longest:
        raise Refused(f"{what} is longer than {longest} characters.")
    return line
