"""The one figure that stands for the operation, under many sets of changes at once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from methods.arrays import Floats
from methods.faulttree.diagram import Diagram, compile_tree
from methods.faulttree.model import FaultTree
from methods.results import Takeover
from methods.risk.scenarios import Baseline, Move, Solved

Scenario = Sequence[tuple[str, Move]]  # each move, with the assessment that it is made in

_TAKEOVERS = 5  # the most that are named for one scenario


class Forecast(NamedTuple):
    """Scenario by scenario. ``figures`` is None if the operation has no figure."""

    solved: dict[str, Solved]
    figures: Floats | None
    takeovers: list[list[Takeover]]


@dataclass(frozen=True)
class Operation:
    """The top event of ``fault_tree``, or without one the total of the only baseline."""

    baselines: Mapping[str, Baseline]
    figure: float | None
    fault_tree: FaultTree | None = None

    def forecast(self, scenarios: Sequence[Scenario]) -> Forecast:
        """Takeovers are told against the first scenario."""
        solved = {
            id_: baseline.solve([[m for at, m in each if at == id_] for each in scenarios])
            for id_, baseline in self.baselines.items()
        }
        takeovers: list[list[Takeover]] = [[] for _ in scenarios]
        if self.figure is None:
            return Forecast(solved, None, takeovers)
        for id_, tasks in self._sources.items():
            for found, more in zip(takeovers, solved[id_].takeovers(tasks), strict=True):
                found += more
        largest = [sorted(found, key=lambda each: -each.hep)[:_TAKEOVERS] for found in takeovers]
        figures = np.full(len(scenarios), self.figure)
        if self._sources and any(scenarios):
            changed = [row for row, moves in enumerate(scenarios) if moves]
            figures[changed] = self._figures(solved, changed, self.figure)
        return Forecast(solved, figures, largest)

    def _figures(self, solved: Mapping[str, Solved], rows: list[int], before: float) -> Floats:
        if self.fault_tree is None:
            ((id_, (root,)),) = self._sources.items()
            return solved[id_].of(root)[rows]
        events = {event.id: event for event in self.fault_tree.events}
        inputs = np.empty((1 + len(rows), len(self._diagram.events)))
        for column, event in enumerate(events[id_] for id_ in self._diagram.events):
            if event.assessment and event.task:
                inputs[0, column] = solved[event.assessment].baseline.outcome.tasks[event.task].hep
                inputs[1:, column] = solved[event.assessment].of(event.task)[rows]
            else:
                inputs[:, column] = event.probability
        distinct, places = np.unique(inputs, axis=0, return_inverse=True)
        tops = self._diagram.probability(distinct)[places.ravel()]
        return np.where(tops[1:] < tops[0], np.minimum(tops[1:], before), before)  # not by rounding

    @cached_property
    def _diagram(self) -> Diagram:
        assert self.fault_tree is not None
        return compile_tree(self.fault_tree)

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        """The tasks that the figure is made from, by assessment."""
        if self.fault_tree is None:
            return {id_: [each.tree.roots[0].id] for id_, each in self.baselines.items()}
        sources: defaultdict[str, list[str]] = defaultdict(list)
        for event in self.fault_tree.events:
            if event.assessment and event.task:
                sources[event.assessment].append(event.task)
        return dict(sources)


def reduction(before: float, after: float) -> float:
    """The share of a probability that is taken off.

    >>> reduction(0.5, 0.125), reduction(0, 0)
    (0.75, 0.0)
    """
    return max(1 - after / before, 0.0) if before else 0.0
