"""Orders of a module's variables. The size of a diagram depends on little else."""

from collections import Counter
from collections.abc import Callable, Iterator

from methods.faulttree.structure import Module, inputs_first


def orders(module: Module) -> Iterator[list[int]]:
    """Depth-first orders that differ in which input of a gate is followed first."""
    gates = module.gates
    uses = Counter(node for vote in gates.values() for node in vote.inputs)
    size: dict[int, int] = {}
    for gate, vote in gates.items():
        size[gate] = sum(size.get(node, 1) for node in vote.inputs)

    def depth_first(key: Callable[[int], int | tuple[int, int]]) -> list[int]:
        nodes = inputs_first(
            module.top, lambda node: sorted(gates[node].inputs, key=key) if node in gates else ()
        )
        return [node for node in nodes if node not in gates]

    yield depth_first(lambda node: (-uses[node], size.get(node, 1)))
    yield depth_first(lambda node: (-size.get(node, 1), -uses[node]))
    yield depth_first(lambda node: node not in gates)
