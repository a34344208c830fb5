"""The top event of the fault tree in every draw, exact in each."""

from collections.abc import Callable, Mapping

import numpy as np

from methods.arrays import floats
from methods.faulttree.diagram import Diagram, compile_tree
from methods.faulttree.model import Event, FaultTree
from methods.results import Result, TopUncertainty, TopVariant
from methods.uncertainty import summary
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled, Trace

_PARTS = 20  # a large tree can take minutes, so it is solved in parts with progress between


class TopEvent:
    """Gathers the HEPs of a tree's events while the assessments are sampled."""

    def __init__(self, tree: FaultTree | None, random: Draws, left_out: Draws) -> None:
        self._tree, self._random, self._left_out = tree, random, left_out
        self._events = {event.id: event for event in tree.events} if tree else {}
        self.steps = 2 * _PARTS if tree else 0
        self._at_random: dict[str, Sampled] = {}
        self._without: dict[str, Sampled] = {}

    def keep(
        self, assessment: str, random: Mapping[str, Sampled], left_out: Mapping[str, Sampled]
    ) -> None:
        for id_, event in self._events.items():
            if event.assessment == assessment and event.task is not None:
                self._at_random[id_], self._without[id_] = random[event.task], left_out[event.task]

    def conclude(self, result: Result, step: Callable[[], None]) -> TopUncertainty | None:
        """A tree without a point result, such as one that is too large, is not tried again."""
        if self._tree is None:
            return None
        if result.fault_tree is None or (point := result.fault_tree.top) is None:
            return TopUncertainty(top=None, without={})
        diagram = compile_tree(self._tree)
        without = summary.figures(self._top(diagram, self._without, self._left_out, step).values)
        return TopUncertainty(
            top=summary.interval(self._top(diagram, self._at_random, self._random, step)),
            without={
                expert: TopVariant(top=top, ratio=summary.ratio(top, point))
                for expert, top in zip(self._left_out.weights, without, strict=True)
            },
        )

    def _top(
        self, diagram: Diagram, heps: Mapping[str, Sampled], draws: Draws, step: Callable[[], None]
    ) -> Sampled:
        trace = Trace(draws)
        events = (heps.get(id_) or _fixed(self._events[id_], draws) for id_ in diagram.events)
        table, top = floats([trace.use(event) for event in events]).T, trace.nothing()
        for rows in np.array_split(np.flatnonzero(~np.isnan(table).any(axis=-1)), _PARTS):
            top[rows] = diagram.probability(table[rows])
            step()
        return trace.conclude(top)


def _fixed(event: Event, draws: Draws) -> Sampled:
    trace, probability = Trace(draws), event.probability or 0
    return trace.conclude(trace.bounded("events", [event.id], event.p05, probability, event.p95))
