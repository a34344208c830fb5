"""What a task list would do to a study as it now stands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from elicitation import merging, outline
from elicitation.access import authorise
from elicitation.consequences import SetsAside, ask_first, with_decisions, without_tasks
from elicitation.documents import fragment
from elicitation.errors import Refused
from elicitation.models import Role, Study, User
from elicitation.outline import Row
from elicitation.selectors.studies import get_contents, get_outline
from elicitation.sheets.columns import Layout
from elicitation.sheets.grid import Book, Problem
from elicitation.sheets.tasks import TaskList, is_marine, read_tasks
from methods import StudyError
from methods.heart.model import HeartAssessment
from methods.heart.options import PRESETS
from methods.questions import Key
from methods.survey import Survey
from methods.wording import printable

_NEW = "*new*"


@dataclass(frozen=True)
class TaskInstructions:
    """How the analyst says that a task list is to be read, and laid over the study's tasks."""

    layout: Layout | None = None
    assessment: str = ""  # the id of the HEART assessment that takes the types and conditions,
    preset: str = ""  # or of the preset for a new one; with neither, the one that fits best
    remove_missing: bool = False  # whether tasks that the list lacks are taken out
    match_ids: bool = True  # whether a known id with another title is still the same task
    skip_unknown: bool = False  # whether a type or conditions that are not understood are left out


@dataclass(frozen=True)
class Target:
    """The assessment that takes the decisions. It has a ``preset`` if it is yet to be added."""

    assessment: HeartAssessment
    preset: str = ""


@dataclass(frozen=True)
class TaskPlan:
    listed: TaskList
    how: TaskInstructions
    target: Target
    old: Sequence[Row]
    survey: Survey = field(repr=False)

    @cached_property
    def same(self) -> dict[str, Row]:
        """The study's task that each listed id stands for."""
        return merging.match(self.old, self.listed.rows, by_id=self.how.match_ids)

    @cached_property
    def reworded(self) -> list[Row]:
        """The tasks that share nothing but their id with one in the list."""
        sure = merging.match(self.old, self.listed.rows, by_id=False)
        likely = merging.match(self.old, self.listed.rows)
        return [row for code, row in likely.items() if code not in sure]

    @cached_property
    def missing(self) -> list[Row]:
        """The tasks that the list lacks, but for the top one."""
        present = {merging.top_of(self.old), *self.same.values()}
        return [row for row in self.old if row not in present]

    @cached_property
    def rows(self) -> list[Row]:
        """The outline afterwards."""
        gone = set(self.missing) if self.how.remove_missing else set()
        kept = [row for row in self.old if row not in gone]
        return merging.merge(self.old, self.listed.tasks, self.same, kept)

    @cached_property
    def decisions(self) -> dict[Key, Any]:
        """Those that differ from what the panel has decided, by the tasks' ids afterwards."""
        leaves = {row.code for row in outline.leaves(self.rows)}
        return {
            Key(self.target.assessment.id, task, question): answer
            for task, question, answer in self.listed.nominations
            if task in leaves and not _alike(answer, self.decided(task, question))
        }

    @property
    def is_news(self) -> bool:
        return self.rows != list(self.old) or bool(self.decisions)

    @cached_property
    def problems(self) -> Sequence[Problem]:
        return self.listed.problems or list(self._faults())

    @cached_property
    def losses(self) -> Sequence[str]:
        """The answers that would be stale or no longer asked for, by the tasks' present ids."""
        gone = outline.lost_leaves(self.old, self.rows)
        after = with_decisions(without_tasks(self.survey, gone), self._asked_before)
        try:
            ask_first(self.survey, after, "")
        except SetsAside as losses:
            return losses.causes
        return ()

    @property
    def outranked(self) -> list[str]:
        """The tasks in which a decision would stand in place of experts' own nominations."""
        voted = (key.task for key in self._asked_before if self.survey.answers(key).experts)
        return list(dict.fromkeys(filter(None, voted)))

    def decided(self, task: str, question: str) -> Any:
        """The panel's standing decision on a listed task, if there is one."""
        key = self._key_before(task, question)
        decision = self.survey.answers(key).decision if key else None
        return decision.answer if decision else None

    @cached_property
    def _asked_before(self) -> dict[Key, Any]:
        decisions = self.decisions.items()
        keyed = ((self._key_before(key.task or "", key.question), new) for key, new in decisions)
        return {key: answer for key, answer in keyed if key}

    def _key_before(self, task: str, question: str) -> Key | None:
        earlier = self.same.get(task)
        key = earlier and Key(self.target.assessment.id, earlier.code, question)
        return key if key in self.survey.questions else None

    def _faults(self) -> Iterator[Problem]:
        """What the study document would refuse, laid at the row of the task concerned."""
        sheet, assessment = self.listed.layout.sheet, self.target.assessment
        try:
            tree = fragment(tasks=outline.as_data(self.rows))
        except StudyError as error:
            yield from (Problem(sheet, f"In the study, {each}") for each in error.problems)
            return
        places = {task.row.code: task.place for task in self.listed.tasks}
        alone = Survey(tree.model_copy(update={"assessments": [assessment]}))
        for fault in with_decisions(alone, self.decisions).methods[assessment.id].faults():
            if fault.judgement and (task := fault.judgement.task):
                yield Problem(places[task], f"In “{assessment.title}”, {fault.cause}.")


def get_task_plan(viewer: User, study: Study | None, book: Book, how: TaskInstructions) -> TaskPlan:
    """Without a study, it is the plan for a new one."""
    old, document = [], fragment()
    if study:
        authorise(viewer, study, Role.ANALYST)
        old, document = get_outline(viewer, study), get_contents(viewer, study).document()
    survey = Survey(document)
    target = _target(survey, how, marine=is_marine(book, how.layout))
    listed = read_tasks(book, how.layout, target.assessment, skip_unknown=how.skip_unknown)
    return TaskPlan(listed, how, target, old, survey)


def hearts_of(survey: Survey) -> Mapping[str, HeartAssessment]:
    return {a.id: a for a in survey.study.assessments if isinstance(a, HeartAssessment)}


def _target(survey: Survey, how: TaskInstructions, *, marine: bool) -> Target:
    hearts = hearts_of(survey)
    fitting = [code for code, heart in hearts.items() if not marine or heart.table != "heart"]
    if how.assessment or (fitting and not how.preset):
        if heart := hearts.get(how.assessment or fitting[0]):
            return Target(heart)
        raise Refused(f"The study has no HEART assessment “{printable(how.assessment)}”.")
    wanted = how.preset or ("sohra-ahp" if marine else "heart-direct")
    if preset := next((each for each in PRESETS if each.id == wanted), None):
        fields = {**preset.options, "id": "heart", "title": preset.title}
        unsaved = HeartAssessment.model_validate(fields).model_copy(update={"id": _NEW})
        return Target(unsaved, preset.id)
    raise Refused(f"There is no HEART preset “{printable(wanted)}”.")


def _alike(answer: Any, other: Any) -> bool:
    """The order of conditions makes no difference."""
    both_lists = isinstance(answer, list) and isinstance(other, list)
    return set(answer) == set(other) if both_lists else bool(answer == other)
