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
            old, new = _difference(before, after), _difference(after, before)
            trail.record(f"{name}.changed", before=old, after=new, reason=why)
    study.refresh_from_db()


def _difference(value: Any, other: Any) -> Any:
    """The fields of ``value`` that differ and, of its lists of records, the records that do.

    An entry for one gate then does not repeat a tree of thousands.
    """
    if isinstance(value, dict) and isinstance(other, dict):
        changed = (name for name in value if value[name] != other.get(name))
        return {name: _difference(value[name], other.get(name)) for name in changed}
    if _are_records(value) and _are_records(other):
        others = {record["id"]: record for record in other}
        if changed_records := [record for record in value if record != others.get(record["id"])]:
            return changed_records
        return value if len(value) == len(other) else []  # only their order has changed
    return value


def _are_records(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(v, dict) and "id" in v for v in value)
