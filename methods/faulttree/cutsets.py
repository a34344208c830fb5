"""Minimal cut sets, held as zero-suppressed diagrams so that they can be counted unlisted."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from methods import limits
from methods.faulttree.budget import Deadline, new_manager, too_many_nodes
from methods.faulttree.building import Part
from methods.faulttree.diagram import Diagram
from methods.faulttree.table import Table, tabulate

_Chain = tuple[Any, "_Chain"] | None  # a list whose tail is shared between candidates
_IMPOSSIBLE = 1000.0  # stands for −ln 0: more than −ln of any float


class _Choice(NamedTuple):
    """A node. ``regret`` is what taking its variable costs over leaving it."""

    variable: int
    high: int
    low: int
    regret: float


_Modules = dict[int, list[_Choice]]


class _Candidate(NamedTuple):
    """A set in the making: its cost once completed, its events, and the nodes yet to follow."""

    cost: float
    ticket: int  # settles ties
    events: _Chain
    open: _Chain


class CutSets:
    """The minimal cut sets of a tree. Making them can raise ``TooLarge``."""

    def __init__(self, diagram: Diagram) -> None:
        self._diagram = diagram
        deadline = Deadline()
        nodes = sum(part.table.size for part in diagram.parts)
        manager = new_manager(ZBDDManager, limits.DIAGRAM_NODES, cache=4 * nodes)
        try:
            manager.add_vars(max(len(part.table.layers) for part in diagram.parts))
            self._tables = {part.top: _minimal(part, manager, deadline) for part in diagram.parts}
        except DDMemoryError:
            raise too_many_nodes() from None

    def count(self) -> int:
        """How many there are, exactly."""
        ways = [1] * self._diagram.variables
        for top, table in self._tables.items():
            sets = [0, 1]
            for variable, highs, lows in table.layers:
                for high, low in zip(highs, lows, strict=True):
                    sets.append(ways[variable] * sets[high] + sets[low])
            ways[top] = sets[-1]
        return ways[self._diagram.top]

    def likeliest(self, p: Sequence[float], most: int) -> list[list[int]]:
        """Up to ``most`` sets of events' numbers, such that none left out is likelier."""
        return list(self.cheapest([-math.log(x) if x else _IMPOSSIBLE for x in p], most))

    def cheapest(self, costs: Sequence[float], most: int) -> Iterator[list[int]]:
        """The sets whose events cost least in sum, cheapest first.

        A candidate is completed by the cheaper choice at every node. Each choice not taken is a
        new candidate, dearer by that node's regret.
        """
        modules = self._choices(costs)
        heap = [_Candidate(0, 0, *_take(self._diagram.top, None, None, modules))]
        tickets, ceiling = count(1), math.inf
        while heap and most:
            cost, _, events, open_ = heapq.heappop(heap)
            while open_:
                (module, node), open_ = open_
                while node != 1:
                    variable, high, low, regret = module[node]
                    if (dearer := cost + abs(regret)) < ceiling:
                        other = (
                            _take(variable, events, ((module, high), open_), modules)
                            if regret > 0
                            else (events, ((module, low), open_))
                        )
                        heapq.heappush(heap, _Candidate(dearer, next(tickets), *other))
                    if regret <= 0:
                        events, open_ = _take(variable, events, open_, modules)
                    node = low if regret > 0 else high
            yield sorted(_unchained(events))
            if len(heap) > 2 * most:
                heap = heapq.nsmallest(most, heap)
                ceiling = heap[-1].cost
            most -= 1

    def _choices(self, costs: Sequence[float]) -> _Modules:
        cost = dict(enumerate(costs))
        modules = {}
        for top, table in self._tables.items():
            least = [math.inf, 0.0]
            choices = [_Choice(0, 0, 0, 0)] * 2  # the terminals offer none
            for variable, highs, lows in table.layers:
                for high, low in zip(highs, lows, strict=True):
                    taken, left = cost[variable] + least[high], least[low]
                    least.append(min(taken, left))
                    choices.append(_Choice(variable, high, low, taken - left))
            cost[top], modules[top] = least[-1], choices
        return modules


def _minimal(part: Part, manager: ZBDDManager, deadline: Deadline) -> Table:
    """M(node) = M(low), and the variable joined to each set of M(high) that is not in M(low).

    Plain difference is enough because no gate negates: a minimal set of ``high`` that satisfies
    ``low`` is minimal there too. In a single gate the sets of ``high`` are all smaller than those
    of ``low``, so the diagram is that of its own cut sets.
    """
    if part.is_one_gate:
        return part.table
    order = [layer.variable for layer in reversed(part.table.layers)]
    terminals = manager.empty(), manager.base()
    sets = list(terminals)
    for height, (_, highs, lows) in enumerate(part.table.layers, 1):
        deadline.check()
        node = manager.singleton(len(order) - height).make_node
        for high, low in zip(highs, lows, strict=True):
            sets.append(node(sets[high] - sets[low], sets[low]))
    roots = {part.top: sets[-1]}
    del sets
    return tabulate(roots, terminals, order, deadline)


def _take(variable: int, events: _Chain, open_: _Chain, modules: _Modules) -> tuple[_Chain, _Chain]:
    """An event joins the set, while a module is still to be followed from its root."""
    if variable in modules:
        return events, ((modules[variable], -1), open_)
    return (variable, events), open_


def _unchained(chain: _Chain) -> Iterator[int]:
    while chain:
        value, chain = chain
        yield value
