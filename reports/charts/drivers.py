"""How far fixing each condition or factor would lower the operation's figure, as bars."""

from reports.charts.drawing import ACCENT, LINE, Chart, Spec, one_line
from reports.risk import RiskReport

_SHOWN = 8
_SIDE_BY_SIDE = 560  # in a narrower chart, a label stands above its bar
_FIGURE = 80  # the room for a figure at the right
_BAR = 10


def drivers(report: RiskReport, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None unless there are two drivers to compare."""
    prospects = [each for each in report.prospects[:_SHOWN] if each.driver.reduction]
    if len(prospects) < 2:
        return None
    stacked = width < _SIDE_BY_SIDE
    left, right, pitch, bar = (0, width, 40, 24) if stacked else (300, width - _FIGURE, 26, 7)
    rows = [
        {
            "y": index * pitch,
            "end": left + (right - left) * each.driver.reduction,
            "label": one_line(each.driver.title),
            "share": each.share,
        }
        for index, each in enumerate(prospects)
    ]
    box = {"type": "rect", "x": left, "yOffset": bar, "y2Offset": bar + _BAR, "aria": False}
    words = {"type": "text", "dy": 12}
    limit = width - _FIGURE if stacked else left - 12
    spec: Spec = {
        "width": width,
        "height": pitch * len(rows),
        "autosize": "none",
        "padding": 0,
        "data": {"values": rows},
        "encoding": {"y": {"field": "y", "type": "quantitative", "scale": None}},
        "layer": [
            {"mark": {**box, "x2": right, "color": LINE}, "encoding": {"y2": {"field": "y"}}},
            {
                "mark": {**box, "color": ACCENT},
                "encoding": {
                    "x": {"field": "end", "type": "quantitative", "scale": None},
                    "x2": {"value": left},
                    "y2": {"field": "y"},
                },
            },
            {
                "mark": {**words, "x": 0, "align": "left", "limit": limit},
                "encoding": {"text": {"field": "label"}},
            },
            {
                "mark": {**words, "x": width, "align": "right", "fontWeight": "bold"},
                "encoding": {"text": {"field": "share"}},
            },
        ],
    }
    caption = f"Each bar is the share of {report.figure_name} that would go. Shares do not add up."
    return Chart("What each fix would take off", caption, spec, {})
