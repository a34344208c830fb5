"""Two sets of HEPs on logarithmic axes. Shape and place tell them apart, so grey will do."""

from collections.abc import Sequence

from reports.charts.canvas import SIDE_BY_SIDE, words
from reports.charts.drawing import ACCENT, INK, MUTED, Chart, Lead, Spec, one_line
from reports.charts.lettering import fitted
from reports.charts.marks import DESCRIBED, MERGED, SMALLEST, decades, spots, text
from reports.comparison import Compared, Row
from reports.tables import show

_ALL_NAMED = 24  # up to this many tasks, each has a row
_MOST_NAMED = 15  # of more, those that differ most do
_RATIO = 76  # the room for a ratio at the right
_LARGEST_SQUARE = 440
_CROWDED = 200  # of more tasks, the dots are small
_LOOKS = {
    "first": {"shape": "circle", "size": 120, "fill": "white", "stroke": INK, "strokeWidth": 1.5},
    "second": {"shape": "diamond", "size": 100, "fill": ACCENT, "stroke": None},
}


def paired(compared: Compared, width: int) -> Chart | None:
    """A row for each of the tasks that differ most, with a mark for either HEP."""
    few = len(compared.shared) <= _ALL_NAMED
    rows = sorted(compared.shared, key=lambda r: -r.pair.factor) if few else compared.differing
    data = _data(compared, _drawable(rows)[: _ALL_NAMED if few else _MOST_NAMED])
    if not data:
        return None
    caption = "The widest gap comes first. The axis is logarithmic, so equal gaps are equal ratios."
    if len(data) < len(compared.differing):
        caption += f" These are {len(data)} of the {len(compared.differing):,} tasks that differ."
    title = "Task by task" if few else "The tasks that differ most"
    return Chart(title, caption, _paired(compared, data, width), _leads(data, named=True))


def scatter(compared: Compared, width: int) -> Chart | None:
    """Every task as a dot, where there are too many for a row each."""
    rows = _drawable(compared.shared)
    if len(compared.shared) <= _ALL_NAMED or not rows:
        return None
    is_crowded = len(rows) > _CROWDED
    data = _data(compared, _visible(compared, rows) if is_crowded else rows)
    caption = (
        f"A dot on the diagonal has the same HEP in both, and one above it is higher in "
        f"“{compared.second.name}”. Filled dots differ. The dashed lines mark a factor of ten."
    )
    if len(data) < len(rows):
        caption += f" {MERGED}"
    if left_out := len(compared.shared) - len(rows):
        caption += f" An HEP of 0 cannot be drawn, which leaves out {left_out:,}."
    spec = _scatter(compared, data, width, size=16 if is_crowded else 48)
    return Chart(f"All {len(rows):,} tasks", caption, spec, _leads(data, named=False))


def _heps(row: Row) -> tuple[float, float]:
    return row.pair.first or 0, row.pair.second or 0


def _drawable(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if min(_heps(row)) >= SMALLEST]


def _visible(compared: Compared, rows: Sequence[Row]) -> list[Row]:
    """Those whose dot no later one of the same look covers."""
    spot, tolerance = spots([hep for row in rows for hep in _heps(row)]), compared.figures.tolerance
    on_top = {(*map(spot, _heps(row)), row.pair.differs(tolerance)): row for row in rows}
    return list(on_top.values())


def _data(compared: Compared, rows: Sequence[Row]) -> list[Spec]:
    names = compared.first.name, compared.second.name
    return [
        {
            "task": row.task.id,
            "label": one_line(row.task.label),
            "first": row.pair.first,
            "second": row.pair.second,
            "ratio": row.ratio,
            "fill": ACCENT if row.pair.differs(compared.figures.tolerance) else "white",
            "description": one_line(
                f"{row.task.label}: {show(row.pair.first, 'probability')} in {names[0]}, "
                f"{show(row.pair.second, 'probability')} in {names[1]}."
            ),
        }
        for row in rows
    ]


def _leads(data: list[Spec], *, named: bool) -> dict[str, Lead]:
    return {datum["description"]: Lead(datum["task"], named) for datum in data}


