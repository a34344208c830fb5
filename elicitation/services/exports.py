"""Putting on record that a file has left a study."""

from elicitation.audit.canonical import sha256
from elicitation.models import Role, Study, User
from elicitation.services.audit import acting


def record_export(user: User, study: Study, name: str, content: str | bytes) -> None:
    """For a file that is made on the spot. ``name`` says what it is, and names no person."""
    digest = sha256(content.encode() if isinstance(content, str) else content)
    with acting(user, study, Role.REVIEWER) as trail:
        trail.record("file.exported", name, after={"file": digest})
