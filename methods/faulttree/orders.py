"""Orders of a module's variables. The size of a diagram depends on little else.

Each is a depth-first walk. They differ in which input of a gate is followed first.
"""

from collections.abc import Callable

from methods.faulttree.structure import Module, inputs_first


def shared_first(module: Module) -> tuple[int, ...]:
    """The input that most gates use, and of those the smallest."""
    uses, size = module.uses(), _sizes(module)
    return _depth_first(module, lambda node: (-uses[node], size.get(node, 1)))


def large_first(module: Module) -> tuple[int, ...]:
    """The input with most below it."""
    uses, size = module.uses(), _sizes(module)
    return _depth_first(module, lambda node: (-size.get(node, 1), -uses[node]))


def heavy_first(module: Module) -> tuple[int, ...]:
    """The heaviest input, where each gate from the top down shares its weight among its inputs."""
    weight = {module.top: 1.0}
    for gate, vote in reversed(module.gates.items()):
        for node in vote.inputs:
            weight[node] = weight.get(node, 0) + weight[gate] / len(vote.inputs)
    return _depth_first(module, lambda node: -weight[node])


def _sizes(module: Module) -> dict[int, int]:
    size: dict[int, int] = {}
    for gate, vote in module.gates.items():
        size[gate] = sum(size.get(node, 1) for node in vote.inputs)
    return size


def _depth_first(module: Module, key: Callable[[int], float | tuple[int, int]]) -> tuple[int, ...]:
    gates = module.gates
    nodes = inputs_first(
        module.top, lambda node: sorted(gates[node].inputs, key=key) if node in gates else ()
    )
    return tuple(node for node in nodes if node not in gates)