def _paired(compared: Compared, data: list[Spec], width: int) -> Spec:
    stacked = width < SIDE_BY_SIDE
    longest = max(len(datum["label"]) for datum in data)
    left = 18 if stacked else min(max(7 * longest + 30, 220), width * 2 // 5)
    right, pitch, base, line = (22, 44, 12, 31) if stacked else (_RATIO + 8, 28, 14, 14)
    plot = width - left - right
    x = _log_scale(data, plot, "Human error probability (HEP)")
    limit = width - _RATIO if stacked else left - 20
    rows = [{**datum, "y": n * pitch} for n, datum in enumerate(data)]
    gap = {"type": "rule", "color": MUTED, "strokeWidth": 2, "yOffset": line, "aria": False}
    target = {"type": "rect", "x": -left, "x2": plot + right, "y2Offset": pitch, "opacity": 0}
    return {
        "width": plot,
        "height": len(data) * pitch,
        "autosize": "none",
        "padding": {"left": left, "right": right, "top": 48, "bottom": 44},
        "data": {"values": rows},
        "encoding": {"y": {"field": "y", "type": "quantitative", "scale": None}},
        "layer": [
            {"mark": gap, "encoding": {"x": {**x, "field": "first"}, "x2": {"field": "second"}}},
            *(
                {"mark": _point(side, yOffset=line), "encoding": {"x": {**x, "field": side}}}
                for side in _LOOKS
            ),
            words(rows, "label", x=4 - left, dy=base, align="left", limit=limit),
            text("ratio", x=plot + right - 4, dy=base, align="right", fontWeight="bold"),
            *_legend(compared, 4 if stacked else left, left, width),
            {"mark": target, "encoding": {"y2": {"field": "y"}, **DESCRIBED}},
        ],
    }


def _legend(compared: Compared, start: int, left: int, width: int) -> list[Spec]:
    layers = []
    for y, side, name in (
        (-38, "first", compared.first.name),
        (-18, "second", compared.second.name),
    ):
        rows = [{"y": y, "text": one_line(name)}]
        layers += [
            {"data": {"values": rows}, "mark": _point(side, x=start - left + 7)},
            words(rows, x=start - left + 20, align="left", limit=width - start - 24),
        ]
    return layers


def _scatter(compared: Compared, data: list[Spec], width: int, size: int) -> Spec:
    side = min(width - 84, _LARGEST_SQUARE)
    x = _log_scale(data, side, one_line(compared.first.name))
    y = _log_scale(data, side, one_line(compared.second.name))
    low, high = x["scale"]["domain"]
    place = {"x": {**x, "field": "first"}, "y": {**y, "field": "second"}}
    ends = {"x2": {"field": "x2"}, "y2": {"field": "y2"}}

    def guide(ratio: float, **look: object) -> Spec:
        start, end = max(low, low / ratio), min(high, high / ratio)
        line = {"first": start, "second": start * ratio, "x2": end, "y2": end * ratio}
        mark = {"type": "rule", "color": MUTED, "aria": False, **look}
        return {"data": {"values": [line]}, "mark": mark, "encoding": place | ends}

    dots = {"type": "point", "size": size, "stroke": ACCENT, "strokeWidth": 1, "opacity": 0.85}
    fill = {"fill": {"field": "fill", "type": "nominal", "scale": None}}
    return {
        "width": side,
        "height": side,
        "autosize": "none",
        "padding": {"left": 64, "right": width - side - 64, "top": 10, "bottom": 44},
        "layer": [
            guide(1),
            *(guide(ratio, strokeDash=[3, 4], opacity=0.6) for ratio in (0.1, 10)),
            {"data": {"values": data}, "mark": dots, "encoding": place | fill | DESCRIBED},
        ],
    }


def _log_scale(data: list[Spec], length: int, title: str) -> Spec:
    heps = [datum[side] for datum in data for side in _LOOKS]
    scale, axis = decades(min(heps), max(heps), length)
    titled = axis | {"title": fitted(title, length, 12)}
    return {"type": "quantitative", "scale": scale, "axis": titled}


def _point(side: str, **place: object) -> Spec:
    return {"type": "point", "opacity": 1, "aria": False, **_LOOKS[side], **place}
