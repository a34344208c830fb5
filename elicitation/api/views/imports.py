"""Lists and answers from workbooks and CSV files, previewed or imported."""

from typing import Annotated, Any

from pydantic import Field

from elicitation.api.calls import AccountCall, StudyCall
from elicitation.api.layouts import LayoutRead, ListUpload, SheetUpload
from elicitation.api.operations import operation
from elicitation.api.shapes import XLSX, Download, Flag, Out, Recorded
from elicitation.consequences import SetsAside
from elicitation.errors import NotFound, Refused
from elicitation.selectors.collected import AnswerInstructions, get_collected
from elicitation.selectors.expert_lists import ExpertPlan, Placing, get_expert_plan
from elicitation.selectors.task_lists import TaskInstructions, TaskPlan, get_task_plan
from elicitation.services import collected, imports
from elicitation.services.audit import acting
from elicitation.sheets import experts, tasks
from elicitation.sheets.answers.findings import Doubt, Newcomer
from elicitation.sheets.answers.reading import Answer, Collected
from elicitation.sheets.grid import Book
from methods.fields import Id
from methods.wording import listed, shown

_TEMPLATES = {"tasks": tasks.task_template, "experts": experts.expert_template}

Notes = Annotated[list[str], Field(description="What was assumed, or passed over.")]


class TaskSheet(ListUpload):
    assessment: Id = ""
    """The HEART assessment that takes the task types and conditions in the sheet."""
    preset: Id = ""
    """Or the preset for a new one. With neither, the one that fits best."""
    remove_missing: Flag = False
    """Take out the tasks that the sheet lacks."""
    match_ids: Flag = True
    """A known id with another title is still the same task."""
    skip_unknown: Flag = False
    """Leave out a task type or conditions that are not understood."""
    set_aside: Flag = False
    """Go ahead even though answers on record would no longer count."""


class AnswerSheet(SheetUpload):
    assessment: Id
    replies: dict[Id, Id] = {}
    """To what the sheet leaves in doubt. A refusal names each doubt and its possible replies."""
    by_columns: Flag = False
    """Read matrices the other way round: a cell says how much its column outweighs its row."""


class Preview(Out):
    problems: list[str]
    """What keeps the file from being imported."""


class ListPreview(Preview):
    sheets: list[str]
    """Those that hold something."""
    layout: LayoutRead


class TaskRead(Out):
    place: str
    id: str
    title: str
    parent: str | None
    structure: str
    dependency: str
    task_type: str | None
    epcs: list[str] | None
    same_as: str | None
    """The study's task that it stands for. Null if it is new, and while there are problems."""


class TasksPreview(ListPreview):
    tasks: list[TaskRead]
    assessment: str | None
    """That would take the task types and conditions."""
    preset: str | None
    """Or the preset of the one that would be added for them."""
    missing: list[str] = []
    """The study's tasks that the sheet lacks."""
    outranked: list[str] = []
    """The tasks in which the sheet would overrule experts' nominations."""
    set_aside: list[str] = []
    """The answers that would no longer count."""


class ExpertRead(Out):
    """As the sheet has them. Nothing here comes from the panel, or says which seat is theirs."""

    place: str
    name: str
    email: str
    position: str
    years: float | None
    education: str
    new: bool
    filled: list[str]
    """The fields that the panel lacks, and would gain."""
    differing: list[str]
    """The fields that the panel has otherwise, and would keep."""


class ExpertsPreview(ListPreview):
    experts: list[ExpertRead]


class AnswerRead(Out):
    place: str
    task: str | None
    question: str
    by: str | None
    """An expert's id. Null for a newcomer."""
    newcomer: str | None
    """The name under which they would be seated."""
    answer: Any
    reason: str
    cr: float | None
    """The consistency ratio of comparisons."""
    changed: bool
    earlier: Any
    """The answer on record, if there is one."""


class OpenDoubt(Out):
    name: str
    """Its key in `replies`."""
    place: str
    prompt: str
    options: list[str]


class AnswersPreview(Preview):
    answers: list[AnswerRead]
    doubts: list[OpenDoubt]
    """Each needs a reply before the file can be imported."""


class Imported(Out):
    changed: bool
    """False if the study held all of it already. With a preview, whether it would change."""
    notes: Notes


class ImportedTasks(Imported):
    preview: TasksPreview | None


class ImportedExperts(Imported):
    preview: ExpertsPreview | None


class ImportedAnswers(Recorded):
    notes: Notes
    preview: AnswersPreview | None
    """With it, `recorded` is how many would be."""


