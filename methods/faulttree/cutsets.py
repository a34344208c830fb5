"""Minimal cut sets, held as zero-suppressed diagrams so that they can be counted unlisted."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from oxidd.util import DDMemoryError
from oxidd.zbdd import ZBDDManager

from methods import limits
from methods.faulttree.budget import Deadline, too_many_nodes
from methods.faulttree.building import Part
from methods.faulttree.diagram import Diagram
from methods.faulttree.table import Table, tabulate

_Chain = tuple[Any, "_Chain"] | None  # a list whose tail is shared between candidates
_IMPOSSIBLE = 1000.0  # stands for −ln 0: more than −ln of any float


class _Choices(NamedTuple):
    """A module's diagram. ``regret`` is what taking a node's variable costs over leaving it."""

    variable: list[int]
    high: list[int]
    low: list[int]
    regret: list[float]


class CutSets:
    """The minimal cut sets of a tree. Making them can raise ``TooLarge``."""

    def __init__(self, diagram: Diagram) -> None:
        self._diagram = diagram
        deadline = Deadline()
        nodes = sum(part.table.size for part in diagram.parts)
        manager = ZBDDManager(limits.DIAGRAM_NODES, min(max(4 * nodes, 1024), 2**20), 1)
        try:
            manager.add_vars(max(len(part.table.layers) for part in diagram.parts))
            self._tables = {part.top: _minimal(part, manager, deadline) for part in diagram.parts}
        except DDMemoryError:
            raise too_many_nodes() from None

    def count(self) -> int:
        """How many there are, exactly."""
        ways = [1] * self._diagram.variables
        for top, table in self._tables.items():
            sets = np.zeros(table.size, dtype=object)
            sets[1] = 1
            for variable, nodes, high, low in table.layers:
                sets[nodes] = ways[variable] * sets[high] + sets[low]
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
        ticket = count(1)
        heap: list[tuple[float, int, _Chain, _Chain]] = [
            (0.0, 0, None, ((modules[self._diagram.top], -1), None))
        ]
        ceiling = math.inf

        def take(variable: int, events: _Chain, open_: _Chain) -> tuple[_Chain, _Chain]:
            if variable in modules:
                return events, ((modules[variable], -1), open_)
            return (variable, events), open_

        for _ in range(most):
            if not heap:
                return
            cost, _, events, open_ = heapq.heappop(heap)
            while open_:
                (module, node), open_ = open_
                variables, highs, lows, regrets = module
                while node != 1:
                    regret, variable = regrets[node], variables[node]
                    if (dearer := cost + abs(regret)) < ceiling:
                        if regret > 0:
                            other = take(variable, events, ((module, highs[node]), open_))
                        else:
                            other = events, ((module, lows[node]), open_)
                        heapq.heappush(heap, (dearer, next(ticket), *other))
                    if regret > 0:
                        node = lows[node]
                    else:
                        events, open_ = take(variable, events, open_)
                        node = highs[node]
            yield sorted(_unchained(events))
            if len(heap) > 2 * most:
                heap = heapq.nsmallest(most, heap)
                ceiling = heap[-1][0]

    def _choices(self, costs: Sequence[float]) -> dict[int, _Choices]:
        cost = dict(enumerate(costs))
        modules = {}
        for top, table in self._tables.items():
            least, regret = np.zeros((2, table.size))
            least[0] = math.inf
            links = np.zeros((3, table.size), dtype=int)
            for variable, nodes, high, low in table.layers:
                taken, left = cost[variable] + least[high], least[low]
                least[nodes], regret[nodes] = np.minimum(taken, left), taken - left
                links[0, nodes], links[1, nodes], links[2, nodes] = variable, high, low
            cost[top] = least[-1]
            modules[top] = _Choices._make([*links.tolist(), regret.tolist()])
        return modules


def _minimal(part: Part, manager: ZBDDManager, deadline: Deadline) -> Table:
    """M(node) = M(low), and the variable joined to each set of M(high) that is not in M(low).

    Plain difference is enough because no gate negates: a minimal set of ``high`` that satisfies
    ``low`` is minimal there too.
    """
    order = [layer.variable for layer in reversed(part.table.layers)]
    terminals = manager.empty(), manager.base()
    sets = list(terminals)
    for height, (_, _, high, low) in enumerate(part.table.layers, 1):
        deadline.check()
        node = manager.singleton(len(order) - height).make_node
        pairs = zip(high.tolist(), low.tolist(), strict=True)
        sets += [node(sets[with_] - sets[without], sets[without]) for with_, without in pairs]
    roots = {part.top: sets[-1]}
    del sets
    return tabulate(roots, terminals, order, deadline)


def _unchained(chain: _Chain) -> Iterator[int]:
    while chain:
        value, chain = chain
        yield value
