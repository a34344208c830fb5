"""What a chart is, and how it becomes SVG and PNG."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

Spec = dict[str, Any]

INK, MUTED, LINE, ACCENT = "#16242c", "#52626c", "#d8dfe3", "#0b5c75"

PAGE_WIDTH, PAGE_HEIGHT = 680, 900
"""The room for a drawing on an A4 page, in pixels."""

FONT = "Liberation Sans, Arial, Helvetica, sans-serif"  # the same widths, wherever it is shown
_THEME = {
    "font": FONT,
    "view": {"stroke": None},
    "text": {"color": INK, "fontSize": 13, "aria": False},
    "axis": {
        "aria": False,
        "domain": False,
        "gridColor": LINE,
        "labelColor": MUTED,
        "labelFontSize": 12,
        "ticks": False,
        "titleColor": MUTED,
        "titleFontSize": 12,
        "titleFontWeight": "normal",
    },
}
_UNWRITTEN = re.compile(r'(<text [^>]*?) font-style="([^"]*)"([^>]*)/>')


@dataclass(frozen=True)
class Lead:
    """A mark that stands for a task."""

    task: str
    named: bool  # it has a labelled row to itself, and is not one dot in a crowd


@dataclass(frozen=True)
class Chart:
    """Users' text is only ever in the data of ``spec``, never in a field name or an expression."""

    title: str
    caption: str
    spec: Spec
    leads: Mapping[str, Lead]  # by the mark's description, which is its aria-label in SVG

    def svg(self) -> str:
        layers = [_unmeasured(layer) for layer in self.spec["layer"]]
        spec = {**self.spec, "layer": layers, "config": _THEME}
        return _render(json.dumps(spec, allow_nan=False))


def png(svg: str, scale: float = 2) -> bytes:
    """A drawing with ``scale`` pixels to each of its own."""
    import vl_convert  # not at import, as in _render

    return vl_convert.svg_to_png(svg, scale=scale)


def one_line(text: str) -> str:
    """Text as a label. XML cannot hold every character, and it rewrites line breaks."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(text.split())


def clipped(text: str, length: int) -> str:
    """Text on one line, of at most ``length`` characters.

    >>> clipped("Connect the hose", 13)
    'Connect the…'
    """
    line = one_line(text)
    return line if len(line) <= length else f"{line[: length - 1].rstrip()}…"


def _unmeasured(layer: Spec) -> Spec:
    """Vega would spend most of its time on measuring labels, whose places are given already.

    So it draws them empty, with their words as their font style, and ``_render`` writes those in.
    """
    if "text" not in (encoding := layer.get("encoding", {})):
        return layer
    words = {"expr": f"datum.{encoding['text']['field']}"}
    return {
        **layer,
        "mark": layer["mark"] | {"fontStyle": words},
        "encoding": encoding | {"text": {"value": ""}},
    }


@lru_cache(maxsize=128)
def _render(spec: str) -> str:
    # Not at import: a process that has rendered leaves the children that it forks hanging.
    import vl_convert

    svg = vl_convert.vegalite_to_svg(spec, allowed_base_urls=[])
    return _UNWRITTEN.sub(r"\1\3>\2</text>", svg)
