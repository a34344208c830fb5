"""Each task's chance of being the worst, as bars."""

from reports.charts.drawing import ACCENT, LINE, Chart, Lead, Spec, one_line
from reports.charts.marks import DESCRIBED, text
from reports.subject import Assessed
from reports.uncertainty import contenders, percentage

_SHOWN = 8
_PITCH = 44
_FIGURE = 80  # the room for a figure at the right


def worst_chances(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if fewer than two tasks have an HEP."""
    tasks = contenders(assessed)
    if not tasks or len(assessed.ranked) < 2:
        return None
    rows, leads = [], {}
    for index, (task, chance) in enumerate(tasks[:_SHOWN]):
        label, figure = one_line(task.label), percentage(chance)
        description = f"{label}: the worst in {figure} of the samples."
        leads[description] = Lead(task.id, named=True)
        told = {"label": label, "figure": figure, "description": description}
        rows.append({"y": index * _PITCH, "chance": chance, **told})
    caption = "The share of samples in which a task has the highest HEP. Tied tasks share a sample."
    if len(tasks) > _SHOWN:
        caption += f" These are the {_SHOWN} likeliest of {len(tasks):,}."
    return Chart("Chance of being the worst task", caption, _spec(rows, width), leads)


def _spec(rows: list[Spec], width: int) -> Spec:
    scale = {"domain": [0, 1]}
    bar = {"type": "rect", "yOffset": 24, "y2Offset": 32, "cornerRadius": 4, "aria": False}
    row = {"y2": {"field": "y"}}
    chance = {"field": "chance", "type": "quantitative", "scale": scale, "axis": None}
    target = {"type": "rect", "x": 0, "x2": width, "y2Offset": _PITCH, "opacity": 0}
    return {
        "width": width,
        "height": len(rows) * _PITCH,
        "autosize": "none",
        "padding": 0,
        "data": {"values": rows},
        "encoding": {"y": {"field": "y", "type": "quantitative", "scale": None}},
        "layer": [
            {"mark": {**bar, "color": LINE, "x": 0, "x2": width}, "encoding": row},
            {
                "mark": {**bar, "color": ACCENT},
                "encoding": {**row, "x": chance, "x2": {"value": 0}},
            },
            text("label", x=0, dy=12, align="left", limit=width - _FIGURE),
            text("figure", x=width, dy=12, align="right", fontWeight="bold"),
            {"mark": target, "encoding": row | DESCRIBED},
        ],
    }
