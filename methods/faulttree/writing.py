"""From a fault tree to an Open-PSA file."""

import re
from collections.abc import Mapping, Sequence
from itertools import count
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from methods.faulttree.definitions import OWN
from methods.faulttree.model import Event, FaultTree, Gate

_NAME = re.compile(r"[A-Za-z_]\w*(-\w+)*", re.ASCII)
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_mef(tree: FaultTree, probabilities: Mapping[str, float | None], title: str) -> bytes:
    """The tree as UTF-8 XML. ``probabilities`` gives those of events that stand for tasks.

    An event that has none is written without one, which the format allows.
    """
    parts: list[Gate | Event] = [*tree.gates, *tree.events]
    names = _names([part.id for part in parts])
    gates = {gate.id for gate in tree.gates}
    root = Element("opsa-mef")
    container = _define(root, "define-fault-tree", _name(title or "FaultTree"), title, {})
    for gate in tree.gates:
        own = _own(gate, names) | ({"top": "true"} if gate.id == tree.top else {})
        if gate.kind == "and" and len(gate.inputs) == 1:
            own["kind"] = "and"
        formula = _formula(_define(container, "define-gate", names[gate.id], gate.title, own), gate)
        for id_ in gate.inputs:
            SubElement(formula, "gate" if id_ in gates else "basic-event", name=names[id_])
    data = SubElement(root, "model-data")
    for event in tree.events:
        own = _own(event, names)
        if event.p05 is not None:
            own |= {"p05": repr(event.p05), "p95": repr(event.p95)}
        element = _define(data, "define-basic-event", names[event.id], event.title, own)
        p = probabilities.get(event.id) if event.probability is None else event.probability
        if p is not None:
            SubElement(element, "float", value=repr(float(p)))
    indent(root)
    text = _NOT_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def _formula(definition: Element, gate: Gate) -> Element:
    """The element that holds the inputs. Other tools refuse a gate that has a simpler form."""
    if len(gate.inputs) == 1:
        return definition
    if gate.k is None:
        return SubElement(definition, gate.kind)
    if gate.k in (1, len(gate.inputs)):
        return SubElement(definition, "or" if gate.k == 1 else "and")
    return SubElement(definition, "atleast", min=str(gate.k))


def _define(parent: Element, tag: str, name: str, title: str, own: Mapping[str, str]) -> Element:
    element = SubElement(parent, tag, name=name)
    if label := " ".join(title.split()):
        SubElement(element, "label").text = label
    if own:
        attributes = SubElement(element, "attributes")
        for key, value in own.items():
            SubElement(attributes, "attribute", name=OWN + key, value=value)
    return element


def _own(part: Gate | Event, names: Mapping[str, str]) -> dict[str, str]:
    return {} if names[part.id] == part.id else {"id": part.id}


def _names(ids: Sequence[str]) -> dict[str, str]:
    """A distinct name for each id, which is the id itself wherever the format allows that."""
    names = {id_: id_ for id_ in ids if _NAME.fullmatch(id_)}
    taken = set(names)
    for id_ in ids:
        if id_ not in names:
            stem = _name(id_)
            candidates = (f"{stem}-{n}" if n > 1 else stem for n in count(1))
            names[id_] = next(name for name in candidates if name not in taken)
            taken.add(names[id_])
    return names


def _name(text: str) -> str:
    """
    >>> _name("1.10 valve left open")
    '_1_10_valve_left_open'
    """
    name = re.sub(r"\W+", "_", text, flags=re.ASCII)[:56]
    return name if _NAME.fullmatch(name) else f"_{name}"
