"""A scenario's files, for the study's members and its experts."""

from elicitation.access import authorise
from elicitation.errors import NotFound
from elicitation.models import Attachment, Link, Study, User


def list_attachments(viewer: User, study: Study) -> list[Attachment]:
    """Those that were removed too."""
    authorise(viewer, study)
    return list(study.attachments.all())


def get_attachment(viewer: User, study: Study, pk: int) -> Attachment:
    authorise(viewer, study)
    return _found(study.attachments.filter(pk=pk).first())


def get_shown_attachment(link: Link, pk: int) -> Attachment:
    """One that the holder of a working link is shown."""
    return _found(link.expert.study.attachments.present().filter(pk=pk).first())


def _found(attachment: Attachment | None) -> Attachment:
    if attachment is None:
        raise NotFound("There is no such file.")
    return attachment
