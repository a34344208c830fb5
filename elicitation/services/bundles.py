"""Packing a study's audit bundle."""

import json
from typing import Any

from django.db.models import Q, QuerySet

import methods
from elicitation.audit import layout
from elicitation.audit.packing import Packer
from elicitation.documents import Contents
from elicitation.models import (
    Analysis,
    Assessment,
    Attachment,
    Original,
    Role,
    Run,
    Study,
    Task,
    User,
)
from elicitation.records import Sealable
from elicitation.selectors.audit import read_entries, read_records
from elicitation.services.audit import acting
from methods.pinning import tidy


def export_bundle(user: User, study: Study) -> bytes:
    """The record as it is stored, sound or not. Its last entry is that of this export.

    The study is locked only while what can change is packed, so submissions do not wait for runs.
    """
    packer = Packer()
    with acting(user, study, Role.REVIEWER) as trail:
        _pack_present(packer, trail.study)
        trail.record(layout.EXPORTED, after={"files": packer.hashes})
    entries = read_entries(study.audit_entries.filter(sequence__lte=trail.entries[-1].sequence))
    for row, record in read_records(study, entries):
        packer.add_record(record)
        _pack_files(packer, row)
    return packer.finish(entries)


def _pack_present(packer: Packer, study: Study) -> None:
    document = Contents(study).document(profiles=not study.is_pseudonymous)
    packer.add_text(layout.STUDY, methods.write_study(tidy(document)))
    packer.add_text(layout.KEY, json.dumps(_key(study), ensure_ascii=False, indent=2) + "\n")
    for original in _shareable(study).iterator(1):
        packer.add_file(layout.original_path(original.pk, original.name), bytes(original.content))


def _pack_files(packer: Packer, row: Sealable) -> None:
    match row:
        case Run():
            for part, text in {"snapshot": row.snapshot, "result": row.result}.items():
                if text:
                    packer.add_text(layout.run_path(row.number, part), text)
        case Analysis():
            packer.add_text(layout.run_path(row.run.number, "uncertainty"), row.result)
        case Attachment():
            packer.add_file(layout.attachment_path(row.pk, row.name), bytes(row.file.content))


def _shareable(study: Study) -> QuerySet[Original]:
    """Any sheet may hold a name. Addresses and experts' drafts are private under any promise."""
    if study.is_pseudonymous:
        return study.originals.none()
    private = study.originals.filter(Q(kind=Original.Kind.EXPERTS) | Q(expert__isnull=False))
    return study.originals.filter(erased_at=None).exclude(sha256__in=private.values("sha256"))


def _key(study: Study) -> dict[str, Any]:
    """What the numbers and codes in the trail and the records stand for at present."""
    accounts = User.objects.filter(pk__in=study.audit_entries.values("user"))
    members = User.objects.filter(memberships__study=study)
    named = study.experts.none() if study.is_pseudonymous else study.experts.exclude(name="")
    originals = {
        pk: {"absent": "erased" if erased_at else "withheld"}
        for pk, erased_at in study.originals.values_list("pk", "erased_at")
    }
    originals |= {pk: {"name": name} for pk, name in _shareable(study).values_list("pk", "name")}
    return {
        "tasks": {task.pk: _part(task) for task in study.tasks.all()},
        "assessments": {row.pk: _part(row) for row in study.assessments.all()},
        "accounts": {account.pk: str(account) for account in (*accounts, *members)},
        "experts": {expert.code: expert.name for expert in named},
        "originals": originals,
    }


def _part(row: Task | Assessment) -> dict[str, Any]:
    return {"id": row.code, "title": row.title, "removed": row.removed_at is not None}
