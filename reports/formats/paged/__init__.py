"""What the PDF and the Word file share: the page, its colours, the numbering and table widths.

Lengths are in points.
"""

from reports.charts.drawing import ACCENT, INK, LINE, MUTED
from reports.tables import Tone

PAGE_WIDTH, PAGE_HEIGHT = 595.3, 841.9  # A4
MARGIN = 54
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN
CHART_PIXELS = 740  # across the page, which sets a chart's labels about as large as a table's
CHART_HEIGHT = 660  # leaves room for a caption

COLOURS = {"ink": INK, "muted": MUTED, "line": LINE, "accent": ACCENT, "wash": "#f4f6f7"}
TONES: dict[Tone, tuple[str, str]] = {
    "plain": (INK, "#f4f6f7"),
    "info": (ACCENT, "#e6f1f4"),
    "good": ("#1c6b3c", "#e8f4ec"),
    "warn": ("#7d5200", "#fdf4df"),
    "bad": ("#b0261b", "#fcedeb"),
}
"""The colour of the words, and of their background."""
