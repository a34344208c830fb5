"""Asking for report files, keeping them, and handing them out. ``reports`` renders them."""

from collections.abc import Callable
from typing import Any
from uuid import UUID

from elicitation.audit.canonical import sha256
from elicitation.errors import NotFound, Refused
from elicitation.models import ReportFile, Role, Run, Study, User
from elicitation.selectors.reports import list_report_files
from elicitation.services import jobs
from elicitation.services.audit import acting


def request_report(user: User, run: Run, ending: str) -> ReportFile:
    """Any member may. A second request, while the first is under way, adds nothing."""
    with acting(user, run.study, Role.REVIEWER) as trail:
        if run.status != Run.Status.DONE:
            raise Refused(f"{run} has no result to report.")
        if waiting := run.report_files.filter(format=ending, finished_at=None).first():
            return waiting
        file = run.report_files.create(format=ending, requested_by=user)
        trail.record("report.requested", _subject(file))
        jobs.dispatch(file)
    return file


def produce(file_id: UUID, render: Callable[[ReportFile], dict[str, Any]]) -> None:
    """Fill a file with the fields that ``render`` gives. Calling it twice does no harm."""
    files = ReportFile.objects.select_related("run__study", "requested_by")
    file = files.defer("content", "run__snapshot", "run__result").filter(pk=file_id).first()
    if file is None or not jobs.claim(file):  # an erasure deletes files
        return
    outcome = jobs.attempt(file, lambda: render(file), "The report could not be made")
    if content := outcome.get("content"):
        outcome |= {"size": len(content), "sha256": sha256(content)}
    with acting(None, file.run.study) as trail:
        if jobs.finish(file, **outcome):
            made = {"input": file.run.input_hash, "file": file.sha256 or None}
            trail.record(f"report.{file.status}", _subject(file), after=made, reason=file.error)


def hand_out(user: User, study: Study, file_id: UUID) -> ReportFile:
    with acting(user, study, Role.REVIEWER) as trail:
        listed = {each.file.pk: each for each in list_report_files(user, trail.study)}.get(file_id)
        if listed is None or listed.file.status != ReportFile.Status.DONE:
            raise NotFound("There is no such report.")
        if listed.withheld:
            raise Refused("That file names experts who may no longer be named. Make it again.")
        trail.record("report.exported", _subject(listed.file), after={"file": listed.file.sha256})
    return listed.file


def _subject(file: ReportFile) -> str:
    return f"run {file.run.number}, {file.format}"
