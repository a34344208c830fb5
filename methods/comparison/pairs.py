"""Two results for the same tasks, task by task."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import median

from methods.comparison.correlation import Correlation, spearman
from methods.comparison.renumbering import Renumbering
from methods.results import AssessmentResult, TaskResult
from methods.tree import Tree

ROUNDING = 0.01
"""Published figures differ from exact ones by up to about this share."""

_FLOAT_NOISE = 1e-12


@dataclass(frozen=True)
class Pair:
    """Two probabilities of one thing. Either may be missing."""

    first: float | None
    second: float | None

    @property
    def ratio(self) -> float | None:
        """The second over the first, where both are above 0."""
        if not self.first or not self.second:
            return None
        ratio = self.second / self.first
        return ratio if math.isfinite(ratio) and math.isfinite(1 / ratio) else None

    @property
    def factor(self) -> float:
        """The larger over the smaller. It is infinite if they differ and there is no ratio."""
        if self.ratio is None:
            return 1.0 if self.first == self.second else math.inf
        return max(self.ratio, 1 / self.ratio)

    @property
    def rises(self) -> bool:
        return self.first is not None and self.second is not None and self.second > self.first

    def differs(self, tolerance: float = 0) -> bool:
        return self.factor > 1 + tolerance + _FLOAT_NOISE


@dataclass(frozen=True)
class TaskPair(Pair):
    """One task. An id is None on the side that lacks it."""

    first_id: str | None
    second_id: str | None
    is_leaf: bool  # on every side that has it


@dataclass(frozen=True)
class Comparison:
    """Differences of no more than ``tolerance``, a share, count as agreement."""

    tasks: list[TaskPair]  # in the order of the second outline, then those only in the first
    total: Pair
    tolerance: float

    @cached_property
    def shared(self) -> list[TaskPair]:
        """The assessed tasks that have an HEP in both."""
        return [t for t in self.tasks if t.is_leaf and None not in (t.first, t.second)]

    @cached_property
    def differing(self) -> list[TaskPair]:
        """The largest factor first."""
        apart = (task for task in self.shared if task.differs(self.tolerance))
        return sorted(apart, key=lambda task: -task.factor)

    @property
    def moved(self) -> list[TaskPair]:
        """Every task whose HEP differs, appears or disappears, the parents too."""
        return [task for task in self.tasks if task.differs(self.tolerance)]

    @cached_property
    def only_first(self) -> list[TaskPair]:
        return [t for t in self.tasks if t.is_leaf and t.second is None and t.first is not None]

    @cached_property
    def only_second(self) -> list[TaskPair]:
        return [t for t in self.tasks if t.is_leaf and t.first is None and t.second is not None]

    @cached_property
    def correlation(self) -> Correlation:
        return spearman([t.first or 0 for t in self.shared], [t.second or 0 for t in self.shared])

    @cached_property
    def median_ratio(self) -> float | None:
        """Taken on the logarithms, so that swapping the sides gives its reciprocal."""
        logs = [math.log(task.ratio) for task in self.shared if task.ratio]
        return math.exp(median(logs)) if logs else None


def compare_assessments(
    first: AssessmentResult, second: AssessmentResult, tree: Tree
) -> Comparison:
    """Two assessments of one study."""
    same = {task.id: task.id for task in tree.ordered}
    tasks = _pairs(first.tasks, second.tasks, (tree, tree), same)
    return Comparison(list(tasks), Pair(first.total, second.total), ROUNDING)


def compare_runs(
    first: AssessmentResult, second: AssessmentResult, trees: tuple[Tree, Tree], fates: Renumbering
) -> Comparison:
    """One assessment at two times. ``fates`` says what became of each task of the first."""
    tasks = _pairs(first.tasks, second.tasks, trees, fates)
    return Comparison(list(tasks), Pair(first.total, second.total), 0)


def _pairs(
    first: Mapping[str, TaskResult],
    second: Mapping[str, TaskResult],
    trees: tuple[Tree, Tree],
    fates: Renumbering,
) -> Iterator[TaskPair]:
    origins = {new: old for old, new in fates.items()}
    for new in (task.id for task in trees[1].ordered):
        old = origins.get(new)
        is_leaf = not trees[1].children(new) and not (old and trees[0].children(old))
        yield TaskPair(first[old].hep if old else None, second[new].hep, old, new, is_leaf)
    for old in (task.id for task in trees[0].ordered if fates[task.id] not in trees[1]):
        yield TaskPair(first[old].hep, None, old, None, not trees[0].children(old))
