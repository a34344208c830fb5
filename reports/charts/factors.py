"""SLIM's performance shaping factors: how much each weighs, and how each task is rated on them."""

from collections.abc import Sequence
from textwrap import wrap

from reports.charts.bars import Bar, bar_chart
from reports.charts.canvas import SIDE_BY_SIDE, box, boxes, canvas, own, shaded, targets, words
from reports.charts.drawing import MUTED, Chart, Lead, Spec, one_line
from reports.charts.lettering import fitted
from reports.figures import Factor, factors, indexed, profiles
from reports.subject import Assessed
from reports.tables import show

_CELL, _INDEX = 24, 40  # the height of a cell, and the room for an index at the right
_UPRIGHT = 130  # the most height of a heading that is turned on its side
_LETTER = 6.4


def weights(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None unless there are two weights to compare."""
    bars = [
        Bar(f.title, f.weight, f"{f.weight:.1%}", f"a weight of {show(f.weight, 'share')}.")
        for f in factors(assessed)
    ]
    if len(bars) < 2:
        return None
    caption = "Each performance shaping factor’s share of a task’s index. They add up to 100%."
    return bar_chart("How much each factor weighs", caption, bars, width, whole=False)


def profile_grid(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if no task is rated."""
    tasks, columns = profiles(assessed), factors(assessed)
    if not tasks or not columns:
        return None
    stacked = width < SIDE_BY_SIDE
    side = min((width - _INDEX - (4 if stacked else width // 3)) / len(columns), 100)
    left = 4 if stacked else width - _INDEX - side * len(columns)
    top, headings = _headings(columns, left, side)
    pitch, drop = (_CELL + 22, 20) if stacked else (_CELL + 2, 0)
    rows, cells = [], []
    for index, (task, ratings) in enumerate(tasks):
        y, label, sli = top + index * pitch, one_line(task.label), f"{task.outcome.sli:.2f}"
        told = {"text": label, "sli": sli, "description": f"{label}: an index of {sli}."}
        rows.append(box(0, y, width, pitch, task=task.id, **told))
        cells += [
            box(left + n * side, y + drop, side - 2, _CELL, task=task.id)
            | _cell(task.id, factor, ratings[factor.id], side)
            for n, factor in enumerate(columns)
        ]
    layers = [
        headings,
        words([{"x": width - 4, "y": top - 12, "text": "SLI"}], align="right", color=MUTED),
        words(rows, dx=4, dy=12, align="left", limit=(width if stacked else left) - 12),
        words(rows, "sli", dx=width - 4, dy=drop + 12, align="right", fontWeight="bold"),
        boxes(cells, fill=own("fill")),
        words(cells, dx=side / 2 - 1, dy=12.5, color=own("ink"), fontSize=12),
        targets(rows + cells),
    ]
    leads = {row["description"]: Lead(row["task"], named=True) for row in rows}
    leads |= {cell["description"]: Lead(cell["task"], named=False) for cell in cells}
    spec = canvas(width, top + len(tasks) * pitch, layers)
    return Chart(
        "How each task is rated on each factor", _caption(assessed, len(tasks)), spec, leads
    )


def _caption(assessed: Assessed, shown: int) -> str:
    caption = (
        "Ratings run from 1, the worst for the person, to 9, the best. The darker, the worse. The "
        "heaviest factor comes first, and so does the lowest success likelihood index (SLI)."
    )
    if shown < (count := len(indexed(assessed))):
        caption += f" These are {shown} of {count:,} tasks."
    return caption


def _cell(task: str, factor: Factor, rating: float, side: float) -> Spec:
    return shaded(min(int((9 - rating) / 1.6), 4)) | {
        "text": f"{rating:.1f}" if side >= 24 else f"{rating:.0f}",
        "description": one_line(f"{factor.title}, in task {task}: rated {rating:.2f} of 9."),
    }


def _headings(columns: Sequence[Factor], left: float, side: float) -> tuple[float, Spec]:
    """Their height, and their layer. They are level if every title fits in three lines."""
    titles, letters = [one_line(factor.title) for factor in columns], int(side / _LETTER)
    wrapped = [wrap(title, letters, break_long_words=False) for title in titles]
    places = [left + (n + 0.5) * side - 1 for n in range(len(columns))]
    if all(len(lines) <= 3 and all(fitted(t, side, 12) == t for t in lines) for lines in wrapped):
        top = 14 * max(map(len, wrapped)) + 10
        rows = [
            {"x": x, "y": top - 12 - 14 * up, "text": line}
            for x, lines in zip(places, wrapped, strict=True)
            for up, line in enumerate(reversed(lines))
        ]
        return top, words(rows, fontSize=12)
    height = min(8 * max(map(len, titles)), _UPRIGHT) + 12
    rows = [{"x": x, "y": height - 6, "text": t} for x, t in zip(places, titles, strict=True)]
    return height, words(rows, fontSize=12, angle=270, align="left", limit=height - 8)
