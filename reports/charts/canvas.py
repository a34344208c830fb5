"""Layers placed in pixels, for charts that lay themselves out. A row of data is one mark."""

from collections.abc import Iterable, Sequence
from typing import Any

from reports.charts.drawing import INK, Spec
from reports.charts.lettering import fitted

SIDE_BY_SIDE = 560
"""In a narrower chart, a label stands above its marks."""

SHADES = ("#f1f7f9", "#c3dee7", "#7db7c9", "#2a7891", "#0a3a4a")
"""From light to dark in steps that survive greyscale."""

_PIXELS = {"type": "quantitative", "scale": None}
_CORNERS = {"x2": {"field": "x2"}, "y2": {"field": "y2"}}


def canvas(width: int, height: float, layers: Iterable[Spec]) -> Spec:
    return {
        "width": width,
        "height": round(height),
        "autosize": "none",
        "padding": 0,
        "encoding": {axis: {"field": axis, **_PIXELS} for axis in "xy"},
        "layer": [layer for layer in layers if layer["data"]["values"]],
    }


def own(field: str) -> Spec:
    """For a property of a mark that each row gives for itself."""
    return {"expr": f"datum.{field}"}


def shaded(level: int) -> Spec:
    """The ``fill`` of a level of ``SHADES``, and an ``ink`` that is legible on it."""
    return {"fill": SHADES[level], "ink": "white" if level > 2 else INK}


def box(x: float, y: float, width: float, height: float, **more: object) -> Spec:
    return {"x": x, "y": y, "x2": x + width, "y2": y + height, **more}


def boxes(rows: Sequence[Spec], **look: object) -> Spec:
    return _layer(rows, {"type": "rect", "aria": False, **look}, _CORNERS)


def rules(rows: Sequence[Spec], **look: object) -> Spec:
    return _layer(rows, {"type": "rule", "aria": False, **look}, _CORNERS)


def points(rows: Sequence[Spec], **look: object) -> Spec:
    return _layer(rows, {"type": "point", "aria": False, "opacity": 1, **look}, {})


def words(rows: Sequence[Spec], field: str = "text", *, limit: float = 0, **look: Any) -> Spec:
    """With a ``limit``, none is wider than that."""
    if limit:
        size, bold = look.get("fontSize", 13), look.get("fontWeight") == "bold"
        rows = [row | {field: fitted(row[field], limit, size, bold=bold)} for row in rows]
    return _layer(rows, {"type": "text", **look}, {"text": {"field": field}})


def polygons(shapes: Iterable[Sequence[tuple[float, float]]], **look: object) -> Spec:
    rows = [
        {"x": x, "y": y, "shape": shape, "order": order}
        for shape, corners in enumerate(shapes)
        for order, (x, y) in enumerate(corners)
    ]
    mark = {"type": "line", "aria": False, "strokeJoin": "round", **look}
    return _layer(rows, mark, {"detail": {"field": "shape"}, "order": {"field": "order"}})


def targets(rows: Sequence[Spec]) -> Spec:
    """Unseen boxes, each with a ``description``: its tooltip, and the key to its lead."""
    encoding = _CORNERS | {"description": {"field": "description"}}
    return _layer(rows, {"type": "rect", "opacity": 0}, encoding)


def _layer(rows: Sequence[Spec], mark: Spec, encoding: Spec) -> Spec:
    return {"data": {"values": list(rows)}, "mark": mark, "encoding": encoding}
