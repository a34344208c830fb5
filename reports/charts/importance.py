"""The events of a fault tree that matter most, as bars."""

from reports.charts.bars import Bar, bar_chart
from reports.charts.drawing import ACCENT, Chart
from reports.faulttree import Solved, label
from reports.tables import percentage

_MOST = 12
_FIXED = "#9aa8b0"


def importance(solved: Solved, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if nothing is ranked. It leads to events' ids."""
    bars = []
    for rank, event in enumerate(solved.ranked[:_MOST], 1):
        share = solved.outcome.importance[event.id].fussell_vesely
        name, figure = (
            label(event) + ("" if event.task else " (fixed figure)"),
            percentage(share, 1),
        )
        fill = ACCENT if event.task else _FIXED
        bars.append(Bar(name, share, figure, f"{figure}. Rank {rank}.", event.id, fill))
    if not bars:
        return None
    caption = "How far the top event’s probability would fall if each event never happened."
    if len({bar.fill for bar in bars}) > 1:
        caption += " A dark bar is a human error, and a light one a fixed figure."
    if len(solved.ranked) > _MOST:
        caption += f" These are the first {_MOST} of {len(solved.ranked):,} events."
    return bar_chart("Which events matter most", caption, bars, width, whole=False)
