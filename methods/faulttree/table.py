"""A decision diagram copied into arrays, so that numpy can evaluate it a layer at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, pairwise
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray
from oxidd.bdd import BDDFunction
from oxidd.zbdd import ZBDDFunction

from methods import limits
from methods.faulttree.budget import Deadline, too_many_nodes

Function = TypeVar("Function", BDDFunction, ZBDDFunction)
_BETWEEN_CHECKS = 2**14


class Layer(NamedTuple):
    """The nodes that test one variable, and where each leads if it does and does not occur."""

    variable: int
    nodes: slice
    high: NDArray[np.intp]
    low: NDArray[np.intp]


@dataclass(frozen=True)
class Table:
    """Node 0 is false and node 1 is true. Layers run upwards: a node follows those it leads to."""

    layers: list[Layer]
    roots: dict[int, int]  # a gate, and the node that stands for it
    size: int

    def chances(self, p: NDArray[Any]) -> NDArray[Any]:
        """P(node) = p × P(high) + (1 − p) × P(low). The first axis of ``p`` is the variable."""
        chance = np.empty((self.size, *p.shape[1:]), p.dtype)
        chance[0], chance[1] = 0, 1
        for variable, nodes, high, low in self.layers:
            chance[nodes] = p[variable] * chance[high] + (1 - p[variable]) * chance[low]
        return chance


def tabulate(
    roots: dict[int, Function],
    terminals: tuple[Function, Function],
    order: Sequence[int],
    deadline: Deadline,
) -> Table:
    """Copy what ``roots`` lead to. ``order`` gives the variable at each level, from the top."""
    found = list(dict.fromkeys([*terminals, *roots.values()]))
    numbers = {function: n for n, function in enumerate(found)}
    levels, children = [], []
    for function in islice(found, 2, None):  # the list grows as it is read
        levels.append(function.node_level())
        for child in function.cofactors() or ():
            children.append(number := numbers.setdefault(child, len(found)))
            if number == len(found):
                found.append(child)
        if len(levels) % _BETWEEN_CHECKS == 0:
            deadline.check()
            if len(found) > limits.DIAGRAM_NODES // 2:  # a node takes more room here
                raise too_many_nodes()

    level = np.array(levels)
    upwards = np.argsort(-level, kind="stable")
    level = level[upwards]
    place = np.arange(len(found))
    place[upwards + 2] = np.arange(2, len(found))
    high, low = place[children[::2]][upwards], place[children[1::2]][upwards]
    edges = [0, *(np.flatnonzero(level[1:] != level[:-1]) + 1).tolist(), len(level)]
    layers = [
        Layer(order[level[start]], slice(start + 2, stop + 2), high[start:stop], low[start:stop])
        for start, stop in pairwise(edges)
    ]
    return Table(layers, {gate: int(place[numbers[f]]) for gate, f in roots.items()}, len(found))
