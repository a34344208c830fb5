"""Packing a study's audit bundle."""

import io
import zipfile

import methods
from elicitation.documents import Contents
from elicitation.models import Role, Study, User
from elicitation.services.audit import acting


def export_bundle(user: User, study: Study) -> bytes:
    buffer = io.BytesIO()
    with acting(user, study, Role.REVIEWER) as trail:
        document = methods.write_study(Contents(trail.study).document())
        trail.record("bundle.exported")
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("study.json", document)
        entries = (row.as_entry().model_dump_json() for row in study.audit_entries.all())
        archive.writestr("trail.jsonl", "\n".join(entries))
    return buffer.getvalue()
