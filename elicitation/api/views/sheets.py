"""Workbooks and CSV files: those that were imported, and those to fill in."""

from datetime import datetime

from elicitation.access import authorise
from elicitation.api.calls import ExpertCall, StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import XLSX, Download, Flag, Out, Page, Paging, Upload
from elicitation.errors import Forbidden
from elicitation.models import Original, Role
from elicitation.selectors import originals
from elicitation.selectors.collected import get_answer_template
from elicitation.services import imports, offline
from elicitation.services.exports import record_export
from elicitation.sheets.questionnaire.outcome import DRAFTED, Fate, Outcome


class OriginalFile(Out):
    id: int
    kind: str
    name: str | None
    """Null where the file is not for you to download."""
    sha256: str
    at: datetime


class FilledWorkbook(Upload):
    partial: Flag = False
    """Submit the whole answers even though other questions are still open."""


class WorkbookOutcome(Out):
    submitted: int
    drafted: int
    """Answers that are kept, and not submitted."""
    problems: list[str]
    """What keeps answers from being submitted."""
    remarks: list[str]


@operation(need=Role.ANALYST)
def download_answer_template(call: StudyCall, assessment_id: str) -> Download:
    """Download an empty workbook for answers that were collected elsewhere."""
    content = get_answer_template(call.user, call.contents, assessment_id)
    record_export(call.user, call.study, "answers.xlsx", content)
    return Download("answers.xlsx", content, XLSX)


@operation()
def list_originals(call: StudyCall, query: Paging) -> Page[OriginalFile]:
    """List the files that were imported, the latest first."""
    role = authorise(call.user, call.study)

    def show(original: Original) -> OriginalFile:
        is_open = originals.may_open(role, call.study, original) and not call.study.is_pseudonymous
        return OriginalFile.of(original, name=original.name if is_open else None)

    return call.page(originals.list_originals(call.user, call.study), query, show)


@operation()
def download_original(call: StudyCall, original_id: int) -> Download:
    """Download a file as it was imported."""
    if call.study.is_pseudonymous:
        raise Forbidden("The experts were promised codes, and an imported file may name them.")
    original = imports.hand_out_original(call.user, call.study, original_id)
    return Download(original.name, bytes(original.content))


@operation(need=Role.ANALYST)
def download_workbook(call: StudyCall, expert_id: str) -> Download:
    """Download an expert's questions as a workbook, for them to fill in offline."""
    content = offline.export_workbook(call.user, call.expert(expert_id))
    return Download("questionnaire.xlsx", content, XLSX)


@operation()
def upload_workbook(call: StudyCall, expert_id: str, body: FilledWorkbook) -> WorkbookOutcome:
    """Hand in an expert's workbook on their behalf. An incomplete one is kept as drafts."""
    return _outcome(offline.upload_workbook(call.user, call.expert(expert_id), **dict(body)))


@operation()
def download_own_workbook(call: ExpertCall) -> Download:
    """Download your questions as a workbook, to fill in offline."""
    return Download("questionnaire.xlsx", offline.export_workbook(call.expert, call.expert), XLSX)


@operation()
def upload_own_workbook(call: ExpertCall, body: FilledWorkbook) -> WorkbookOutcome:
    """Hand in your workbook. An incomplete one is kept as drafts."""
    return _outcome(offline.upload_workbook(call.expert, call.expert, **dict(body)))


def _outcome(outcome: Outcome) -> WorkbookOutcome:
    return WorkbookOutcome(
        submitted=len(outcome.having(Fate.SUBMITTED)),
        drafted=len(outcome.having(*DRAFTED)),
        problems=[*filter(None, [outcome.closed]), *map(str, outcome.problems)],
        remarks=[*map(str, outcome.remarks), *map(str, outcome.advice)],
    )
