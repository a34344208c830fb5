"""Report files."""

from datetime import datetime
from typing import Literal
from uuid import UUID

from elicitation.api.calls import RunCall, StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, In, Page, Paging
from elicitation.api.views.runs import JobState
from elicitation.api.views.studies import Created
from elicitation.errors import NotFound
from elicitation.models import Role
from elicitation.selectors.reports import Listed, list_report_files
from elicitation.services import reports
from reports.formats import FORMATS


class ReportDetails(JobState):
    id: UUID
    run: UUID
    format: str
    created_at: datetime
    size: int
    """In bytes."""
    sha256: str
    warnings: list[str]
    withheld: bool
    """It names an expert who may no longer be named, and has to be made again."""


class NewReport(In):
    format: Literal["pdf", "docx", "xlsx", "html", "csv"]


@operation(202, need=Role.REVIEWER)
def request_report(call: RunCall, body: NewReport) -> Created:
    """Have a report made from a finished run."""
    return Created(id=reports.request_report(call.user, call.run, body.format).pk)


@operation()
def list_reports(call: StudyCall, query: Paging) -> Page[ReportDetails]:
    """List a study's reports, the latest first."""
    return call.page(list_report_files(call.user, call.study), query, _details)


@operation()
def get_report(call: StudyCall, report_id: UUID) -> ReportDetails:
    """Read how far a report has got."""
    for listed in list_report_files(call.user, call.study):
        if listed.file.pk == report_id:
            return _details(listed)
    raise NotFound("There is no such report.")


@operation()
def download_report(call: StudyCall, report_id: UUID) -> Download:
    """Download a report that is done."""
    file = reports.hand_out(call.user, call.study, report_id)
    name = f"run-{file.run.number}.{file.format}"
    return Download(name, bytes(file.content), FORMATS[file.format].content_type)


def _details(listed: Listed) -> ReportDetails:
    file = listed.file
    return ReportDetails.of(
        file, run=file.run_id, error=file.error or None, withheld=listed.withheld
    )
