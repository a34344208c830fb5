"""What each round did to the disagreement on the questions that it asked again."""

from methods.results import Agreement
from reports.agreement import VERDICTS
from reports.charts.drawing import ACCENT, Chart, Spec
from reports.charts.marks import DESCRIBED

_PITCH = 56


def convergence(agreement: Agreement, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if no question was answered in two rounds."""
    moves = [(each.round, each.movement) for each in agreement.rounds if each.movement]
    rows = [
        {
            "y": index * _PITCH + 38,
            "before": moved.before,
            "after": moved.after,
            "label": f"Round {number}: from {moved.before:.2f} to {moved.after:.2f}",
            "description": f"Round {number}: {VERDICTS[moved.verdict].lower()}, from "
            f"{moved.before:.2f} to {moved.after:.2f}. "
            f"Questions answered again: {moved.questions:,}.",
        }
        for index, (number, moved) in enumerate(moves)
    ]
    if not rows:
        return None
    label = {"type": "text", "x": 6, "dy": -20, "align": "left"}
    line = {"type": "rule", "color": ACCENT, "strokeWidth": 2, "aria": False}
    target = {
        "type": "rect",
        "x": 0,
        "x2": width - 28,
        "yOffset": -34,
        "y2Offset": 16,
        "opacity": 0,
    }
    spec = {
        "width": width - 28,
        "height": len(rows) * _PITCH,
        "autosize": "none",
        "padding": {"left": 14, "right": 14, "top": 4, "bottom": 44},
        "data": {"values": rows},
        "encoding": {"y": {"field": "y", "type": "quantitative", "scale": None}},
        "layer": [
            {"mark": line, "encoding": {"x": _x("before"), "x2": {"field": "after"}}},
            _dots("before", "white"),
            _dots("after", ACCENT),
            {"mark": label, "encoding": {"text": {"field": "label"}}},
            {"mark": target, "encoding": {"y2": {"field": "y"}, **DESCRIBED}},
        ],
    }
    caption = (
        "A hollow dot is before the round and a full dot after it, for the same questions and "
        "the same experts. Further left is closer agreement."
    )
    return Chart("Are the rounds converging?", caption, spec, {})


def _dots(field: str, fill: str) -> Spec:
    mark = {"type": "point", "size": 110, "stroke": ACCENT, "fill": fill, "opacity": 1}
    return {"mark": mark | {"aria": False}, "encoding": {"x": _x(field)}}


def _x(field: str) -> Spec:
    axis = {"title": "Disagreement", "values": [0, 0.5, 1], "labelFlush": False}
    return {"field": field, "type": "quantitative", "scale": {"domain": [0, 1]}, "axis": axis}
