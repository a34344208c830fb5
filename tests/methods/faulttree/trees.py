"""Trees for tests, and their answers by enumerating every state in exact fractions."""

from fractions import Fraction
from itertools import product
from math import prod

from hypothesis import strategies as st

from methods.faulttree.model import FaultTree


def tree_of(gates, events):
    """``gates`` maps an id to (kind or k, inputs), the top first; ``events`` to a probability."""
    return FaultTree(
        top=next(iter(gates)),
        gates=[
            {"id": id_, "inputs": list(inputs)}
            | ({"kind": kind} if isinstance(kind, str) else {"kind": "atleast", "k": kind})
            for id_, (kind, inputs) in gates.items()
        ],
        events=[{"id": id_, "probability": p} for id_, p in events.items()],
    )


@st.composite
def small_trees(draw):
    probabilities = st.floats(0.001, 0.999) | st.sampled_from([0, 1e-30, 1e-9, 0.1, 1 - 1e-12, 1])
    events = {f"E{n}": draw(probabilities) for n in range(draw(st.integers(1, 7)))}
    gates, loose = {}, []
    for n in range(draw(st.integers(1, 7))):
        known = st.sampled_from([*events, *gates])
        inputs = draw(st.lists(known, min_size=min(2, len(events)), max_size=4, unique=True))
        gates[f"G{n}"] = draw(_kinds(inputs)), inputs
        loose = [id_ for id_ in loose if id_ not in inputs] + [f"G{n}"]
    return tree_of({"top": (draw(_kinds(loose)), loose)} | gates, events)


def _kinds(inputs):
    return st.sampled_from(["and", "or"]) | st.integers(1, len(inputs))


def tangled(size):
    """Any two neighbours in a square grid. No order of its events gives a small diagram."""
    cells = list(product(range(size), repeat=2))
    pairs = {
        f"{x},{y}+{right}": ("and", [f"{x},{y}", f"{x + right},{y + 1 - right}"])
        for (x, y), right in product(cells, (0, 1))
        if max(x + right, y + 1 - right) < size
    }
    return tree_of({"top": ("or", pairs)} | pairs, {f"{x},{y}": 0.01 for x, y in cells})


def redundant(trains, parts):
    """Every train must fail, and any part fails its train: parts ** trains cut sets."""
    gates = {f"T{t}": ("or", [f"E{t}-{n}" for n in range(parts)]) for t in range(trains)}
    events = {f"E{t}-{n}": 0.01 / (n + 1) for t in range(trains) for n in range(parts)}
    return tree_of({"top": ("and", gates)} | gates, events)


class Enumeration:
    def __init__(self, tree):
        self.gates = {gate.id: gate for gate in tree.gates}
        self.p = {event.id: Fraction(event.probability) for event in tree.events}
        self.states = [
            frozenset(id_ for id_, occurs in zip(self.p, bits, strict=True) if occurs)
            for bits in product((False, True), repeat=len(self.p))
        ]

    def occurs(self, id_, state):
        if not (gate := self.gates.get(id_)):
            return id_ in state
        needed = {"and": len(gate.inputs), "or": 1, "atleast": gate.k}[gate.kind]
        return sum(self.occurs(input_, state) for input_ in gate.inputs) >= needed

    def probability(self, gate="top", **given):
        p = self.p | given
        return sum(
            prod(p[id_] if id_ in state else 1 - p[id_] for id_ in p)
            for state in self.states
            if self.occurs(gate, state)
        )

    def cut_sets(self):
        failing = [state for state in self.states if self.occurs("top", state)]
        return {state for state in failing if not any(other < state for other in failing)}
