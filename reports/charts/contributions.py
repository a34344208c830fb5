"""How the conditions of a HEART task raise its nominal error probability to its HEP."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from reports.charts.canvas import box, boxes, canvas, own, points, rules, shaded, targets, words
from reports.charts.drawing import INK, LINE, MUTED, Chart, Lead, Spec, one_line
from reports.charts.marks import power_of_ten
from reports.figures import BuildUp, build_ups
from reports.subject import Assessed
from reports.tables import show

_PITCH, _BAR, _SIDE = 48, 20, 22
_FIGURE = 76  # the room for a figure at the right
_KEYED, _KEY_LINE = 14, 17


def contributions(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None if no task has a condition."""
    if not (tasks := build_ups(assessed)):
        return None
    axis = _Axis(tasks, width)
    rows = [_row(each, index * _PITCH, axis) for index, each in enumerate(tasks)]
    steps = [step for n, each in enumerate(tasks) for step in _steps(each, n * _PITCH + 22, axis)]
    bottom, key = len(tasks) * _PITCH, _key(tasks)
    lines = [{"x": 4, "y": bottom + 58 + n * _KEY_LINE, "text": t} for n, t in enumerate(key)]
    starts = [{"x": row["start"], "y": row["y"] + 22 + _BAR / 2} for row in rows]
    layers = [
        *axis.layers(len(tasks)),
        words(rows, "label", dx=4, dy=12, align="left", limit=width - _FIGURE),
        words(rows, "figure", dx=width - 4, dy=12, align="right", fontWeight="bold"),
        boxes(steps, fill=own("fill"), stroke="white", strokeWidth=1),
        words(steps, dx=own("middle"), dy=_BAR / 2 + 0.5, color=own("ink"), fontSize=11),
        points(starts, size=60, fill="white", stroke=INK, strokeWidth=1.5),
        words(lines, align="left", color=MUTED, fontSize=12, limit=width - 8),
        targets(rows + steps),
    ]
    leads = {row["description"]: Lead(row["task"], named=True) for row in rows}
    leads |= {step["description"]: Lead(step["task"], named=False) for step in steps}
    spec = canvas(width, bottom + 52 + len(key) * _KEY_LINE, layers)
    return Chart("What raises each task’s HEP", _caption(assessed, tasks), spec, leads)


def _caption(assessed: Assessed, tasks: Sequence[BuildUp]) -> str:
    caption = (
        "A dot is the nominal error probability of the task type. Each block is an error-producing "
        "condition (EPC) that multiplies it, the strongest first: the longer, the more."
    )
    if any(each.end > 1 for each in tasks):
        caption += " A bar that passes 1E+00 is reported as 1."
    if len(tasks) < len(assessed.ranked):
        caption += f" These are the {len(tasks)} riskiest of {len(assessed.ranked):,} tasks."
    return caption


class _Axis:
    """Logarithmic. Its grid shows only behind the bars, so that it crosses no label."""

    def __init__(self, tasks: Sequence[BuildUp], width: int) -> None:
        self.low = math.floor(math.log10(min(each.gep for each in tasks)))
        self.high = max(math.ceil(math.log10(max(each.end for each in tasks))), self.low + 1)
        self.width, self.decade = width, (width - 2 * _SIDE) / (self.high - self.low)

    def x(self, probability: float) -> float:
        return _SIDE + (math.log10(probability) - self.low) * self.decade

    def layers(self, count: int) -> list[Spec]:
        powers = range(self.high, self.low - 1, -math.ceil(52 / self.decade))
        places = {power: _SIDE + (power - self.low) * self.decade for power in powers}
        grid = [
            box(x, n * _PITCH + 22, 0, _PITCH - 22) for x in places.values() for n in range(count)
        ]
        y = count * _PITCH + 10
        labels = [{"x": x, "y": y, "text": power_of_ten(power)} for power, x in places.items()]
        labels.append({"x": self.width / 2, "y": y + 20, "text": "Human error probability (HEP)"})
        dividers = [box(0, (n + 1) * _PITCH - 0.5, self.width, 0) for n in range(count)]
        return [rules(grid + dividers, color=LINE), words(labels, color=MUTED, fontSize=12)]


def _row(build: BuildUp, y: int, axis: _Axis) -> Spec:
    label, figure = one_line(build.task.label), show(build.task.hep, "probability")
    description = f"{label}: from a nominal {show(build.gep, 'probability')} to {figure}."
    told = {"label": label, "figure": figure, "description": description, "task": build.task.id}
    return box(0, y, axis.width, _PITCH, start=axis.x(build.gep), **told)


def _steps(build: BuildUp, y: int, axis: _Axis) -> Iterator[Spec]:
    x = axis.x(build.gep)
    for index, each in enumerate(build.effects):
        length, times = math.log10(each.effect) * axis.decade, f"× {each.effect:.2f}"
        texts = (one_line(f"{each.id} {times}"), one_line(each.id))
        yield box(x, y, length, _BAR, **shaded(2 if index % 2 else 3)) | {
            "text": next((text for text in texts if 7 * len(text) + 8 <= length), ""),
            "middle": length / 2,
            "task": build.task.id,
            "description": one_line(f"{each.name}, in task {build.task.id}: {times}."),
        }
        x += length


def _key(tasks: Sequence[BuildUp]) -> list[str]:
    """The names of the conditions, the commonest first."""
    counts = Counter(each.name for build in tasks for each in build.effects)
    names = [one_line(name) for name, _ in counts.most_common()]
    if len(names) <= _KEYED:
        return names
    return [*names[: _KEYED - 1], f"The table names the other {len(names) - _KEYED + 1}."]
