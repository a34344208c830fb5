"""The task tree, and the four rules by which a parent combines its children."""

from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from methods import limits
from methods.arrays import Floats, floats
from methods.errors import Problem
from methods.grouping import grouped
from methods.records import Task
from methods.wording import listed, shown

Rule = Literal["minimum", "product", "maximum", "sum"]

RULES: dict[tuple[str | None, str | None], Rule] = {
    ("parallel", "high"): "minimum",
    ("parallel", "low"): "product",
    ("serial", "high"): "maximum",
    ("serial", "low"): "sum",
}
_OPERATIONS: dict[Rule, np.ufunc] = {
    "minimum": np.minimum,
    "product": np.multiply,
    "maximum": np.maximum,
    "sum": np.add,
}


class Tree:
    """Tasks by id and in reading order: depth first, siblings as the document has them."""

    def __init__(self, tasks: Iterable[Task]) -> None:
        self._tasks = {task.id: task for task in tasks}
        below = grouped(self._tasks.values(), lambda task: task.parent)
        self._children = {parent: tuple(children) for parent, children in below.items()}
        self.roots = self._children.get(None, ())

        self._depths: dict[str, int] = {}
        pending = [(root, 0) for root in reversed(self.roots)]
        while pending:
            task, depth = pending.pop()
            self._depths[task.id] = depth
            pending += [(child, depth + 1) for child in reversed(self.children(task.id))]
        self.ordered = tuple(self._tasks[id_] for id_ in self._depths)
        self.leaves = tuple(task for task in self.ordered if task.id not in self._children)

    def __getitem__(self, id_: str) -> Task:
        return self._tasks[id_]

    def __contains__(self, id_: object) -> bool:
        return id_ in self._tasks

    def children(self, id_: str) -> tuple[Task, ...]:
        return self._children.get(id_, ())

    def depth(self, id_: str) -> int:
        """0 for a root."""
        return self._depths[id_]

    def problems(self) -> Iterator[Problem]:
        """What keeps the tasks from being a tree within the limits."""
        for task in self._tasks.values():
            if task.parent is not None and task.parent not in self:
                yield _problem(task.id, "parent", f"there is no task {shown(task.parent)}")
            if task.structure and not task.dependency:
                yield _problem(task.id, "dependency", 'a structure needs one: "high" or "low"')
            if task.dependency and not task.structure:
                cause = 'a dependency needs one: "serial" or "parallel"'
                yield _problem(task.id, "structure", cause)
            if self._depths.get(task.id) == limits.DEPTH:
                cause = f"the task is {limits.DEPTH + 1} levels deep; the limit is {limits.DEPTH}"
                yield _problem(task.id, "parent", cause)
        for cycle in self._cycles():
            cause = f"the task lies under itself, in a circle made of {listed(cycle)}"
            yield _problem(cycle[0], "parent", cause)

    def _cycles(self) -> Iterator[list[str]]:
        seen = set(self._depths)
        for start in self._tasks:
            path: list[str] = []
            id_: str | None = start
            while id_ in self._tasks and id_ not in seen:
                seen.add(id_)
                path.append(id_)
                id_ = self._tasks[id_].parent
            if id_ in path:
                yield path[path.index(id_) :]


def rule_of(task: Task) -> Rule | None:
    """How a task combines its children, or None if it has no structure."""
    return RULES.get((task.structure, task.dependency))


def combine(rule: Rule, heps: ArrayLike) -> Floats:
    """A parent's HEP from its children's, along the last axis. A sum is not yet capped at 1.

    The rules are those of Uflaz et al. 2022 (navigation), table 1.

    >>> [float(combine(rule, [0.5, 0.25])) for rule in RULES.values()]
    [0.25, 0.125, 0.5, 0.75]
    """
    return floats(_OPERATIONS[rule].reduce(floats(heps), axis=-1))


def union(heps: ArrayLike) -> Floats:
    """The chance of at least one of independent errors: 1 − ∏(1 − p), accurate for tiny p.

    >>> float(union([0.5, 0.5]))
    0.75
    """
    with np.errstate(divide="ignore"):  # log 0, for an error that is certain
        return floats(0 - np.expm1(np.log1p(-floats(heps)).sum(axis=-1)))


def _problem(task: str, field: str, cause: str) -> Problem:
    return Problem(f"task {task}, field {field}", cause)
