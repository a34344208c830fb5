"""The exact probability of a fault tree's top event, for any probabilities of its events."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from methods.faulttree.budget import TooLarge
from methods.faulttree.building import Part, build
from methods.faulttree.model import FaultTree
from methods.faulttree.structure import Structure, modules_of, structure_of
from methods.faulttree.table import Table

__all__ = ["Diagram", "TooLarge", "compile_tree"]

_CELLS = 2**22  # nodes × rows that are evaluated at once: 32 MB


@dataclass(frozen=True, eq=False)
class Diagram:
    """A compiled tree. It holds the events and gates that lead to the top, in the tree's order."""

    events: tuple[str, ...]
    gates: tuple[str, ...]
    parts: list[Part]  # each after those that it uses

    @property
    def top(self) -> int:
        return self.parts[-1].top

    @cached_property
    def variables(self) -> int:
        """How many numbers the events, the gates and the modules take up."""
        return max(len(self.events) + len(self.gates), *(part.top + 1 for part in self.parts))

    def probability(self, p: ArrayLike) -> NDArray[np.float64]:
        """The top probability, of shape (...), for probabilities of shape (..., events)."""
        given = np.asarray(p, dtype=float)
        if given.shape[-1:] != (len(self.events),):
            raise ValueError(f"expected {len(self.events)} probabilities a row, not {given.shape}")
        rows = given.reshape(-1, len(self.events))
        top = np.empty(len(rows))
        step = max(1, _CELLS // max(self.variables, *(part.table.size for part in self.parts)))
        for start in range(0, len(rows), step):
            batch = rows[start : start + step]
            chances = np.empty((self.variables, len(batch)))
            chances[: len(self.events)] = batch.T
            for part in self.parts:
                chances[part.top] = part.table.root_chances(chances)
            top[start : start + step] = chances[self.top]
        return top.reshape(given.shape[:-1])

    def gate_probabilities(self, p: Sequence[float]) -> dict[str, float]:
        """The probability of each gate, except those inside a large module."""
        chances = self.chances(p)
        found: dict[int, float] = {}
        for table in self._gate_tables:
            chance = table.chances(chances)
            found |= {gate: chance[node] for gate, node in table.roots.items()}
        gates = enumerate(self.gates, len(self.events))
        return {id_: float(found[gate]) for gate, id_ in gates if gate in found}

    @cached_property
    def _gate_tables(self) -> list[Table]:
        return [part.every_gate() for part in self.parts]

    def chances(self, p: Sequence[Any]) -> list[Any]:
        """The probability of every event and module, by number, in floats or decimals."""
        chances = [*p, *[0] * (self.variables - len(p))]
        for part in self.parts:
            chances[part.top] = part.table.chances(chances)[-1]
        return chances


def compile_tree(tree: FaultTree) -> Diagram:
    """The diagram of a tree that has no ``problems``, or ``TooLarge``.

    Trees that differ only in titles and probabilities share a cached diagram.

    >>> gates = [
    ...     {"id": "top", "kind": "and", "inputs": ["G1", "G2"]},
    ...     {"id": "G1", "kind": "or", "inputs": ["A", "B"]},
    ...     {"id": "G2", "kind": "or", "inputs": ["A", "C"]},
    ... ]
    >>> events = [{"id": id_, "probability": 0.1} for id_ in "ABC"]
    >>> diagram = compile_tree(FaultTree(top="top", gates=gates, events=events))
    >>> diagram.probability([[0.1, 0.1, 0.1], [0, 0.5, 0.5]]).round(6).tolist()
    [0.109, 0.25]
    """
    return _compile(structure_of(tree))


@lru_cache(maxsize=4)
def _compile(structure: Structure) -> Diagram:
    return Diagram(structure.events, structure.gates, build(modules_of(structure)))
