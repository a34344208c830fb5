"""Each task's chance of being the worst, as bars."""

from reports.charts.bars import Bar, bar_chart
from reports.charts.drawing import Chart
from reports.subject import Assessed
from reports.tables import percentage
from reports.uncertainty import contenders

_SHOWN = 8


def worst_chances(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if fewer than two tasks have an HEP."""
    tasks = contenders(assessed)
    if not tasks or len(assessed.ranked) < 2:
        return None
    bars = [
        Bar(task.label, p, percentage(p), f"the worst in {percentage(p)} of the samples.", task.id)
        for task, p in tasks[:_SHOWN]
    ]
    caption = "The share of samples in which a task has the highest HEP. Tied tasks share a sample."
    if len(tasks) > _SHOWN:
        caption += f" These are the {_SHOWN} likeliest of {len(tasks):,}."
    return bar_chart("Chance of being the worst task", caption, bars, width)
