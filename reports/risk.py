"""The risk part of a result, in words and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from methods.results import Driver, Judged, MeasureResult, Placing, RiskResult, Takeover
from methods.risk.matrix import VERDICTS, Matrix, Verdict, starting_matrix
from methods.risk.model import Effect, Measure, RaiseRating, WeakenEpc
from methods.wording import listed
from reports.subject import Subject
from reports.tables import Mark, Table, show
from reports.working import step_tables

VERDICT_MARKS: dict[Verdict, Mark] = {
    "acceptable": Mark("Acceptable", "No further measures are called for.", "good"),
    "tolerable": Mark("Tolerable", "Reduce it as far as is reasonably practicable.", "warn"),
    "intolerable": Mark("Intolerable", "Reduce it before the work goes ahead.", "bad"),
}
_UTMOST = {"epc": "removed", "rating": "rated 9", "condition": "at its best level"}


@dataclass(frozen=True)
class JudgedTask:
    id: str
    title: str
    depth: int
    severity: str  # its title, or nothing
    judged: Judged
    is_reduced: bool

    @property
    def before(self) -> Mark | None:
        return verdict_mark(self.judged.before)

    @property
    def after(self) -> Mark | None:
        return verdict_mark(self.judged.after)


@dataclass(frozen=True)
class Prospect:
    """A driver, with what would come of the most that can be done about it."""

    driver: Driver
    share: str
    sentences: list[str]


@dataclass(frozen=True)
class Planned:
    """A measure. ``outcome`` is None until a run has computed it as it now stands."""

    measure: Measure
    action: str
    outcome: MeasureResult | None
    sentences: list[str]


@dataclass(frozen=True)
class RiskReport:
    subject: Subject
    risk: RiskResult

    @property
    def figure_name(self) -> str:
        if self.risk.figure == "top-event":
            return "the probability of the top event"
        return "the total human error probability (HEP)"

    @property
    def assessment_title(self) -> str:
        assessed = self.subject.assessments.get(self.risk.assessment or "")
        return assessed.title if assessed else ""

    @property
    def has_own_matrix(self) -> bool:
        return self.risk.matrix != starting_matrix()

    @property
    def has_measures(self) -> bool:
        """Whether any measure counts, so that there is a before and an after."""
        return bool(self.risk.reduced)

    @property
    def before(self) -> Mark | None:
        return verdict_mark(self.risk.operation.before)

    @property
    def after(self) -> Mark | None:
        return verdict_mark(self.risk.operation.after)

    @property
    def headline(self) -> str:
        before, after = self.risk.operation.before.verdict, self.risk.operation.after.verdict
        if after is None:
            return "There is no verdict yet"
        if not self.has_measures:
            return f"The risk is {after}"
        if before == after:
            return f"The risk is {after}, with or without the measures"
        return f"The measures take the risk from {before} to {after}"

    @property
    def sentences(self) -> list[str]:
        return [*self._operation(), *self._takeovers(self.risk.takeovers), *self._outlook()]

    @cached_property
    def tasks(self) -> list[JudgedTask]:
        tree, reduced = self.subject.tree, self.risk.reduced.get(self.risk.assessment or "", {})
        titles = {severity.id: severity.title for severity in self.risk.matrix.severities}
        return [
            JudgedTask(
                id=id_,
                title=tree[id_].title,
                depth=tree.depth(id_),
                severity=titles.get(judged.severity or "", ""),
                judged=judged,
                is_reduced=id_ in reduced,
            )
            for id_, judged in self.risk.tasks.items()
        ]

    @cached_property
    def intolerable_tasks(self) -> list[JudgedTask]:
        """Those without subtasks that are still intolerable after measures."""
        leaves = (task for task in self.tasks if not self.subject.tree.children(task.id))
        return [task for task in leaves if task.judged.after.verdict == "intolerable"]

    @property
    def drivers(self) -> list[Driver]:
        """What is left to gain."""
        after = self.risk.drivers_after
        return self.risk.drivers if after is None else after

    @cached_property
    def prospects(self) -> list[Prospect]:
        return [Prospect(d, percent(d.reduction), self._prospect(d)) for d in self.drivers]

    @property
    def has_task_types(self) -> bool:
        return any(lever.kind == "gtt" for lever in self.risk.levers)

    @property
    def impasse(self) -> str:
        """What to say when no driver would lower the figure on its own."""
        if self.risk.operation.after.probability is None or not self.risk.levers:
            return ""
        if any(driver.reduction for driver in self.drivers):
            return ""
        return (
            f"No single condition or factor would lower {self.figure_name} any further. It takes "
            "several measures together, or a change to how the riskiest tasks are done."
        )

    def plan(self, measures: Sequence[Measure]) -> list[Planned]:
        """The measures, which may be newer than the run, with their effects where it has them."""
        section = self.subject.study.risk
        computed = {measure.id: measure for measure in section.measures} if section else {}
        planned = []
        for measure in measures:
            outcome = (
                self.risk.measures[measure.id] if computed.get(measure.id) == measure else None
            )
            action = f"{self._action(measure.effect)}, {_scope(measure)}"
            planned.append(Planned(measure, action, outcome, self._alone(outcome)))
        return planned

    def working(self, task: str) -> list[tuple[str, list[Table]]]:
        """How a task's HEP falls, under the title of each assessment in which it does."""
        return [
            (self.subject.assessments[id_].title, step_tables(self.subject, tasks[task].working))
            for id_, tasks in self.risk.reduced.items()
            if task in tasks
        ]

    def _operation(self) -> Iterator[str]:
        operation, matrix = self.risk.operation, self.risk.matrix
        before, after = operation.before, operation.after
        if before.band is None or after.band is None:
            return
        name = self.figure_name[0].upper() + self.figure_name[1:]
        band = matrix.bands[before.band].title
        yield f"{name} is {show(before.probability, 'probability')}, in the band “{band}”."
        if operation.severity:
            severity = matrix.severities[matrix.column(operation.severity)].title
            yield f"The severity of a failure is “{severity}”."
        if self.has_measures and after.probability == before.probability:
            yield "The measures lower some tasks, but not this figure."
        elif self.has_measures:
            band = matrix.bands[after.band].title
            figure = show(after.probability, "probability")
            yield f"With the measures it is {figure}, in the band “{band}”."

    def _outlook(self) -> Iterator[str]:
        verdict = self.risk.operation.after.verdict
        if verdict is None:
            return
        for better in reversed(VERDICTS[: VERDICTS.index(verdict)]):
            if ceiling := self.risk.ceilings.get(better):
                yield f"It would be {better} below {show(ceiling, 'probability')}."
        if verdict != "acceptable" and "acceptable" not in self.risk.ceilings:
            yield "At this severity no band is acceptable: that takes a milder consequence."

    def _takeovers(self, takeovers: Sequence[Takeover]) -> Iterator[str]:
        tree = self.subject.tree
        for each in takeovers:
            within = f" within task {each.under}" if tree[each.under].parent else ""
            yield (
                f"Task {each.task} ({tree[each.task].title}) takes over from {each.previous} as "
                f"the weakest{within}, at {show(each.hep, 'probability')}."
            )

    def _prospect(self, driver: Driver) -> list[str]:
        change = f"If {_UTMOST[driver.kind]} in {_tasks(driver.tasks)}"
        if not driver.reduction:
            return [f"{change}, the figure stays as it is."]
        figure = show(driver.probability, "probability")
        return [f"{change}, the figure falls to {figure}.", *self._takeovers(driver.takeovers)]

    def _alone(self, outcome: MeasureResult | None) -> list[str]:
        if outcome is None or not outcome.tasks:
            return []
        lowers = f"On its own it lowers {_tasks(outcome.tasks)}"
        if outcome.reduction is None:
            return [f"{lowers}."]
        if not outcome.reduction:
            return [f"{lowers}, but not the operation’s figure."]
        fall = f"{percent(outcome.reduction)}, to {show(outcome.probability, 'probability')}"
        return [f"{lowers}, and the figure by {fall}.", *self._takeovers(outcome.takeovers)]

    def _action(self, effect: Effect) -> str:
        key = (effect.kind, effect.item)
        lever = next((each for each in self.risk.levers if (each.kind, each.item) == key), None)
        title = lever.title if lever else effect.item
        if isinstance(effect, WeakenEpc):
            weakens = f"Weakens “{title}” by {effect.by * 100:.6g}%"
            return f"Removes “{title}”" if effect.by == 1 else weakens
        if isinstance(effect, RaiseRating):
            return f"Raises the rating of “{title}” to {effect.to:g}"
        if effect.kind == "gtt":
            return f"Changes the task type to {effect.to}"
        level = lever.choices.get(effect.to, effect.to) if lever else effect.to
        return f"Improves “{title}” to “{level}”"