@operation()
def import_tasks(call: StudyCall, body: TaskSheet) -> ImportedTasks:
    """Lay a task list over the study's tasks, or preview that."""
    source = body.source()
    book = source.listing  # read before the study is locked
    how = TaskInstructions(
        body.layout.applied(book, tasks.ROLES, tasks.guess_layout),
        **body.given("assessment", "preset", "remove_missing", "match_ids", "skip_unknown"),
    )
    if body.preview:
        plan = get_task_plan(call.user, call.study, book, how)
    else:
        with acting(call.user, call.study):
            plan = get_task_plan(call.user, call.study, book, how)
            if not (body.set_aside or plan.problems) and plan.losses:
                raise SetsAside(*plan.losses)
            plan = imports.import_tasks(call.user, call.study, source, how)
    return ImportedTasks(
        changed=not plan.problems and plan.is_news,
        notes=[*plan.listed.notes],
        preview=_tasks(book, plan) if body.preview else None,
    )


@operation()
def import_experts(call: StudyCall, body: ListUpload) -> ImportedExperts:
    """Seat the experts in a list, or preview that. No mail is sent."""
    source, preview = body.source(), None
    layout = body.layout.applied(source.listing, experts.ROLES, experts.guess_layout)
    if body.preview:
        plan = get_expert_plan(call.user, call.study, source.listing, layout)
        read = [*map(_expert, plan.placings)]
        preview = ExpertsPreview(**_list(source.listing, plan), experts=read)
    else:
        plan = imports.import_experts(call.user, call.study, source, layout)
    changed = not plan.problems and bool(plan.news)
    return ImportedExperts(changed=changed, notes=[*plan.listed.notes], preview=preview)


@operation()
def import_answers(call: StudyCall, body: AnswerSheet) -> ImportedAnswers:
    """Record answers that were collected elsewhere, all or none, or preview that."""
    source, how = body.source(), AnswerInstructions(body.assessment, body.replies, body.by_columns)
    read = get_collected(call.user, call.contents, source.book.visible, how)
    notes = [*source.book.notes_on_visible, *read.notes]
    if body.preview:
        count = 0 if read.obstacles else sum(answer.is_news for answer in read.answers)
        return ImportedAnswers(recorded=count, notes=notes, preview=_answers(read))
    if read.open_doubts:
        raise Refused(*map(str, read.problems), *map(_asked, read.open_doubts))
    count = collected.import_answers(call.user, call.study, source, how)
    return ImportedAnswers(recorded=count, notes=notes, preview=None)


@operation()
def download_list_template(call: AccountCall, list_id: str) -> Download:
    """Download an empty workbook for a list. The id is `tasks` or `experts`."""
    if list_id not in _TEMPLATES:
        raise NotFound(f"There are templates for {listed(_TEMPLATES)}.")
    return Download(f"{list_id}.xlsx", _TEMPLATES[list_id](), XLSX)


def _list(book: Book, plan: TaskPlan | ExpertPlan) -> dict[str, Any]:
    return {
        "problems": [*map(str, plan.problems)],
        "sheets": [sheet.name for sheet in book.sheets if sheet.rows],
        "layout": LayoutRead.about(plan.listed.layout),
    }


def _tasks(book: Book, plan: TaskPlan) -> TasksPreview:
    """What follows for the study is worked out only from a sound list."""
    same, effects = {}, {}
    if not plan.problems:
        same = {code: row.code for code, row in plan.same.items()}
        missing = [row.code for row in plan.missing]
        effects = {"missing": missing, "outranked": plan.outranked, "set_aside": [*plan.losses]}
    return TasksPreview(
        **_list(book, plan),
        **effects,
        tasks=[_task(task, same.get(task.row.code)) for task in plan.listed.tasks],
        assessment=None if plan.target.preset else plan.target.assessment.id,
        preset=plan.target.preset or None,
    )


def _task(task: tasks.ListedTask, same_as: str | None) -> TaskRead:
    row = task.row
    rule = {"structure": row.structure, "dependency": row.dependency}
    return TaskRead.of(task, id=row.code, title=row.title, same_as=same_as, **rule)


def _expert(placing: Placing) -> ExpertRead:
    return ExpertRead.of(
        placing.listed,
        name=placing.listed.person.name,
        email=placing.listed.person.email,
        new=placing.seat is None,
        filled=placing.filled,
        differing=placing.differing,
    )


def _answers(read: Collected) -> AnswersPreview:
    """A doubt's options go by id, as their titles name the panel."""
    return AnswersPreview(
        problems=read.obstacles,
        answers=[*map(_answer, read.answers)],
        doubts=[OpenDoubt.of(d, options=[each.id for each in d.options]) for d in read.open_doubts],
    )


def _answer(answer: Answer) -> AnswerRead:
    author, key = answer.author, answer.question.key
    return AnswerRead.of(
        answer,
        task=key.task,
        question=key.question,
        by=None if isinstance(author, Newcomer) else author,
        newcomer=author.name if isinstance(author, Newcomer) else None,
        answer=answer.value,
        changed=answer.is_news,
        earlier=answer.earlier and answer.earlier.answer,
    )


def _asked(doubt: Doubt) -> str:
    options = listed([shown(option.id) for option in doubt.options], "or")
    return f"{doubt.place}: {doubt.prompt} Give replies.{doubt.name} as {options}."
