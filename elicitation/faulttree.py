"""The edits of a fault tree. Each leaves it whole, or is refused in words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any

from elicitation.errors import Refused
from methods.records import Task
from methods.tree import Tree, rule_of
from methods.wording import listed

Node = dict[str, Any]


class TreeDraft:
    """A copy of the ``fault_tree`` of a document, as plain data, to be changed and saved."""

    def __init__(self, section: Node | None = None) -> None:
        self.replace(section)

    def replace(self, section: Node | None) -> None:
        section = section or {"top": "", "gates": [], "events": []}
        self.top: str = section["top"]
        self.gates = {g["id"]: {**g, "inputs": list(g["inputs"])} for g in section["gates"]}
        self.events = {event["id"]: dict(event) for event in section["events"]}
        self._numbers = {"G": count(1), "E": count(1)}

    @property
    def section(self) -> Node | None:
        gates, events = list(self.gates.values()), list(self.events.values())
        return {"top": self.top, "gates": gates, "events": events} if gates else None

    @property
    def usual_assessment(self) -> str | None:
        """The one that most events take their probability from."""
        uses = Counter(event["assessment"] for event in self.events.values() if "task" in event)
        return max(uses, key=uses.__getitem__, default=None)

    def __contains__(self, id_: str) -> bool:
        return id_ in self.gates or id_ in self.events

    def name(self, id_: str) -> str:
        node = self.gates.get(id_) or self.events.get(id_, {})
        return f"{id_} {node.get('title', '')}".strip()

    def parents(self, id_: str) -> list[str]:
        return [gate["id"] for gate in self.gates.values() if id_ in gate["inputs"]]

    def add_gate(self, parent: str | None, fields: Node) -> str:
        """A gate, which the caller must give an input. Without a parent it is the top."""
        if parent is None and self.top:
            raise Refused("Someone has just started a fault tree. Open the page again to see it.")
        id_ = self._new_id("G")
        self.gates[id_] = {**fields, "id": id_, "inputs": []}
        if parent is None:
            self.top = id_
        else:
            self._gate(parent)["inputs"].append(id_)
        return id_

    def add_event(self, gate: str, fields: Node) -> str:
        id_ = self._new_id("E")
        self.events[id_] = {**fields, "id": id_}
        self._gate(gate)["inputs"].append(id_)
        return id_

    def add_tasks(self, gate: str, assessment: str, titles: dict[str, str]) -> None:
        """A task that is in the tree already stays one event, or it would count as two."""
        known = {
            e["task"]: e["id"] for e in self.events.values() if e.get("assessment") == assessment
        }
        for task, title in titles.items():
            if task in known:
                self.connect(known[task], gate)
            else:
                self.add_event(gate, {"title": title, "assessment": assessment, "task": task})

    def connect(self, id_: str, gate: str) -> None:
        inputs = self._gate(gate)["inputs"]
        if id_ in inputs:
            raise Refused(f"“{self.name(id_)}” is already an input of “{self.name(gate)}”.")
        above = self._below([id_])
        if gate in above:
            circle = [gate]
            while (step := above[circle[-1]]) is not None:
                circle.append(step)
            raise Refused(
                f"“{self.name(id_)}” cannot be an input of “{self.name(gate)}”, as it would "
                f"then cause itself: {' → '.join([*circle, gate])}."
            )
        inputs.append(id_)

    def move(self, id_: str, source: str | None, target: str) -> None:
        self.connect(id_, target)
        if source is not None:
            inputs = self._gate(source)["inputs"]
            inputs[:] = [other for other in inputs if other != id_]

    def describe(self, id_: str, fields: Node) -> None:
        """Replace all but a gate's inputs. A new id is followed wherever the old was used."""
        new = fields["id"]
        if new != id_ and new in self:
            raise Refused(f"The label {new} is taken, by “{self.name(new)}”.")
        if id_ in self.gates:
            fields = {**fields, "inputs": self.gates[id_]["inputs"]}
        self.gates, self.events = (
            dict((new, fields) if key == id_ else (key, node) for key, node in nodes.items())
            for nodes in (self.gates, self.events)
        )
        for gate in self.gates.values():
            gate["inputs"] = [new if other == id_ else other for other in gate["inputs"]]
        self.top = new if self.top == id_ else self.top

    def remove(self, id_: str, parent: str | None = None) -> list[str]:
        """Take it from one gate or from all, and return what else that does, in sentences."""
        names = {other: self.name(other) for other in (*self.gates, *self.events)}
        suspects = self._below([id_])
        emptied = self._detach(id_, parent)
        if id_ == self.top or self.top in emptied:
            self.replace(None)
            return [f"The whole tree goes: all {len(names):,} gates and events."]
        suspects |= dict.fromkeys(emptied)
        used = self._below([self.top, *(gate for gate in self.gates if gate not in suspects)])
        gone = [other for other in names if other in suspects and other not in used]
        for other in gone:
            (self.gates if other in self.gates else self.events).pop(other)
        effects = [f"“{names[gate]}” goes too, as it is left with no input." for gate in emptied]
        if unused := [f"“{names[o]}”" for o in gone if o != id_ and o not in emptied]:
            effects.append(f"Nothing else uses what is under it, so {listed(unused)} will go too.")
        for gate in self.gates.values():
            if gate.get("k", 0) > (left := len(gate["inputs"])):
                change = f"at least {left} of its inputs do, not {gate['k']}"
                effects.append(f"“{names[gate['id']]}” will occur when {change}.")
                gate["k"] = left
        return effects

    def grow_from(self, tasks: Iterable[Task], assessment: str, title: str) -> None:
        """Serial tasks become an OR gate, and parallel ones with low dependency an AND gate.

        Parallel tasks with high dependency stay one event, as AND would understate their risk.
        """
        tree = Tree(tasks)

        def add(parent: str | None, task: Task) -> None:
            below = () if rule_of(task) == "minimum" else tree.children(task.id)
            if below or parent is None:
                kind = "and" if rule_of(task) == "product" else "or"
                parent = self.add_gate(parent, {"title": task.title, "kind": kind})
            for child in below:
                add(parent, child)
            if not below:
                fields = {"title": task.title, "assessment": assessment, "task": task.id}
                self.add_event(parent, fields)

        top = self.add_gate(None, {"title": title, "kind": "or"}) if tree.roots[1:] else None
        for root in tree.roots:
            add(top, root)

    def check(self) -> None:
        for id_, gate in self.gates.items():
            if not (inputs := len(gate["inputs"])):
                raise Refused(
                    f"“{self.name(id_)}” would be left with no input. Give it another first, "
                    "or remove it."
                )
            if gate.get("k", 0) > inputs:
                raise Refused(
                    f"“{self.name(id_)}” cannot need {gate['k']} inputs to occur, as it would "
                    f"have only {inputs}. Lower that number, or give it more inputs."
                )

    def _detach(self, id_: str, parent: str | None) -> list[str]:
        """Returns the gates that this empties, which are detached in their turn."""
        parents = defaultdict(list)
        for gate in self.gates.values():
            for other in gate["inputs"]:
                parents[other].append(gate["id"])
        cuts = [(id_, gate) for gate in parents[id_] if parent in (None, gate)]
        emptied = []
        for other, above in cuts:  # it grows on the way
            self.gates[above]["inputs"].remove(other)
            if not self.gates[above]["inputs"]:
                emptied.append(above)
                cuts += [(above, gate) for gate in parents[above]]
        return emptied

    def _below(self, starts: Sequence[str]) -> dict[str, str | None]:
        """The starts and all under them, each with the gate through which it was reached."""
        found: dict[str, str | None] = dict.fromkeys(starts)
        pending = list(starts)
        for id_ in pending:  # it grows on the way
            for other in self.gates.get(id_, {}).get("inputs", ()):
                if other not in found:
                    found[other] = id_
                    pending.append(other)
        return found

    def _gate(self, id_: str) -> Node:
        if id_ not in self.gates:
            raise Refused(f"The gate {id_} is no longer in the tree. Choose another.")
        return self.gates[id_]

    def _new_id(self, letter: str) -> str:
        return next(id_ for n in self._numbers[letter] if (id_ := f"{letter}{n}") not in self)
