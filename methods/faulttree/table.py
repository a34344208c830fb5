"""A decision diagram copied into plain lists, to be evaluated for one case or for many at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from oxidd.bdd import BDDFunction
from oxidd.zbdd import ZBDDFunction

from methods import limits
from methods.faulttree.budget import Deadline, too_many_nodes

_Function = BDDFunction | ZBDDFunction
_BETWEEN_CHECKS = 2**14


class Layer(NamedTuple):
    """The nodes that test one variable, and where each leads if it does and does not occur."""

    variable: int
    highs: list[int]
    lows: list[int]


@dataclass(frozen=True)
class Table:
    """Node 0 is false and node 1 is true. Layers run upwards: a node follows those it leads to."""

    layers: list[Layer]
    roots: dict[int, int]  # a gate, and the node that stands for it
    size: int

    def chances(self, p: Sequence[Any]) -> list[Any]:
        """P(node) = p × P(high) + (1 − p) × P(low), in floats or decimals. The root is last."""
        chance: list[Any] = [0, 1]
        for variable, highs, lows in self.layers:
            yes, no = p[variable], 1 - p[variable]
            for high, low in zip(highs, lows, strict=True):
                chance.append(yes * chance[high] + no * chance[low])
        return chance

    def root_chances(self, p: NDArray[np.float64]) -> NDArray[np.float64]:
        """The same for the root alone, in each column of ``p`` (variables, cases)."""
        chance = np.empty((self.size, p.shape[1]))
        chance[0], chance[1] = 0, 1
        start = 2
        for variable, highs, lows in self._arrays:
            stop = start + len(highs)
            chance[start:stop] = p[variable] * chance[highs] + (1 - p[variable]) * chance[lows]
            start = stop
        return chance[-1:].ravel()

    @cached_property
    def _arrays(self) -> list[tuple[int, NDArray[np.intp], NDArray[np.intp]]]:
        return [(variable, np.array(high), np.array(low)) for variable, high, low in self.layers]


def vote_table(gate: int, k: int, inputs: Sequence[int]) -> Table:
    """The diagram of ``k`` out of independent inputs, which is known without a search.

    >>> vote_table(9, 2, [0, 1, 2]).chances([0.5, 0.5, 0.5])[-1]
    0.5
    """
    at_least = [1] + [0] * k  # the node for so many of the inputs seen so far
    layers, size = [], 2
    for seen, variable in enumerate(reversed(inputs), 1):
        layers.append(layer := Layer(variable, [], []))
        for j in open_counts(k, seen, len(inputs)):
            layer.highs.append(at_least[j - 1])
            layer.lows.append(at_least[j])
            at_least[j], size = size, size + 1
    return Table(layers, {gate: size - 1}, size)


def open_counts(k: int, seen: int, inputs: int) -> range:
    """The counts, highest first, that ``seen`` inputs can give and the rest can raise to ``k``."""
    return range(min(k, seen), max(0, k - (inputs - seen) - 1), -1)


def tabulate(
    roots: Mapping[int, _Function],
    terminals: tuple[_Function, _Function],
    order: Sequence[int],
    deadline: Deadline,
) -> Table:
    """Copy what ``roots`` lead to. ``order`` gives the variable at each level, from the top."""
    found = list(dict.fromkeys([*terminals, *roots.values()]))
    numbers = {function: n for n, function in enumerate(found)}
    levels, highs, lows = [0, 0], [0, 1], [0, 1]
    size = len(found)
    for done, function in enumerate(islice(found, 2, None), 1):  # the list grows as it is read
        high, low = function.cofactors() or terminals
        levels.append(function.node_level() or 0)
        highs.append(number := numbers.setdefault(high, size))
        if number == size:
            found.append(high)
            size += 1
        lows.append(number := numbers.setdefault(low, size))
        if number == size:
            found.append(low)
            size += 1
        if done % _BETWEEN_CHECKS == 0:
            deadline.check()
            if size > limits.DIAGRAM_NODES // 2:  # a node takes more room here
                raise too_many_nodes()

    upwards = sorted(range(2, size), key=levels.__getitem__, reverse=True)
    place = [0, 1, *upwards]
    for position, node in enumerate(upwards, 2):
        place[node] = position
    layers = []
    for level, group in groupby(upwards, levels.__getitem__):
        nodes = list(group)
        layers.append(
            Layer(order[level], [place[highs[n]] for n in nodes], [place[lows[n]] for n in nodes])
        )
    return Table(layers, {gate: place[numbers[f]] for gate, f in roots.items()}, size)
