"""The events of a fault tree that matter most, as bars."""

from reports.charts.drawing import ACCENT, MUTED, Chart, Lead, Spec, one_line
from reports.faulttree import Solved, label, percentage

_MOST = 12
_SIDE_BY_SIDE = 560  # in a narrower chart, a label stands above its bar
_FIGURE = 60  # the room for a figure at the right


def importance(solved: Solved, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if nothing is ranked. It leads to events' ids."""
    pitch = 42 if width < _SIDE_BY_SIDE else 28
    rows: list[Spec] = []
    for index, event in enumerate(solved.ranked[:_MOST]):
        share = solved.outcome.importance[event.id].fussell_vesely
        name = one_line(label(event)) + ("" if event.task else " (fixed figure)")
        rows.append(
            {
                "event": event.id,
                "y": index * pitch,
                "share": share,
                "label": name,
                "figure": percentage(share),
                "fill": ACCENT if event.task else MUTED,
                "description": f"{name}: {percentage(share)}. Rank {index + 1}.",
            }
        )
    if not rows:
        return None
    caption = "How far the top event’s probability would fall if each event never happened."
    if len(solved.ranked) > _MOST:
        caption += f" These are the first {_MOST} of {len(solved.ranked):,} events."
    leads = {row["description"]: Lead(row["event"], named=True) for row in rows}
    return Chart("Which events matter most", caption, _spec(rows, width, pitch), leads)


def _spec(rows: list[Spec], width: int, pitch: int) -> Spec:
    stacked = width < _SIDE_BY_SIDE
    longest = max(len(row["label"]) for row in rows)
    left, right = (4, 4) if stacked else (min(7 * longest + 30, width // 2), _FIGURE)
    start, end = -left, width - left
    words, bar = (12, 24) if stacked else (14, 8)
    limit = width - _FIGURE if stacked else left - 20
    scale = {"domain": [0, max(row["share"] for row in rows) or 1], "nice": False}
    bars = {
        "x": {"field": "share", "type": "quantitative", "scale": scale, "axis": None},
        "x2": {"value": 0},
        "y2": {"field": "y"},
        "fill": {"field": "fill", "type": "nominal", "scale": None},
    }
    text = {"type": "text", "dy": words}
    layers = [
        ({"type": "rect", "yOffset": bar, "y2Offset": bar + 12, "aria": False}, bars),
        ({**text, "x": start + 4, "align": "left", "limit": limit}, {"text": {"field": "label"}}),
        (
            {**text, "x": end - 4, "align": "right", "fontWeight": "bold"},
            {"text": {"field": "figure"}},
        ),
        (
            {"type": "rect", "x": start, "x2": end, "y2Offset": pitch, "opacity": 0},
            {"y2": {"field": "y"}, "description": {"field": "description"}},
        ),
    ]
    return {
        "width": width - left - right,
        "height": len(rows) * pitch,
        "autosize": "none",
        "padding": {"left": left, "right": right, "top": 0, "bottom": 0},
        "data": {"values": rows},
        "encoding": {"y": {"field": "y", "type": "quantitative", "scale": None}},
        "layer": [{"mark": mark, "encoding": encoding} for mark, encoding in layers],
    }
