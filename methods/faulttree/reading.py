"""From an Open-PSA file to a fault tree."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, TypeVar

from pydantic import ValidationError

from methods import limits
from methods.errors import Problem, StudyError
from methods.faulttree.definitions import Definition, Definitions, Refusal, probability
from methods.faulttree.markup import Element, parse
from methods.faulttree.model import Event, FaultTree, Gate, find_cycle
from methods.refusals import explain
from methods.wording import listed, over_limit, shown

_REFERENCES = ("gate", "basic-event", "event")
_MOST_PROBLEMS = 50
_Record = TypeVar("_Record", Gate, Event)


def read_mef(data: bytes) -> FaultTree:
    """The tree in a file, or a ``StudyError`` that names each element, its line and the cause."""
    root = parse(data)
    if root.tag not in ("opsa-mef", "open-psa"):
        raise StudyError([root.problem("this is not an Open-PSA file, which starts <opsa-mef>")])
    return _Reader(Definitions(root)).tree(root)


class _Reader:
    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.problems = list(definitions.problems)
        self.elements: dict[str, Element] = {}  # where each id is defined
        self.gates: list[Gate] = []
        self.events: list[Event] = []

    def tree(self, root: Element) -> FaultTree:
        gates, events = self.definitions.of_kind("gate"), self.definitions.of_kind("event")
        if len(events) > limits.EVENTS:
            raise StudyError([root.problem(over_limit(len(events), "events", limits.EVENTS))])
        for definition in gates + events:
            first = self.elements.setdefault(definition.id, definition.element)
            if first is not definition.element:
                cause = f"its id {shown(definition.id)} is already used on line {first.line}"
                self.problems.append(definition.element.problem(cause))
        for gate in gates:
            self._read_gate(gate)
        for event in events:
            with self._noting():
                self._read_event(event)
        if not self.problems:
            with self._noting():
                if cycle := find_cycle(self.gates):
                    raise Refusal(self.elements[cycle[0]], cycle[1])
                return FaultTree(top=self._top(root, gates), gates=self.gates, events=self.events)
        problems = list(dict.fromkeys(self.problems))
        if rest := problems[_MOST_PROBLEMS + 1 :]:
            problems[_MOST_PROBLEMS:] = [Problem("", f"and {len(rest) + 1:,} more problems")]
        raise StudyError(problems)

    @contextmanager
    def _noting(self) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            self.problems.append(refusal.problem)

    def _read_event(self, event: Definition) -> None:
        fields = {"id": event.id, "title": event.title}
        figures = {"probability": self.definitions.probability(event)} | {
            bound: probability(event.own[bound], event.element)
            for bound in ("p05", "p95")
            if bound in event.own
        }
        self.events.append(_validated(Event, fields | figures, event.element))

    def _read_gate(self, gate: Definition) -> None:
        """A formula inside another becomes a gate of its own, numbered after the named one."""
        numbered = (f"{gate.id[:56]}-{n}" for n in count(1))
        fresh = (name for name in numbered if name not in self.elements)
        formulas: list[tuple[str, Element]] = []
        with self._noting():
            formulas.append((gate.id, gate.body("formula")))
        for id_, formula in formulas:  # the list grows as it is read
            with self._noting():
                fields, arguments = _connective(formula, gate)
                inputs = []
                for argument in arguments:
                    if argument.tag in _REFERENCES:
                        inputs.append(self.definitions.find(argument, gate.scope).id)
                    else:
                        inputs.append(nested := next(fresh))
                        self.elements[nested] = argument
                        formulas.append((nested, argument))
                    if len(self.gates) >= limits.GATES or len(formulas) > limits.GATES:
                        cause = f"there are more gates than the limit of {limits.GATES:,}"
                        raise StudyError([gate.element.problem(cause)])
                fields["inputs"] = inputs if "k" in fields else list(dict.fromkeys(inputs))
                fields |= {"id": id_, "title": gate.title if id_ == gate.id else ""}
                self.gates.append(_validated(Gate, fields, self.elements[id_]))

    def _top(self, root: Element, gates: list[Definition]) -> str:
        fed = {id_ for gate in self.gates for id_ in gate.inputs}
        tops = [g for g in gates if "top" in g.own] or [g for g in gates if g.id not in fed]
        if not tops:
            raise Refusal(root, "the file defines no gate")
        if tops[1:]:
            names = listed(f"{gate.name} (line {gate.element.line})" for gate in tops)
            cause = f"there are several top gates: {names}. Keep one, or join them under one gate"
            raise Refusal(tops[1].element, cause)
        return tops[0].id


def _connective(formula: Element, gate: Definition) -> tuple[dict[str, Any], list[Element]]:
    """A formula's kind and its arguments. A bare reference passes through an OR."""
    if formula.tag in _REFERENCES:
        return {"kind": "and" if gate.own.get("kind") == "and" else "or"}, [formula]
    if formula.tag not in ("and", "or", "atleast"):
        cause = f"is not supported. Gate {shown(gate.name)} may use only and, or and atleast"
        raise Refusal(formula, cause)
    if not (arguments := formula.children):
        raise Refusal(formula, f"has no inputs, in gate {shown(gate.name)}")
    if formula.tag != "atleast":
        return {"kind": formula.tag}, arguments
    k = formula.get("min")
    if not (k.isdecimal() and len(k) < 10 and 1 <= int(k) <= len(arguments)):
        cause = f"min must be from 1 to {len(arguments)}, the number of inputs, not {shown(k)}"
        raise Refusal(formula, cause)
    return {"kind": "atleast", "k": int(k)}, arguments


def _validated(model: type[_Record], fields: dict[str, Any], element: Element) -> _Record:
    try:
        return model.model_validate(fields)
    except ValidationError as invalid:
        problem = explain(invalid.errors()[0], fields)
    part = {"field id": "the name ", "field title": "the label "}.get(problem.place, "")
    raise Refusal(element, part + problem.cause)
