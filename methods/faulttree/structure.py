"""A fault tree as numbered nodes, split into modules that share no events."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterable, Mapping
from typing import NamedTuple

from methods.faulttree.model import FaultTree


class Vote(NamedTuple):
    """A gate of any kind: it occurs when ``k`` of its inputs do."""

    k: int
    inputs: tuple[int, ...]

    @property
    def is_or(self) -> bool:
        return self.k == 1

    @property
    def is_and(self) -> bool:
        return self.k == len(self.inputs)


class Structure(NamedTuple):
    """The part of a tree that leads to its top. Events are numbered first, then gates."""

    events: tuple[str, ...]
    gates: tuple[str, ...]
    votes: tuple[Vote, ...]
    top: int


class Module(NamedTuple):
    """Gates whose inputs occur nowhere else. Each comes after its inputs, so the top is last.

    An input that is not among ``gates`` is a variable: an event, or the top of another module.
    """

    top: int
    gates: dict[int, Vote]

    def uses(self) -> Counter[int]:
        """How many gates each node is an input of."""
        return Counter(node for vote in self.gates.values() for node in vote.inputs)

    def flattened(self) -> "Module":
        """The same logic, with an OR merged into the only OR that uses it, and ANDs likewise."""
        uses = self.uses()
        gates: dict[int, Vote] = {}
        for gate, vote in self.gates.items():
            if vote.is_or or vote.is_and:
                inputs: dict[int, None] = {}
                for node in vote.inputs:
                    below = gates.get(node) if uses[node] == 1 else None
                    merges = below and (below.is_or if vote.is_or else below.is_and)
                    inputs |= dict.fromkeys(gates.pop(node).inputs if merges else [node])
                vote = Vote(1 if vote.is_or else len(inputs), tuple(inputs))
            gates[gate] = vote
        return Module(self.top, gates)


def structure_of(tree: FaultTree) -> Structure:
    """What decides the diagram of a tree that has no ``problems``."""
    inputs = {gate.id: gate.inputs for gate in tree.gates}
    reached, waiting = {tree.top}, [tree.top]
    while waiting:
        fresh = set(inputs.get(waiting.pop(), ())) - reached
        reached |= fresh
        waiting += fresh
    events = tuple(event.id for event in tree.events if event.id in reached)
    gates = [gate for gate in tree.gates if gate.id in reached]
    gate_ids = tuple(gate.id for gate in gates)
    number = {id_: n for n, id_ in enumerate(events + gate_ids)}
    votes = tuple(
        Vote(
            len(gate.inputs) if gate.kind == "and" else gate.k or 1,
            tuple(number[id_] for id_ in gate.inputs),
        )
        for gate in gates
    )
    return Structure(events, gate_ids, votes, number[tree.top])


def modules_of(structure: Structure) -> list[Module]:
    """The modules, each after those that it uses. Some have a top that the tree does not name."""
    gates = dict(enumerate(structure.votes, len(structure.events)))
    for _ in range(2):  # the modules of the first pass are grouped like events in the second
        gates = _grouped(gates, set(_independent(gates, structure.top)))
    tops = _independent(gates, structure.top)
    inner = gates.keys() - set(tops)
    return [Module(top, {n: gates[n] for n in _gates_below(top, gates, inner)}) for top in tops]


def inputs_first(top: int, inputs: Callable[[int], Iterable[int]]) -> list[int]:
    """Every node once, in the order in which a depth-first walk leaves them."""
    left, seen = [], {top}
    path = [(top, iter(inputs(top)))]
    while path:
        for node in path[-1][1]:
            if node not in seen:
                seen.add(node)
                path.append((node, iter(inputs(node))))
                break
        else:
            left.append(path.pop()[0])
    return left


def _gates_below(top: int, gates: Mapping[int, Vote], among: Container[int]) -> list[int]:
    """``top``, after the gates that are reached from it without leaving ``among``."""
    return inputs_first(top, lambda gate: filter(among.__contains__, gates[gate].inputs))


def _independent(gates: Mapping[int, Vote], top: int) -> list[int]:
    """The gates below which nothing is used from outside. A set of gates is an integer's bits."""
    order = _gates_below(top, gates, gates)
    users: dict[int, int] = defaultdict(int)  # of a node, and then of all below it too
    for place, gate in enumerate(order):
        for node in gates[gate].inputs:
            users[node] |= 1 << place
    within: dict[int, int] = defaultdict(int)  # a gate, and those below it
    found = []
    for place, gate in enumerate(order):
        inside, using = 1 << place, 0
        for node in gates[gate].inputs:
            inside |= within[node]
            using |= users[node]
        if using == inside:
            found.append(gate)
        within[gate] = inside
        users[gate] |= using
    return found


def _grouped(gates: Mapping[int, Vote], modules: set[int]) -> dict[int, Vote]:
    """Put variables that always occur together, under ANDs or under ORs, below one new gate."""
    parents = defaultdict(list)
    for gate, vote in gates.items():
        for node in vote.inputs:
            if node in modules or node not in gates:
                parents[node].append(gate)
    siblings = defaultdict(list)
    for node, above in parents.items():
        siblings[tuple(above)].append(node)

    grouped = dict(gates)
    for new, (shared, nodes) in enumerate(siblings.items(), max(gates) + 1):
        if len(nodes) == 1 or (len(shared) == 1 and len(nodes) == len(gates[shared[0]].inputs)):
            continue
        any_ = all(gates[gate].is_or for gate in shared)
        if any_ or all(gates[gate].is_and for gate in shared):
            grouped[new] = Vote(1 if any_ else len(nodes), tuple(nodes))
            members = set(nodes)
            for gate in shared:
                inputs = tuple(
                    dict.fromkeys(new if n in members else n for n in grouped[gate].inputs)
                )
                grouped[gate] = Vote(1 if any_ else len(inputs), inputs)
    return grouped
