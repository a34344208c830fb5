"""The pictures and documents of a scenario."""

from datetime import datetime

from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, Out, Page, Paging, Upload
from elicitation.models import Attachment
from elicitation.selectors import attachments as selectors
from elicitation.services import attachments
from methods.fields import Line


class AttachmentDetails(Out):
    id: int
    name: str
    description: str
    size: int
    """In bytes."""
    removed_at: datetime | None


class NewAttachment(Upload):
    description: Line = ""
    """A picture needs one."""


@operation()
def list_attachments(call: StudyCall, query: Paging) -> Page[AttachmentDetails]:
    """List the scenario's files, with those that were removed."""
    return call.page(selectors.list_attachments(call.user, call.study), query, AttachmentDetails.of)


@operation(201)
def add_attachment(call: StudyCall, body: NewAttachment) -> AttachmentDetails:
    """Add a file to the scenario."""
    return AttachmentDetails.of(attachments.attach(call.user, call.study, **dict(body)))


@operation()
def download_attachment(call: StudyCall, attachment_id: int) -> Download:
    """Download a file of the scenario."""
    return as_download(selectors.get_attachment(call.user, call.study, attachment_id))


@operation(204)
def remove_attachment(call: StudyCall, attachment_id: int) -> None:
    """Stop showing a file to the experts. It stays on record."""
    attachment = selectors.get_attachment(call.user, call.study, attachment_id)
    attachments.remove_attachment(call.user, attachment)


def as_download(attachment: Attachment) -> Download:
    return Download(attachment.name, bytes(attachment.file.content))
