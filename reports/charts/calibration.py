"""SLIM's calibration: the line through the anchors, and where each task lies on it."""

import math

from reports.charts.drawing import ACCENT, INK, MUTED, Chart, Lead, Spec, one_line
from reports.charts.marks import DESCRIBED, SMALLEST, decades
from reports.figures import anchors, indexed
from reports.subject import Assessed
from reports.tables import describe_probability, show

_LEFT, _RIGHT, _HEIGHT = 64, 14, 320
_CROWDED = 100  # of more tasks, the dots are small
_DIAMOND = {"shape": "diamond", "size": 420, "stroke": INK, "fill": "white"}


def calibration(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if there is no line or no task on it."""
    a, b = assessed.outcome.a, assessed.outcome.b
    if a is None or b is None or not assessed.ranked:
        return None
    known = [_datum(f"Anchor: {each.name}", each.sli, each.hep) for each in anchors(assessed)]
    tasks = [
        _datum(task.label, sli, task.hep) | {"task": task.id}
        for task, sli in indexed(assessed)
        if task.hep and task.hep >= SMALLEST
    ]
    inner, outer = _line(known, a, b), _line(known + tasks, a, b)
    place = _place([*known, *tasks, *outer], width - _LEFT - _RIGHT)
    line = {"type": "line", "color": MUTED, "strokeWidth": 1.5, "aria": False}
    point = {"type": "point", "opacity": 1}
    dot = {"size": 24, "stroke": None} if len(tasks) > _CROWDED else {"size": 50, "stroke": "white"}
    layers = [
        (outer, line | {"strokeDash": [3, 4]}, {}),
        (inner, line, {}),
        (known, point | _DIAMOND, DESCRIBED),
        (tasks, point | dot | {"fill": ACCENT, "strokeWidth": 0.6}, DESCRIBED),
    ]
    spec = {
        "width": width - _LEFT - _RIGHT,
        "height": _HEIGHT,
        "autosize": "none",
        "padding": {"left": _LEFT, "right": _RIGHT, "top": 14, "bottom": 44},
        "layer": [
            {"data": {"values": rows}, "mark": mark, "encoding": place | more}
            for rows, mark, more in layers
        ],
    }
    caption = (
        f"The line is log10 HEP = {show(a, 'number')} × SLI {'−' if b < 0 else '+'} "
        f"{show(abs(b), 'number')}. A diamond is an anchor, whose HEP is known. "
        "A dot is a task."
    )
    if outer != inner:
        caption += " Beyond the anchors the line is dashed: HEPs there are extrapolated."
    leads = {task["description"]: Lead(task["task"], named=False) for task in tasks}
    return Chart("The calibration line", caption, spec, leads)


def _datum(name: str, sli: float, hep: float) -> Spec:
    description = one_line(f"{name}: an index of {sli:.2f} and {describe_probability(hep)}.")
    return {"sli": sli, "hep": hep, "description": description}


def _line(marks: list[Spec], a: float, b: float) -> list[Spec]:
    """Its corners across some marks. It is level where HEPs are capped at 1."""
    low, high = min(mark["sli"] for mark in marks), max(mark["sli"] for mark in marks)
    corners = [low, *([-b / a] if low < -b / a < high else []), high]
    return [{"sli": x, "hep": max(10 ** min(a * x + b, 0), SMALLEST)} for x in corners]


def _place(marks: list[Spec], length: int) -> Spec:
    slis, heps = [mark["sli"] for mark in marks], [mark["hep"] for mark in marks]
    scale, axis = decades(min(heps), max(heps), _HEIGHT)
    span = {"domain": [math.floor(min(slis) - 0.1), math.ceil(max(slis) + 0.1)], "nice": False}
    index = {
        "title": "Success likelihood index (SLI)",
        "tickCount": length // 70,
        "gridOpacity": 0.6,
    }
    probability = axis | {"title": "Human error probability (HEP)"}
    return {
        "x": {
            "field": "sli",
            "type": "quantitative",
            "scale": span,
            "axis": index | {"labelPadding": 8},
        },
        "y": {"field": "hep", "type": "quantitative", "scale": scale, "axis": probability},
    }
