"""Labelled bars, each with its figure."""

from collections.abc import Sequence
from dataclasses import dataclass

from reports.charts.canvas import SIDE_BY_SIDE, box, boxes, canvas, own, targets, words
from reports.charts.drawing import ACCENT, LINE, Chart, Lead, one_line

_FIGURE = 80  # the room for a figure at the right


@dataclass(frozen=True)
class Bar:
    label: str
    length: float  # from 0 to 1
    figure: str
    meaning: str  # follows the label in the tooltip
    lead: str | None = None
    fill: str = ACCENT

    @property
    def description(self) -> str:
        return one_line(f"{self.label}: {self.meaning}")


def bar_chart(
    title: str, caption: str, bars: Sequence[Bar], width: int, *, whole: bool = True
) -> Chart:
    """With ``whole``, a bar lies on a track of length 1. Without, the longest fills the room."""
    stacked = width < SIDE_BY_SIDE
    longest = max(len(bar.label) for bar in bars)
    left = 4 if stacked else min(7 * longest + 30, width // 2)
    room = width - left - (4 if stacked else _FIGURE)
    unit = room if whole else room / (max(bar.length for bar in bars) or 1)
    pitch, line, drop = (42, 12, 24) if stacked else (28, 14, 9)
    tracks, filled, labels, rows = [], [], [], []
    for index, bar in enumerate(bars):
        y = index * pitch
        tracks.append(box(left, y + drop, room, 10))
        filled.append(box(left, y + drop, unit * bar.length, 10, fill=bar.fill))
        labels.append({"x": 4, "y": y + line, "text": one_line(bar.label), "figure": bar.figure})
        rows.append(box(0, y, width, pitch, description=bar.description))
    layers = [
        boxes(tracks if whole else [], fill=LINE),
        boxes(filled, fill=own("fill")),
        words(labels, align="left", limit=width - _FIGURE if stacked else left - 16),
        words(labels, "figure", dx=width - 8, align="right", fontWeight="bold"),
        targets(rows),
    ]
    leads = {bar.description: Lead(bar.lead, named=True) for bar in bars if bar.lead is not None}
    return Chart(title, caption, canvas(width, len(bars) * pitch, layers), leads)
