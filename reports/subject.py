"""What a report is about: a study document, its result, and what to call the experts."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from methods import Study
from methods.document import Assessment
from methods.questions import PANEL
from methods.results import AssessmentResult, AssessmentUncertainty, Interval, Result, TaskResult
from methods.survey import NOMINATIONS
from methods.tree import Tree
from reports.tables import Cell, Mark, reliability

NO_RESULT = Mark("No result", "There is not yet enough to compute it. It never counts as 0.")
CAPPED = Mark("Capped", "The arithmetic gave more than 1, which is reported as 1.", "warn")
PROVISIONAL = Mark("Provisional", "It rests on votes that the panel has not confirmed.", "warn")
DECIDED = Mark(
    "Panel decision", "A decision gave one of its figures, or outranked experts’ answers.", "info"
)
_OUTRIGHT = {"hep", "hep-answers", "hep-decision", "sli-decision"}


@dataclass(frozen=True)
class TaskView:
    """One task under one assessment."""

    id: str
    title: str
    parent: str | None
    depth: int  # 0 at the top
    is_leaf: bool
    outcome: TaskResult
    interval: Interval | None = None  # once the uncertainty has been analysed

    @property
    def label(self) -> str:
        return f"{self.id} {self.title}"

    @property
    def cell(self) -> Cell:
        return Cell(self.id, "task", self.label)

    @property
    def hep(self) -> float | None:
        return self.outcome.hep

    @property
    def lacks_rule(self) -> bool:
        return not self.is_leaf and self.outcome.rule is None

    @property
    def reliability(self) -> Cell:
        return reliability(self.outcome)

    @cached_property
    def marks(self) -> list[Mark]:
        """The panel usually sets task types and conditions, so that alone earns no mark."""
        outcome = self.outcome
        decisions = [basis for basis in outcome.basis if basis.decided]
        applies = {
            NO_RESULT: outcome.hep is None,
            CAPPED: (outcome.raw_hep or 0) > 1,
            PROVISIONAL: outcome.provisional,
            DECIDED: any(b.outranked or b.question not in NOMINATIONS for b in decisions),
        }
        return [mark for mark, true in applies.items() if true]


@dataclass(frozen=True)
class Subject:
    """An expert who is not in ``names`` goes by their id, so pseudonyms need no other change."""

    study: Study
    result: Result
    names: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def tree(self) -> Tree:
        return Tree(self.study.tasks)

    @cached_property
    def assessments(self) -> dict[str, "Assessed"]:
        return {
            each.id: Assessed(self, each.id, each.title, self.result.assessments[each.id])
            for each in self.study.assessments
        }

    @property
    def leading(self) -> "Assessed | None":
        """The assessment by which the risk is judged, or else the first."""
        named = (
            self.assessments.get(self.result.risk.assessment or "") if self.result.risk else None
        )
        return named or next(iter(self.assessments.values()), None)

    def name(self, author: str) -> str:
        seat = self.result.panel.get(author)
        coded = f"{author} (simulated)" if seat and seat.simulated else author
        return "The panel" if author == PANEL else self.names.get(author, coded)


@dataclass(frozen=True)
class Assessed:
    """One assessment's results, beside the tasks that they belong to."""

    subject: Subject
    id: str
    title: str
    outcome: AssessmentResult

    @property
    def options(self) -> Assessment:
        return next(each for each in self.subject.study.assessments if each.id == self.id)

    @property
    def uncertainty(self) -> AssessmentUncertainty | None:
        analysed = self.subject.result.uncertainty
        return analysed.assessments[self.id] if analysed else None

    @cached_property
    def tasks(self) -> dict[str, TaskView]:
        """In the order of the outline."""
        tree = self.subject.tree
        intervals = self.uncertainty.tasks if self.uncertainty else {}
        return {
            task.id: TaskView(
                id=task.id,
                title=task.title,
                parent=task.parent,
                depth=tree.depth(task.id),
                is_leaf=not tree.children(task.id),
                outcome=self.outcome.tasks[task.id],
                interval=intervals.get(task.id),
            )
            for task in tree.ordered
        }

    @cached_property
    def places(self) -> dict[str, int]:
        """Of each task in the outline, counted from 1."""
        return {id_: place for place, id_ in enumerate(self.tasks, 1)}

    @property
    def is_outright(self) -> bool:
        """No task has conditions or ratings behind it: its HEP or its SLI was simply given."""
        return all(step.id in _OUTRIGHT for task in self.leaves for step in task.outcome.working)

    @property
    def siblings(self) -> list["Assessed"]:
        """Every assessment of the study, this one too."""
        return list(self.subject.assessments.values())

    @cached_property
    def leaves(self) -> list[TaskView]:
        return [task for task in self.tasks.values() if task.is_leaf]

    @cached_property
    def ranked(self) -> list[TaskView]:
        """The assessed tasks that have a result, the riskiest first."""
        known = [task for task in self.leaves if task.hep is not None]
        return sorted(known, key=lambda task: (task.hep, task.outcome.raw_hep or 0), reverse=True)

    @cached_property
    def riskiest(self) -> list[TaskView]:
        """Every task that shares the highest HEP."""
        return [task for task in self.ranked if task.hep == self.ranked[0].hep]

    @property
    def legend(self) -> list[Mark]:
        return list(dict.fromkeys(mark for task in self.tasks.values() for mark in task.marks))

    def children(self, parent: str | None) -> list[TaskView]:
        tree = self.subject.tree
        below = tree.roots if parent is None else tree.children(parent)
        return [self.tasks[task.id] for task in below]

    def ancestors(self, task: TaskView) -> list[TaskView]:
        """From the top down."""
        if task.parent is None:
            return []
        parent = self.tasks[task.parent]
        return [*self.ancestors(parent), parent]

    def under(self, top: TaskView) -> list[TaskView]:
        """A task and all below it."""
        found = {top.id: top}
        for task in self.tasks.values():
            if task.parent in found:
                found[task.id] = task
        return list(found.values())

    def neighbours(self, task: TaskView) -> tuple[TaskView | None, TaskView | None]:
        padded = [None, *self.tasks.values(), None]
        index = list(self.tasks).index(task.id)
        return padded[index], padded[index + 2]
