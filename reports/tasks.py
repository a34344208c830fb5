"""The Celery task that renders report files."""

from dataclasses import replace
from typing import Any
from uuid import UUID

from celery import shared_task

from elicitation.models import ReportFile
from elicitation.services import jobs, reports
from methods.uncertainty.analysis import analyse
from reports.compose import compose
from reports.formats import FORMATS
from reports.stored import provenance_of, subject_for

_PREPARED = 0.2
"""The share of the progress bar that is spent before rendering starts."""


@shared_task
def make_report(file_id: str) -> None:
    reports.produce(UUID(file_id), _render)


def _render(file: ReportFile) -> dict[str, Any]:
    progress = jobs.reporter(file)
    subject = subject_for(file.requested_by, file.run)
    if subject.result.uncertainty is None:  # it is seeded, so the run's own will be the same
        found = analyse(subject.study, subject.result, progress=lambda p: progress(p * _PREPARED))
        subject = replace(subject, result=subject.result.model_copy(update={"uncertainty": found}))
    report = compose(subject, provenance_of(file.requested_by, file.run))
    rendered = FORMATS[file.format].render(
        report, lambda share: progress(_PREPARED + share * (1 - _PREPARED))
    )
    return {
        "content": rendered.content,
        "warnings": list(rendered.warnings),
        "named": list(subject.names),
        "standing": report.provenance.status.label,
    }
