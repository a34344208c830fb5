"""Builds the binary decision diagram (BDD) of each module with oxidd.

Effort is counted in nodes made, never in time, so a tree always gets the same variable order and
with it the same digits.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from oxidd.bdd import BDDFunction, BDDManager
from oxidd.util import DDMemoryError

from methods import limits
from methods.faulttree.budget import Deadline, new_manager, too_many_nodes
from methods.faulttree.orders import heavy_first, large_first, shared_first
from methods.faulttree.structure import Module
from methods.faulttree.table import Table, open_counts, tabulate, vote_table

_SMALL = 2**14  # nodes within which the first order is good enough, and every gate is kept


class Part(NamedTuple):
    """The diagram of one module, and the order in which it was built."""

    table: Table
    module: Module
    order: Sequence[int]
    is_small: bool

    @property
    def top(self) -> int:
        return self.module.top

    @property
    def is_one_gate(self) -> bool:
        return len(self.module.gates) == 1

    def every_gate(self) -> Table:
        """The diagrams of the inner gates too, if they are affordable. They are built anew."""
        if self.is_one_gate or not self.is_small:
            return self.table
        attempt = _Attempt(self.module, self.order, _Store(_SMALL))
        deadline = Deadline()
        while not attempt.advance():
            deadline.check()
        return attempt.table(self.module.gates, deadline)


def build(modules: Iterable[Module]) -> list[Part]:
    """The diagram of each module, or ``TooLarge``."""
    deadline = Deadline()
    small = min(_SMALL, limits.DIAGRAM_NODES)
    shared = _Store(small)  # starting a store costs more than most modules do
    parts, nodes = [], 0
    for module in modules:
        if shared.used() > small // 4:
            shared = _Store(small)
        part = _one_gate(module) or _in_first_order(module, shared, deadline)
        if part is None:
            shared, part = _Store(small), _in_best_order(module, deadline)
        if part is None or (nodes := nodes + part.table.size) > limits.DIAGRAM_NODES:
            raise too_many_nodes()
        parts.append(part)
    return parts


def _one_gate(module: Module) -> Part | None:
    """Most modules are a single gate."""
    if len(module.gates) > 1:
        return None
    k, inputs = module.gates[module.top]
    return Part(vote_table(module.top, k, inputs), module, inputs, is_small=True)


def _in_first_order(module: Module, store: "_Store", deadline: Deadline) -> Part | None:
    return _race([_Attempt(module, shared_first(module), store)], deadline)


def _in_best_order(module: Module, deadline: Deadline) -> Part | None:
    flat = module.flattened()
    orders = dict.fromkeys([shared_first(module), large_first(flat), heavy_first(flat)])
    return _race([_Attempt(flat, o, _Store(limits.DIAGRAM_NODES)) for o in orders], deadline)


class _Store:
    """A manager that is given up before it would collect garbage, whose timing is not ours."""

    def __init__(self, cap: int) -> None:
        self.cap = cap
        self.manager = new_manager(BDDManager, cap + cap // 4 + 1024, cache=min(cap, 2**19))

    def used(self) -> int:
        nodes = self.manager.approx_num_inner_nodes()  # exact with one thread
        return self.cap + 1 if self.manager.gc_count() else nodes


class _Attempt:
    """One module in one variable order, built a step at a time."""

    def __init__(self, module: Module, order: Sequence[int], store: _Store) -> None:
        self.module, self.order, self.store = module, order, store
        self.functions: dict[int, BDDFunction] = {}
        self.used = 0
        self._steps = _steps(module, order, store.manager, self.functions)

    def advance(self) -> bool:
        """Take a step, and say whether it was the last."""
        try:
            next(self._steps, None)
            self.used = self.store.used()
        except DDMemoryError:
            self.used = self.store.cap + 1
        return self.module.top in self.functions

    def table(self, gates: Iterable[int], deadline: Deadline) -> Table:
        roots, manager = {gate: self.functions[gate] for gate in gates}, self.store.manager
        return tabulate(roots, (manager.false(), manager.true()), self.order, deadline)

    def part(self, deadline: Deadline) -> Part:
        table = self.table([self.module.top], deadline)
        return Part(table, self.module, self.order, is_small=self.used <= _SMALL)


def _steps(
    module: Module, order: Sequence[int], manager: BDDManager, functions: dict[int, BDDFunction]
) -> Iterator[None]:
    """Fill ``functions`` with the diagram of each variable and gate, pausing between inputs."""
    if (lacking := len(order) - manager.num_vars()) > 0:
        manager.add_vars(lacking)
    functions.update((node, manager.var(level)) for level, node in enumerate(order))
    true, false = manager.true(), manager.false()
    for gate, (k, nodes) in module.gates.items():
        # From the bottom up, an input is put on top of what is built, without copying that.
        inputs = sorted((functions[n] for n in nodes), key=lambda f: -(f.node_level() or 0))
        at_least = [true] + [false] * k  # of the inputs seen so far
        for seen, function in enumerate(inputs, 1):
            for j in open_counts(k, seen, len(inputs)):
                at_least[j] = function.ite(at_least[j - 1], at_least[j])
            if seen > 1:
                yield
        functions[gate] = at_least[k]


def _race(attempts: list[_Attempt], deadline: Deadline) -> Part | None:
    """Always advance the attempt that has made the fewest nodes, until one is complete."""
    while attempts:
        deadline.check()
        attempt = min(attempts, key=lambda attempt: attempt.used)
        complete = attempt.advance()
        if attempt.used > attempt.store.cap:
            attempts.remove(attempt)
        elif complete:
            attempts.clear()  # frees the others
            return attempt.part(deadline)
    return None
