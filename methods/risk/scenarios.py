"""One assessment's HEPs under many sets of changes at once. Each set is a row of an array."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from methods.arrays import Floats, floats
from methods.results import AssessmentResult, Takeover, TaskResult
from methods.risk.levers import Lever
from methods.risk.model import Covered, Effect
from methods.tree import Tree, combine, rule_of

LeverKey = tuple[str, str]  # a kind of effect and its item


class Move(NamedTuple):
    """An effect on one lever: a ratio of at most 1 for every task, in the order of the tree."""

    lever: Lever
    settings: dict[str, str | float]
    ratios: Floats


class Baseline:
    """An assessment as it was computed, and the levers that its method offers."""

    def __init__(self, tree: Tree, outcome: AssessmentResult, levers: Iterable[Lever]) -> None:
        self.tree, self.outcome = tree, outcome
        self.levers: dict[LeverKey, Lever] = {(each.kind, each.item): each for each in levers}
        self.index = {task.id: n for n, task in enumerate(tree.ordered)}
        self.ids = np.array(list(self.index), dtype=object)
        self.leaves = np.array([self.index[task.id] for task in tree.leaves], dtype=int)
        self.raw = floats([_uncapped(outcome.tasks[id_]) for id_ in self.index])

    def move(self, effect: Effect, tasks: Sequence[Covered] | None = None) -> Move | None:
        """None if the assessment lacks the lever. A task that is better already stays as it is."""
        lever = self.levers.get((effect.kind, effect.item))
        shift = lever.shift(effect) if lever else None
        if lever is None or shift is None:
            return None
        ratios = np.ones(len(self.index))
        ratios[[self.index[id_] for id_ in lever.settings]] = np.minimum(shift.ratios, 1)
        if tasks is not None:
            ratios[~self._under({each.task for each in tasks})] = 1
        return Move(lever, dict(zip(lever.settings, shift.settings, strict=True)), ratios)

    def ratios(self, moves: Iterable[Move]) -> Floats:
        """Levers multiply. Of several moves of one lever, the strongest counts."""
        strongest: dict[LeverKey, Floats] = {}
        for move in moves:
            key: LeverKey = (move.lever.kind, move.lever.item)
            strongest[key] = np.minimum(strongest.get(key, 1), move.ratios)
        product = np.ones(len(self.index))
        for key in sorted(strongest):  # in one order, so that rounding cannot favour fewer moves
            product *= strongest[key]
        return product

    def solve(self, scenarios: Sequence[Iterable[Move]]) -> "Solved":
        """A capped HEP falls from its raw value. NaN stands for a task that has no HEP."""
        ratios = np.stack([self.ratios(moves) for moves in scenarios])
        raw = self.raw * np.where(np.isinf(self.raw), 1, ratios)
        heps = np.minimum(raw, 1)
        leaders = np.tile(np.arange(len(self.index)), (len(scenarios), 1))
        for task in reversed(self.tree.ordered):
            below = [self.index[child.id] for child in self.tree.children(task.id)]
            if below and (rule := rule_of(task)):
                at, parts = self.index[task.id], heps.take(below, axis=1)
                raw[:, at] = combine(rule, parts)
                heps[:, at] = np.minimum(raw[:, at], 1)
                if rule == "maximum":
                    worst = np.take(below, parts.argmax(axis=1))
                    leaders[:, at] = leaders[np.arange(len(scenarios)), worst]
        return Solved(self, raw, heps, leaders)

    def _under(self, ids: set[str]) -> NDArray[np.bool_]:
        for task in self.tree.ordered:
            if task.parent in ids:
                ids.add(task.id)
        return np.array([id_ in ids for id_ in self.index], dtype=bool)


@dataclass(frozen=True)
class Solved:
    """Arrays of scenarios by tasks. A task's leader is the one that sets it by maximum rules."""

    baseline: Baseline
    raw: Floats
    heps: Floats
    leaders: NDArray[np.int_]

    def of(self, task: str) -> Floats:
        return self.heps[:, self.baseline.index[task]]

    def takeovers(self, tops: Iterable[str]) -> list[list[Takeover]]:
        """For each scenario, where another task sets a maximum than in the first."""
        ids = self.baseline.ids
        found: list[list[Takeover]] = [[] for _ in self.heps]
        for at in dict.fromkeys(at for top in tops for at in self._maxima(top)):
            leaders = self.leaders[:, at]
            for row in np.flatnonzero(leaders != leaders[0]):
                names = {"under": ids[at], "previous": ids[leaders[0]], "task": ids[leaders[row]]}
                found[row].append(Takeover(hep=self.heps[row, at], **names))
        return found

    def _maxima(self, id_: str) -> Iterator[int]:
        """The maximum rules that bear on a task's HEP in the first scenario."""
        tree, at = self.baseline.tree, self.baseline.index[id_]
        below, rule = tree.children(id_), rule_of(tree[id_])
        if not below or np.isnan(self.heps[0, at]):
            return
        if rule == "maximum":
            yield at
            below = (tree.ordered[self.leaders[0, at]],)
        elif rule == "minimum":
            below = (min(below, key=lambda child: self.of(child.id)[0]),)
        for child in below:
            yield from self._maxima(child.id)


def _uncapped(task: TaskResult) -> float:
    if task.hep is None:
        return np.nan
    overflowed = task.raw_hep is None and "raw_hep" in task.model_fields_set
    return np.inf if overflowed else task.raw_hep or task.hep
