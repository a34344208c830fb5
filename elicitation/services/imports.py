"""Bringing sheets into a study, and keeping the files that they came in."""

import hashlib

from elicitation.models import Expert, Original, User
from elicitation.services.audit import Trail


def keep_original(trail: Trail, name: str, content: bytes, kind: str) -> Original:
    """The entry holds the hash but not the file's name, which may be a person's."""
    original = trail.study.originals.create(
        kind=Original.Kind(kind),
        name=file_name(name),
        content=content,
        sha256=hashlib.sha256(content).hexdigest(),
        user=trail.actor if isinstance(trail.actor, User) else None,
        expert=trail.actor if isinstance(trail.actor, Expert) else None,
    )
    facts = {"kind": str(original.kind), "sha256": original.sha256, "bytes": len(content)}
    trail.record("import.kept", f"original {original.pk}", after=facts)
    return original


def file_name(name: str) -> str:
    """One printable line. A long name loses its start, and so keeps its extension."""
    return "".join(filter(str.isprintable, name)).strip()[-255:]
