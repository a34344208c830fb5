"""Workbooks and CSV files: lists that are imported, and the questionnaire for use offline."""

from datetime import datetime
from typing import Annotated

from pydantic import Field

from elicitation.access import authorise
from elicitation.api.calls import ExpertCall, StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, Flag, Out, Page, Paging, Recorded, Upload
from elicitation.consequences import SetsAside
from elicitation.errors import Forbidden, Refused
from elicitation.models import Original, Role
from elicitation.selectors import originals
from elicitation.selectors.collected import AnswerInstructions, get_answer_template, get_collected
from elicitation.selectors.task_lists import TaskInstructions, get_task_plan
from elicitation.services import collected, imports, offline
from elicitation.services.audit import acting
from elicitation.services.exports import record_export
from elicitation.sheets.answers.findings import Doubt
from elicitation.sheets.questionnaire.outcome import DRAFTED, Fate, Outcome
from elicitation.sources import Source
from methods.fields import Id
from methods.wording import listed, shown

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


Notes = Annotated[list[str], Field(description="What was assumed, or passed over.")]


class TaskSheet(Upload):
    assessment: Id = ""
    """The HEART assessment that takes the task types and conditions in the sheet."""
    preset: Id = ""
    """Or the preset for a new one. With neither, the one that fits best."""
    remove_missing: Flag = False
    """Take out the tasks that the sheet lacks."""
    match_ids: Flag = True
    """A known id with another title is still the same task."""
    set_aside: Flag = False
    """Go ahead even though answers on record would no longer count."""


class AnswerSheet(Upload):
    assessment: Id
    replies: dict[Id, Id] = {}
    """To what the sheet leaves in doubt. A refusal names each doubt and its possible replies."""
    by_columns: Flag = False
    """Read matrices the other way round: a cell says how much its column outweighs its row."""


class Imported(Out):
    changed: bool
    """False if the study held all of it already."""
    notes: Notes


class ImportedAnswers(Recorded):
    notes: Notes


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


@operation()
def import_tasks(call: StudyCall, body: TaskSheet) -> Imported:
    """Lay a task list over the study's tasks. Its columns are known by their headings."""
    source = _source(body)
    book = source.listing  # read before the study is locked
    how = TaskInstructions(**body.given("assessment", "preset", "remove_missing", "match_ids"))
    with acting(call.user, call.study):
        plan = get_task_plan(call.user, call.study, book, how)
        if not (body.set_aside or plan.problems) and plan.losses:
            raise SetsAside(*plan.losses)
        plan = imports.import_tasks(call.user, call.study, source, how)
    return Imported(changed=plan.is_news, notes=[*plan.listed.notes])


@operation()
def import_experts(call: StudyCall, body: Upload) -> Imported:
    """Seat the experts in a list. No mail is sent."""
    plan = imports.import_experts(call.user, call.study, _source(body))
    return Imported(changed=bool(plan.news), notes=[*plan.listed.notes])


@operation()
def import_answers(call: StudyCall, body: AnswerSheet) -> ImportedAnswers:
    """Record answers that were collected elsewhere, all or none."""
    source, how = _source(body), AnswerInstructions(body.assessment, body.replies, body.by_columns)
    read = get_collected(call.user, call.contents, source.book.visible, how)
    if read.open_doubts:
        raise Refused(*map(str, read.problems), *map(_asked, read.open_doubts))
    count = collected.import_answers(call.user, call.study, source, how)
    return ImportedAnswers(recorded=count, notes=[*source.book.notes_on_visible, *read.notes])


@operation(need=Role.ANALYST)
def download_answer_template(call: StudyCall, assessment_id: str) -> Download:
    """Download an empty workbook for answers that were collected elsewhere."""
    content = get_answer_template(call.user, call.contents, assessment_id)
    record_export(call.user, call.study, "answers.xlsx", content)
    return Download("answers.xlsx", content, _XLSX)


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
    return Download("questionnaire.xlsx", content, _XLSX)


@operation()
def upload_workbook(call: StudyCall, expert_id: str, body: FilledWorkbook) -> WorkbookOutcome:
    """Hand in an expert's workbook on their behalf. An incomplete one is kept as drafts."""
    return _outcome(offline.upload_workbook(call.user, call.expert(expert_id), **dict(body)))


@operation()
def download_own_workbook(call: ExpertCall) -> Download:
    """Download your questions as a workbook, to fill in offline."""
    return Download("questionnaire.xlsx", offline.export_workbook(call.expert, call.expert), _XLSX)


@operation()
def upload_own_workbook(call: ExpertCall, body: FilledWorkbook) -> WorkbookOutcome:
    """Hand in your workbook. An incomplete one is kept as drafts."""
    return _outcome(offline.upload_workbook(call.expert, call.expert, **dict(body)))


def _source(upload: Upload) -> Source:
    return Source(upload.name, upload.content)


def _asked(doubt: Doubt) -> str:
    options = listed([shown(option.id) for option in doubt.options], "or")
    return f"{doubt.place}: {doubt.prompt} Give replies.{doubt.name} as {options}."


def _outcome(outcome: Outcome) -> WorkbookOutcome:
    return WorkbookOutcome(
        submitted=len(outcome.having(Fate.SUBMITTED)),
        drafted=len(outcome.having(*DRAFTED)),
        problems=[*filter(None, [outcome.closed]), *map(str, outcome.problems)],
        remarks=[*map(str, outcome.remarks), *map(str, outcome.advice)],
    )
