"""How far fixing each condition or factor would lower the operation's figure, as bars."""

from reports.charts.bars import Bar, bar_chart
from reports.charts.drawing import Chart
from reports.risk import RiskReport

_SHOWN = 8


def drivers(report: RiskReport, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None unless there are two drivers to compare."""
    bars = [
        Bar(p.driver.title, p.driver.reduction, p.share, f"{p.share} off. {p.sentences[0]}")
        for p in report.prospects[:_SHOWN]
        if p.driver.reduction
    ]
    if len(bars) < 2:
        return None
    caption = f"Each bar is the share of {report.figure_name} that would go. Shares do not add up."
    return bar_chart("What each fix would take off", caption, bars, width)
