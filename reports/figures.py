"""The figures that charts draw, picked out of a result and its working."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from methods.results import Step
from methods.slim.model import SlimAssessment
from reports.subject import Assessed, TaskView

_BUILT_UP = 12
_PROFILED = 26


@dataclass(frozen=True)
class Effect:
    id: str
    name: str  # its id and title
    multiplier: float
    share: float
    effect: float


@dataclass(frozen=True)
class BuildUp:
    """A HEART task. Its strongest condition comes first."""

    task: TaskView
    gep: float
    effects: list[Effect]

    @property
    def end(self) -> float:
        """The HEP before any cap."""
        return self.task.outcome.raw_hep or self.task.hep or self.gep


@dataclass(frozen=True)
class Factor:
    id: str
    title: str
    weight: float


@dataclass(frozen=True)
class Anchor:
    name: str
    sli: float
    hep: float


@dataclass(frozen=True)
class Fuzzy:
    """``upper`` is a triangle (l, m, u), or like ``lower`` a trapezoid (a1, a2, a3, a4, H1, H2)."""

    name: str
    upper: list[float]
    lower: list[float] | None = None
    crisp: float | None = None


def build_ups(assessed: Assessed) -> list[BuildUp]:
    """The riskiest tasks of a HEART assessment, or none if none of them has a condition."""
    found = []
    for task in assessed.ranked[:_BUILT_UP]:
        if gep := task.outcome.gep:
            rows = zip(
                task.outcome.multipliers or {}, _rows(task.outcome.working, "effects"), strict=True
            )
            effects = [Effect(id_, *row[:4]) for id_, row in rows]
            found.append(BuildUp(task, gep, sorted(effects, key=lambda each: -each.effect)))
    return found if any(each.effects for each in found) else []


def factors(assessed: Assessed) -> list[Factor]:
    """The factors of a SLIM assessment once they have weights, the heaviest first."""
    weights = assessed.outcome.weights or {}
    psfs = assessed.options.psfs if isinstance(assessed.options, SlimAssessment) else ()
    found = [Factor(psf.id, psf.title, weights[psf.id]) for psf in psfs if psf.id in weights]
    return sorted(found, key=lambda factor: -factor.weight)


def indexed(assessed: Assessed) -> list[tuple[TaskView, float]]:
    """The tasks that have a success likelihood index, with it, from the lowest."""
    found = [(task, task.outcome.sli) for task in assessed.leaves if task.outcome.sli is not None]
    return sorted(found, key=lambda pair: pair[1])


def profiles(assessed: Assessed) -> list[tuple[TaskView, dict[str, float]]]:
    """The rated tasks with the lowest indices, with their ratings."""
    rated = [(task, task.outcome.ratings) for task, _ in indexed(assessed) if task.outcome.ratings]
    return rated[:_PROFILED]


def anchors(assessed: Assessed) -> list[Anchor]:
    return [Anchor(*row[:3]) for row in _rows(assessed.outcome.working, "anchors")]


def scale_terms(assessed: Assessed) -> list[Fuzzy]:
    return [Fuzzy(*row) for row in _rows(assessed.outcome.working, "scale")]


def averaged_terms(assessed: Assessed) -> list[Fuzzy]:
    """Each factor's importance, where the experts gave it in words."""
    rows = _rows(assessed.outcome.working, "weights") if scale_terms(assessed) else []
    return [
        Fuzzy(name, upper, lower[0] if lower else None, crisp)
        for name, upper, *lower, crisp, _ in rows
    ]


def fuzzy_weights(assessed: Assessed, task: str | None) -> list[Fuzzy]:
    """By fuzzy AHP: those of a task's conditions, or without a task those of the factors."""
    working = (assessed.outcome if task is None else assessed.tasks[task].outcome).working
    rows = _rows(working, "fuzzy-weights")
    return [Fuzzy(name, triangle, None, crisp) for name, _, triangle, crisp, _ in rows]


def _rows(working: Iterable[Step], id_: str) -> list[list[Any]]:
    return next((step.rows for step in working if step.id == id_), [])
