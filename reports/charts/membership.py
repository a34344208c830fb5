"""Membership functions, one to a row on a common axis, so that none hides another."""

import math
from collections.abc import Sequence

from reports import figures
from reports.charts.canvas import (
    SHADES,
    SIDE_BY_SIDE,
    box,
    canvas,
    points,
    polygons,
    rules,
    targets,
    words,
)
from reports.charts.drawing import ACCENT, INK, LINE, MUTED, Chart, Spec, one_line
from reports.figures import Fuzzy
from reports.subject import Assessed
from reports.tables import show

_PEAK = 30  # the height of full membership
_HEIGHT = "A shape’s height is the degree of membership, from 0 to 1."
_BAND = "The shaded band between the upper and the lower trapezoid is the doubt about it."
_DOT = "A dot is the crisp value, before the weights are scaled to sum to 1."


def scale_terms(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None unless the factors were weighed in words."""
    caption = f"{_HEIGHT} {_BAND}"
    if any(each.lower is None for each in figures.averaged_terms(assessed)):
        caption += " This assessment uses only the triangle of each upper trapezoid."
    terms = figures.scale_terms(assessed)
    return _chart("What each word of the scale stands for", caption, "Importance", terms, width)


def averaged_terms(assessed: Assessed, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None unless the factors were weighed in words."""
    means = figures.averaged_terms(assessed)
    caption = " ".join([_HEIGHT, *[_BAND] * any(each.lower for each in means), _DOT])
    title = "Each factor’s importance, averaged over the experts"
    return _chart(title, caption, "Importance", means, width)


def fuzzy_weights(assessed: Assessed, width: int, task: str | None = None) -> Chart | None:
    """The chart at ``width`` pixels, or None unless fuzzy AHP was used."""
    title = "Fuzzy weights of the " + ("factors" if task is None else f"conditions of task {task}")
    weights = figures.fuzzy_weights(assessed, task)
    return _chart(title, f"{_HEIGHT} {_DOT}", "Weight", weights, width)


def _chart(title: str, caption: str, axis: str, rows: Sequence[Fuzzy], width: int) -> Chart | None:
    return Chart(title, caption, _Layout(rows, width).spec(axis), {}) if rows else None


class _Layout:
    def __init__(self, numbers: Sequence[Fuzzy], width: int) -> None:
        self.numbers, self.width, self.stacked = numbers, width, width < SIDE_BY_SIDE
        longest = max(len(each.name) for each in numbers)
        self.left = 12 if self.stacked else min(7 * longest + 30, width * 2 // 5)
        self.pitch = _PEAK + (30 if self.stacked else 10)
        xs = [x for each in numbers for x, _ in _corners(each.upper)]
        self.ticks = _ticks(min(0, *xs), max(xs))
        self.unit = (width - self.left - 16) / (self.ticks[-1] - self.ticks[0])

    def spec(self, axis: str) -> Spec:
        bases = [((n + 1) * self.pitch - 5, each) for n, each in enumerate(self.numbers)]
        bottom, right = len(bases) * self.pitch, self._x(self.ticks[-1])
        rise = _PEAK + 12 if self.stacked else 10
        names = [{"x": 4, "y": y - rise, "text": one_line(each.name)} for y, each in bases]
        grid = [box(self._x(x), y - _PEAK, 0, _PEAK) for x in self.ticks for y, _ in bases]
        labels = [{"x": self._x(x), "y": bottom + 10, "text": f"{x:g}"} for x in self.ticks]
        labels.append({"x": (self.left + right) / 2, "y": bottom + 30, "text": axis})
        dots = [{"x": self._x(each.crisp), "y": y} for y, each in bases if each.crisp is not None]
        uppers = [self._shape(each.upper, y) for y, each in bases]
        lowers = [self._shape(each.lower, y) for y, each in bases if each.lower]
        rows = [
            box(0, y + 5 - self.pitch, self.width, self.pitch, description=_describe(each))
            for y, each in bases
        ]
        layers = [
            rules(grid, color=LINE),
            polygons(uppers, fill=SHADES[1], stroke=ACCENT, strokeWidth=1.5),
            polygons(lowers, fill="white", stroke=ACCENT, strokeWidth=1),
            rules([box(self.left, y, right - self.left, 0) for y, _ in bases], color=MUTED),
            points(dots, size=45, fill=INK, stroke=None),
            words(names, align="left", limit=(self.width if self.stacked else self.left) - 14),
            words(labels, color=MUTED, fontSize=12),
            targets(rows),
        ]
        return canvas(self.width, bottom + 42, layers)

    def _x(self, value: float) -> float:
        return self.left + (value - self.ticks[0]) * self.unit

    def _shape(self, number: Sequence[float], base: int) -> list[tuple[float, float]]:
        return [(self._x(x), base - degree * _PEAK) for x, degree in _corners(number)]


def _corners(number: Sequence[float]) -> list[tuple[float, float]]:
    heights = (0, 1, 0) if len(number) == 3 else (0, *number[4:], 0)
    return list(zip(number, heights, strict=False))


def _ticks(low: float, high: float) -> list[float]:
    """Round values that take in both ends, in about five steps."""
    rough = (high - low or 1) / 5
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough * (1 - 1e-9))
    first, last = math.floor(low / step), math.ceil(high / step - 1e-9)
    return [n * step for n in range(first, max(last, first + 1) + 1)]


def _describe(number: Fuzzy) -> str:
    said = show(number.upper, "number")
    if number.lower:
        said = f"upper {said}, lower {show(number.lower, 'number')}"
    if number.crisp is not None:
        said += f", crisp {show(number.crisp, 'number')}"
    return one_line(f"{number.name}: {said}.")
