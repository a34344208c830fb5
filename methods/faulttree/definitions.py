"""The named things of an Open-PSA file: its gates, basic events and parameters."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from methods import limits
from methods.errors import Problem
from methods.faulttree.markup import Element
from methods.wording import listed, shown

OWN = "hepwise-"  # starts the attributes that carry what the format has no place for

_REMARKS = ("label", "attributes")
_CONTAINERS = ("define-fault-tree", "define-component", "model-data")
_KINDS = {"define-gate": "gate", "define-basic-event": "event", "define-parameter": "parameter"}
_REFERS_TO = {
    "gate": ("gate",),
    "basic-event": ("event",),
    "event": ("gate", "event"),
    "parameter": ("parameter",),
}
_NUMBER = re.compile(r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")


class Refusal(Exception):  # noqa: N818
    """One element cannot be read. Reading goes on with the next definition."""

    def __init__(self, element: Element, cause: str) -> None:
        self.problem = element.problem(cause)


@dataclass(eq=False)
class Definition:
    """``name`` is the full path of a private definition, and the bare name of a public one."""

    kind: str
    name: str
    scope: str
    element: Element

    def __post_init__(self) -> None:
        remarks = self.element.children
        self.own = {
            attribute.get("name").removeprefix(OWN): attribute.get("value")
            for group in remarks
            if group.tag == "attributes"
            for attribute in group.children
            if attribute.get("name").startswith(OWN)
        }
        self.id = self.own.get("id", self.name)
        label = "".join(text for part in remarks if part.tag == "label" for text in part.text)
        self.title = " ".join(label.split())

    def body(self, what: str) -> Element:
        """The one formula or expression."""
        found = [child for child in self.element.children if child.tag not in _REMARKS]
        if len(found) != 1:
            raise Refusal(self.element, f"has {'more than one' if found else 'no'} {what}")
        return found[0]


class Definitions:
    """Every definition of a file, and the problems met in collecting them."""

    def __init__(self, root: Element) -> None:
        self._all: list[Definition] = []
        self._named: dict[tuple[bool, str], Definition] = {}  # parameters have their own names
        self._values: dict[Definition, Element] = {}
        self.problems = list(self._collect(root))

    def of_kind(self, kind: str) -> list[Definition]:
        return [definition for definition in self._all if definition.kind == kind]

    def find(self, reference: Element, scope: str) -> Definition:
        """What a reference names, looking first in its own container."""
        tag = reference.get("type") or "event" if reference.tag == "event" else reference.tag
        if tag not in _REFERS_TO:
            raise Refusal(reference, f"the type {shown(tag)} is not supported")
        name = reference.get("name")
        for path in (scope + name, name):
            found = self._named.get((tag == "parameter", path))
            if found and found.kind in _REFERS_TO[tag]:
                return found
        what = listed(_REFERS_TO[tag], "or").replace("event", "basic event")
        raise Refusal(reference, f"the file defines no {what} of this name")

    def probability(self, event: Definition) -> float:
        """An event's figure, through any parameters."""
        passed: dict[Definition, None] = {}
        owner, value = event, event.body("probability")
        while value.tag == "parameter":
            owner = self.find(value, owner.scope)
            if owner in passed:
                raise Refusal(owner.element, "the parameter is defined by itself, in a circle")
            if (unit := owner.element.get("unit")) not in ("", "float", "int", "demands"):
                raise Refusal(owner.element, f"is in {shown(unit)}, so it is not a probability")
            passed[owner] = None
            value = self._values.get(owner) or owner.body("value")
        self._values |= dict.fromkeys(passed, value)
        if value.tag not in ("float", "int"):
            cause = f"is not supported. Give {shown(owner.name)} a fixed probability, with <float>"
            raise Refusal(value, cause)
        return probability(value.get("value"), value)

    def _collect(self, root: Element) -> Iterator[Problem]:
        waiting = [(child, "", "public", 0) for child in reversed(root.children)]
        while waiting:
            element, scope, role, depth = waiting.pop()
            name, role = element.get("name"), element.get("role") or role
            if element.tag in _CONTAINERS and depth < limits.DEPTH:
                inner = f"{scope}{name}." if name else scope
                waiting += [(child, inner, role, depth + 1) for child in reversed(element.children)]
            elif element.tag in _CONTAINERS:
                yield element.problem(f"is nested deeper than the limit of {limits.DEPTH}")
            elif element.tag in _KINDS:
                yield from self._define(element, scope, private=role == "private")
            elif element.tag not in _REMARKS:
                yield element.problem(
                    "is not supported. A file may define only gates, basic events and parameters"
                )

    def _define(self, element: Element, scope: str, private: bool) -> Iterator[Problem]:
        if not (name := element.get("name")):
            yield element.problem("has no name")
            return
        new = Definition(_KINDS[element.tag], scope + name if private else name, scope, element)
        for path in (new.name, scope + name):
            if (old := self._named.setdefault((new.kind == "parameter", path), new)) is not new:
                yield element.problem(f"the name is already defined on line {old.element.line}")
                return
        self._all.append(new)


def probability(text: str, element: Element) -> float:
    """A number from 0 to 1, as XML writes it."""
    if not _NUMBER.fullmatch(text) or not 0 <= float(text) <= 1:
        cause = f"the value must be a number from 0 to 1, such as 0.003, not {shown(text)}"
        raise Refusal(element, cause)
    return abs(float(text))
