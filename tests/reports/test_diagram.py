from itertools import combinations
from xml.etree.ElementTree import fromstring

import pytest

from methods.faulttree.model import FaultTree
from reports.charts.faulttree import Diagram
from reports.charts.sheets import PAGE, SCREEN
from tests.support.sample_trees import generated

EVENTS = [{"id": f"E{n}", "probability": 0.1} for n in range(2000)]
FLAT = {
    "top": "T",
    "gates": [{"id": "T", "kind": "or", "inputs": [event["id"] for event in EVENTS]}],
    "events": EVENTS,
}
DEEP = {
    "top": "G0",
    "gates": [
        {"id": f"G{n}", "kind": "or", "inputs": [f"G{n + 1}" if n < 2999 else "E0"]}
        for n in range(3000)
    ],
    "events": EVENTS[:1],
}


def drawn(branch):
    yield from ((branch.id, id_) for id_ in branch.inputs if id_ != branch.id)
    for below in branch.opened.values():
        yield from drawn(below)


@pytest.mark.parametrize("size", [PAGE, SCREEN])
@pytest.mark.parametrize("data", [generated(100), generated(2000), FLAT, DEEP])
def test_sheets_are_bounded_and_show_every_input_once(data, size):
    diagram = Diagram(FaultTree.model_validate(data), {}, size)
    shown = [pair for sheet in diagram.sheets.all for pair in drawn(sheet.root)]
    assert sorted(shown) == sorted((g["id"], id_) for g in data["gates"] for id_ in g["inputs"])
    for sheet in diagram.sheets.all:
        svg = fromstring(diagram.svg(sheet))
        assert int(svg.get("width")) <= 164 * size.columns + 20
        assert int(svg.get("height")) <= 130 * (size.levels + size.stack)


@pytest.mark.parametrize("seed", range(5))
def test_a_hundred_events_share_one_screen_and_no_boxes_overlap(seed):
    diagram = Diagram(FaultTree.model_validate(generated(100, seed)), {})
    (sheet,) = diagram.sheets.all
    boxes = [
        [int(box.get(name)) for name in ("x", "y", "width", "height")]
        for box in fromstring(diagram.svg(sheet)).iterfind(".//{*}rect")
    ]
    assert len(boxes) > 100
    for (x, y, width, height), (x2, y2, width2, height2) in combinations(boxes, 2):
        assert x + width < x2 or x2 + width2 < x or y + height < y2 or y2 + height2 < y
