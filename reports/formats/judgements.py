"""Every judgement in long form: one row for each part of each version of each answer."""

import csv
import io
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any, NamedTuple

from methods.questions import Kind
from methods.registry import METHODS
from reports.document import Report
from reports.formats import Progress, Rendered
from reports.subject import Subject
from reports.testimony import DECISION, USED, fates

_GUARDED = ("=", "+", "-", "@", "'")
_PROGRESS_EVERY = 500


class Row(NamedTuple):
    """Its fields are the columns of the CSV file."""

    assessment: str
    task: str | None
    question: str
    by: str
    who: str
    simulated: bool
    round: int
    revision: int
    time: datetime | None
    item: str | None
    other_item: str | None
    number: float | None
    text: str | None
    reason: str
    counted: bool
    why_not: str | None
    entered_by: str


class _Part(NamedTuple):
    item: str | None = None
    other_item: str | None = None
    number: float | None = None
    text: str | None = None


def render(report: Report, progress: Progress) -> Rendered:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(Row._fields)
    writer.writerows(map(_field, row) for row in long_form(report.subject, progress))
    return Rendered(file.getvalue().encode())


def long_form(subject: Subject, progress: Progress) -> Iterator[Row]:
    """In the order of the study document."""
    study = subject.study
    simulated = {expert.id for expert in study.experts if expert.simulated}
    selections = {
        (assessment.id, form.name)
        for assessment in study.assessments
        for form in METHODS[assessment.method].forms(assessment)
        if form.kind is Kind.SELECTION
    }
    for done, (said, fate) in enumerate(fates(subject)):
        if done % _PROGRESS_EVERY == 0:
            progress(done / len(study.judgements))
        counted = fate in (USED, DECISION)
        for part in _parts(said.answer, (said.assessment, said.question) in selections):
            yield Row(
                *said.key,
                by=said.by,
                who=subject.name(said.by),
                simulated=said.by in simulated,
                round=said.round,
                revision=said.revision,
                time=said.at.astimezone(UTC) if said.at else None,
                **part._asdict(),
                reason=said.reason,
                counted=counted,
                why_not=None if counted else fate.label,
                entered_by=said.entered_by,
            )
    progress(1)


def _parts(answer: Any, is_selection: bool) -> list[_Part]:
    """An empty list is an answer too, so it keeps a row."""
    if isinstance(answer, dict):
        return [_value(value, item) for item, value in answer.items()] or [_Part()]
    if not isinstance(answer, list):
        return [_value(answer)]
    return [_Part(entry) if is_selection else _value(entry) for entry in answer] or [_Part()]


def _value(value: Any, item: str | None = None) -> _Part:
    if isinstance(value, dict):
        return _Part(value["more"], value["less"], float(value["times"]))
    return _Part(item, text=value) if isinstance(value, str) else _Part(item, number=float(value))


def _field(value: str | float | datetime | None) -> str | float | None:
    """Text that a spreadsheet would run gains an apostrophe, in a way that can be undone.

    >>> print(*map(_field, ["=1+1", "-fatigue", -2.5, "'tis", True]))
    '=1+1 '-fatigue -2.5 ''tis TRUE
    """
    if isinstance(value, str):
        return f"'{value}" if value.lstrip().startswith(_GUARDED) else value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime):
        return value.isoformat(timespec="microseconds").replace("+00:00", "Z")
    return value
