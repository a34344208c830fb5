"""The parts of the study document that are stored whole, such as the fault tree."""

import json
from typing import Any

from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Study, User
from elicitation.services.editing import editing
from elicitation.services.judgements import clean_text
from elicitation.tokens import digest
from methods.files import dump_study


def fingerprint(study: Study, name: str) -> str:
    """Changes whenever the section does, so that one editor cannot undo another's work unseen."""
    return digest(json.dumps(study.sections.get(name), sort_keys=True))


def save_section(
    user: User,
    study: Study,
    name: str,
    value: Any,
    *,
    reason: str = "",
    based_on: str | None = None,
) -> None:
    """Replace a section with plain data, or with None remove it. The document checks it."""
    with editing(user, study) as trail:
        if based_on not in (None, fingerprint(trail.study, name)):
            raise Refused(
                "Someone changed this while you were editing it. Open the page again to see "
                "their version, or save once more to replace it with yours."
            )
        sections = trail.study.sections
        before = sections.pop(name, None)
        if value is not None:
            sections[name] = value
            document = Contents(trail.study).document()
            sections[name] = dump_study(document.model_copy(update={"judgements": []})).get(name)
        if (after := sections.get(name)) != before:
            trail.study.save(update_fields=["sections"])
            why = clean_text(reason, "The reason").strip()
            trail.record(f"{name}.changed", before=before, after=after, reason=why)
    study.refresh_from_db()
