"""The ``risk`` section of a study document: severities, the matrix and the measures."""

import datetime
from collections.abc import Container, Iterator
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field

from methods import limits
from methods.errors import Problem
from methods.fields import Id, Line, Number, Part, Text, Title, distinct_ids, repeated
from methods.risk.matrix import Matrix, starting_matrix
from methods.wording import listed, shown

EffectKind = Literal["epc", "gtt", "rating", "condition"]
Figure = Literal["total", "top-event"]
Status = Literal["proposed", "agreed", "done", "dropped"]


class WeakenEpc(Part):
    """HEART: take the share ``by`` off a condition's APOA. 1 removes the condition."""

    kind: Literal["epc"]
    item: Id
    by: Annotated[Number, Field(gt=0, le=1)]


class SaferType(Part):
    """HEART: redesign the task so that it is of another generic type."""

    kind: Literal["gtt"]
    to: Id

    @property
    def item(self) -> str:
        """A task has only one type, so there is nothing to name."""
        return ""


class RaiseRating(Part):
    """SLIM: bring a factor's rating up to ``to``."""

    kind: Literal["rating"]
    item: Id
    to: Annotated[Number, Field(gt=1, le=9)]


class ImproveCondition(Part):
    """CREAM: bring a condition up to the level ``to``."""

    kind: Literal["condition"]
    item: Id
    to: Id


Effect = Annotated[
    WeakenEpc | SaferType | RaiseRating | ImproveCondition, Field(discriminator="kind")
]


class Covered(Part):
    """A task, with everything below it."""

    task: Id


def _written_as_a_day(value: object) -> object:
    if isinstance(value, datetime.date) or (isinstance(value, str) and value.count("-") == 2):
        return value
    raise ValueError('must be a date, such as "2025-03-01"')


class Measure(Part):
    """Something to be done, and what the analyst expects of it. A dropped one does not count."""

    id: Id
    title: Title
    owner: Line = ""
    date: Annotated[datetime.date, BeforeValidator(_written_as_a_day)] | None = None
    status: Status = "proposed"
    tasks: Annotated[list[Covered], Field(max_length=limits.TASKS)] | None = Field(
        default=None, description="Left out for a measure that covers every task."
    )
    effect: Effect
    reason: Text = Field(default="", description="Why an effect of this size is expected.")


class TaskSeverity(Part):
    """The severity of a task, and of those below it that have none of their own."""

    task: Id
    severity: Id


class Risk(Part):
    """How the study's figures are judged, and what is to be done about them."""

    figure: Figure = Field(default="total", description="What stands for the operation.")
    assessment: Id | None = Field(
        default=None, description="Gives the total and the tasks' HEPs. The first, if left out."
    )
    matrix: Matrix | None = Field(default=None, description="Ours, if left out.")
    severity: Id | None = Field(default=None, description="Of the operation.")
    task_severities: list[TaskSeverity] = Field(default=[], max_length=limits.TASKS)
    measures: Annotated[
        list[Measure], Field(max_length=limits.MEASURES), AfterValidator(distinct_ids)
    ] = []

    @classmethod
    def presumed(cls, *, has_fault_tree: bool) -> Self:
        """For a study that has no such section yet."""
        return cls(figure="top-event" if has_fault_tree else "total")

    @property
    def matrix_in_force(self) -> Matrix:
        return self.matrix or starting_matrix()

    def problems(self, tasks: Container[str]) -> Iterator[Problem]:
        """References that lead nowhere. What later answers can undo is a warning instead."""
        classes = [severity.id for severity in self.matrix_in_force.severities]
        given = {f"risk, task {each.task}": each.severity for each in self.task_severities}
        for place, severity in ({"risk": self.severity} | given).items():
            if severity is not None and severity not in classes:
                cause = f"must be {listed(map(shown, classes), 'or')}, not {shown(severity)}"
                yield Problem(f"{place}, field severity", cause)
        lists = {"risk, field task_severities": [each.task for each in self.task_severities]} | {
            f"risk, measure {measure.id}, field tasks": [each.task for each in measure.tasks or []]
            for measure in self.measures
        }
        for place, ids in lists.items():
            if unknown := [shown(id_) for id_ in ids if id_ not in tasks]:
                yield Problem(place, f"there is no task {listed(unknown, 'or')}")
            if twice := repeated(ids):
                yield Problem(place, f"names task {listed(twice)} more than once")