def risk_report(subject: Subject) -> RiskReport | None:
    return RiskReport(subject, subject.result.risk) if subject.result.risk else None


def verdict_mark(placing: Placing) -> Mark | None:
    return VERDICT_MARKS[placing.verdict] if placing.verdict else None


def band_ranges(matrix: Matrix) -> list[str]:
    """What each band holds.

    >>> band_ranges(starting_matrix())[::2]
    ['below 1.00E-04', 'from 1.00E-03', 'from 1.00E-01']
    """
    edges = [show(band.at_least, "probability") for band in matrix.bands[1:]]
    return [f"below {edges[0]}", *(f"from {edge}" for edge in edges)]


def percent(share: float) -> str:
    """A share that never reads as none or all unless it is.

    >>> [percent(share) for share in (0, 0.0004, 0.019, 0.2346, 0.9999, 1)]
    ['0%', 'under 0.1%', '1.9%', '23%', 'over 99%', '100%']
    """
    if 0 < share < 0.001:
        return "under 0.1%"
    if 0.99 < share < 1:
        return "over 99%"
    return f"{share:.1%}" if 0 < share < 0.0995 else f"{share:.0%}"


def _tasks(count: int) -> str:
    return "1 task" if count == 1 else f"{count:,} tasks"


def _scope(measure: Measure) -> str:
    if measure.tasks is None:
        return "in all tasks"
    ids = [each.task for each in measure.tasks]
    return f"in {'tasks' if ids[1:] else 'task'} {listed(ids, most=6)}" if ids else "in no task"
