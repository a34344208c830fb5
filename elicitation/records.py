"""From a study's permanent rows to the records that its audit trail seals.

A record holds nothing that can be erased or renamed: tasks, assessments and accounts appear by
their rows' numbers, and experts by code. Stored hashes rest on these fields, so none may change.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.db.models import Model

from elicitation.audit.canonical import instant
from elicitation.audit.records import Record
from elicitation.models import (
    Analysis,
    Attachment,
    Judgement,
    Original,
    Query,
    Review,
    Run,
    Study,
    Submission,
)
from elicitation.tokens import digest

Sealable = Judgement | Submission | Query | Run | Analysis | Review | Attachment | Original


def record_of(row: Sealable) -> Record:
    match row:
        case Judgement():
            fields = _fields(row, "assessment task question round revision answer items reason at")
            fields |= _fields(row, "entered_by channel submission recorded_by recorded_at")
            return Record("judgement", row.pk, {"expert": row.expert and row.expert.code, **fields})
        case Submission():
            fields = {"expert": row.expert.code, "round": row.round.number}
            return Record("submission", row.pk, fields | _fields(row, "at"))
        case Query():
            return Record("query", row.pk, _fields(row, "judgement comment raised_by raised_at"))
        case Run():
            fields = _fields(row, "status error input_hash last_entry finished_at")
            hashes = {"snapshot": _hash(row.snapshot), "result": _hash(row.result)}
            return Record("run", row.number, fields | hashes)
        case Analysis():
            fields = _fields(row, "finished_at") | {"result": _hash(row.result)}
            return Record("analysis", row.run.number, fields)
        case Review():
            fields = _fields(row, "reviewer role approved comment at")
            return Record("review", row.pk, {"run": row.run.number, **fields})
        case Attachment():
            fields = _fields(row, "name description picture_type size file")
            return Record("attachment", row.pk, fields)
        case Original():
            sender = {"expert": row.expert and row.expert.code}
            return Record("original", row.pk, sender | _fields(row, "kind sha256 user at"))


def sealable_rows(study: Study) -> Iterator[Sealable]:
    """Every row of the study that an entry must have sealed."""
    heavy = ("run__snapshot", "run__result")
    yield from study.judgements.prefetch_related("expert").iterator(2000)
    yield from Submission.objects.filter(expert__study=study).select_related("expert", "round")
    yield from Query.objects.filter(judgement__study=study)
    yield from study.runs.exclude(finished_at=None, result="").iterator(1)
    analyses = Analysis.objects.filter(run__study=study, status=Analysis.Status.DONE)
    yield from analyses.select_related("run").defer(*heavy).order_by("run__number").iterator(1)
    yield from Review.objects.filter(run__study=study).select_related("run").defer(*heavy)
    yield from study.attachments.all()
    yield from study.originals.select_related("expert").defer("content")


def _fields(row: Model, names: str) -> dict[str, Any]:
    values = {name: row.serializable_value(name) for name in names.split()}
    return {name: instant(v) if isinstance(v, datetime) else v for name, v in values.items()}


def _hash(text: str) -> str | None:
    return digest(text) if text else None
