"""A fault tree cut into sheets of a given size, which transfers join."""

from collections import deque
from dataclasses import dataclass, field
from math import ceil

from methods.faulttree.model import FaultTree


@dataclass(frozen=True)
class Size:
    """The most that one sheet holds."""

    columns: int
    levels: int  # of gates
    stack: int  # inputs that hang one below another


PAGE = Size(columns=5, levels=5, stack=6)
SCREEN = Size(columns=100, levels=40, stack=6)


@dataclass
class Branch:
    """A gate drawn with its inputs. Events, and gates that are drawn elsewhere, are stacked."""

    id: str
    inputs: list[str]
    opened: dict[str, "Branch"] = field(default_factory=dict)

    @property
    def stacked(self) -> list[str]:
        return [id_ for id_ in self.inputs if id_ not in self.opened]


@dataclass(frozen=True)
class Sheet:
    """A gate with too many inputs for one sheet has itself as its last, and goes on in the next."""

    number: int
    root: Branch
    is_continuation: bool


class Sheets:
    """Every gate under the top is opened once, as near to the top as there is room."""

    def __init__(self, tree: FaultTree, size: Size) -> None:
        self.size = size
        self.all: list[Sheet] = []
        self.homes: dict[str, int] = {}  # the sheet that opens a gate, or first shows an event
        self._inputs = {gate.id: gate.inputs for gate in tree.gates}
        self._placed = {tree.top}
        self._waiting = deque([tree.top])
        while self._waiting:
            self._add(self._waiting.popleft())

    def _add(self, gate: str) -> None:
        rest, room = self._inputs[gate], self.size.columns * self.size.stack
        while rest:
            shown, rest = (rest[: room - 1], rest[room - 1 :]) if rest[room:] else (rest, [])
            root = Branch(gate, [*shown, gate] if rest else shown)
            sheet = Sheet(len(self.all) + 1, root, is_continuation=gate in self.homes)
            self.all.append(sheet)
            for branch in self._grow(root):
                self._register(branch, sheet.number)

    def _grow(self, root: Branch) -> list[Branch]:
        """Open gates level by level while they fit, and return all that are open."""
        stack = self.size.stack
        columns = ceil(len(root.inputs) / stack)
        branches = [(root, 1)]
        for branch, level in branches:  # it grows on the way
            for id_ in branch.inputs if level < self.size.levels else ():
                if id_ in self._inputs and id_ not in self._placed:
                    freed = (len(branch.inputs) - len(branch.opened) - 1) % stack == 0
                    wider = columns + ceil(len(self._inputs[id_]) / stack) - freed
                    if wider <= self.size.columns:
                        columns = wider
                        self._placed.add(id_)
                        branch.opened[id_] = Branch(id_, self._inputs[id_])
                        branches.append((branch.opened[id_], level + 1))
        return [branch for branch, _ in branches]

    def _register(self, branch: Branch, number: int) -> None:
        self.homes.setdefault(branch.id, number)
        for id_ in branch.stacked:
            if id_ not in self._inputs:
                self.homes.setdefault(id_, number)
            elif id_ not in self._placed:
                self._placed.add(id_)
                self._waiting.append(id_)
