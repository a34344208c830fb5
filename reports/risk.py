"""The risk part of a result, in words and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from methods.results import Driver, Judged, RiskResult
from methods.risk.matrix import VERDICTS, starting_matrix
from methods.risk.model import Measure
from methods.wording import capital
from reports.measures import Planned, Prospect, plan_measures, prospect, takeover_sentences
from reports.subject import Subject
from reports.tables import Mark, Table, show
from reports.verdicts import verdict_mark
from reports.working import step_tables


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
        takeovers = takeover_sentences(self.subject.tree, self.risk.takeovers)
        return [*self._operation(), *takeovers, *self._outlook()]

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
        return [prospect(self.subject.tree, driver) for driver in self.drivers]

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
        return plan_measures(self.subject, self.risk, measures)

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
        name = capital(self.figure_name)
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


def risk_report(subject: Subject) -> RiskReport | None:
    return RiskReport(subject, subject.result.risk) if subject.result.risk else None
