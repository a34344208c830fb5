"""Who disagrees with whom, as a heat map."""

from methods.results import Agreement
from reports.charts.canvas import words
from reports.charts.drawing import Chart, Spec, one_line
from reports.charts.marks import DESCRIBED
from reports.subject import Subject

_MOST = 40  # more experts than this would be specks
_LEGIBLE = 30  # the least side of a square that holds its figure
_SHADES = ["#f1f7f9", "#4f9db5"]  # dark figures stay legible on the darkest
_ON_END: Spec = {"angle": 270, "align": "right", "limit": 50}


def heat_map(subject: Subject, agreement: Agreement, width: int) -> Chart | None:
    """The chart at ``width`` pixels, or None for a lone pair or a very large panel."""
    experts = agreement.experts
    if not 2 < len(experts) <= _MOST:
        return None
    left = min(width // 3, 7 * max(len(subject.name(expert)) for expert in experts) + 16)
    side = min((width - left) // (len(experts) - 1), 52)
    size = side * (len(experts) - 1)
    squares = [
        _square(column * side, row * side, side, value)
        | {"description": _describe(subject, experts[row], experts[column], value)}
        for row, values in enumerate(agreement.between)
        for column, value in enumerate(values)
        if value is not None
    ]
    names = [
        {"x": -8, "y": (row + 0.5) * side, "text": one_line(subject.name(expert))}
        for row, expert in enumerate(experts)
    ]
    level = 8 * max(map(len, experts)) < side  # or else the codes stand on end
    codes = [
        {
            "x": (column + 0.5) * side,
            "y": size + side + (14 if level else 4),
            "text": one_line(expert),
        }
        for column, expert in enumerate(experts[:-1])
    ]
    key = [_square(size - (3 - n) * 32, 0, 32, n / 2) for n in range(3)]
    layers = [
        _squares(squares, side),
        words(names, align="right", limit=left - 10, fontSize=min(side, 13)),
        words(codes, fontSize=min(side, 13), **({} if level else _ON_END)),
        *([] if side >= _LEGIBLE else [_squares(key, 32, aria=False)]),
        words(squares if side >= _LEGIBLE else key, fontSize=12),
    ]
    spec = {
        "width": size,
        "height": size + side,
        "autosize": "none",
        "padding": {
            "left": left,
            "right": width - left - size,
            "top": 2,
            "bottom": 26 if level else 56,
        },
        "encoding": {axis: {"field": axis, "type": "quantitative", "scale": None} for axis in "xy"},
        "layer": layers,
    }
    caption = "The darker a square, the more those two disagree. A gap means no shared question."
    return Chart("Who disagrees with whom", caption, spec, {})


def _describe(subject: Subject, one: str, other: str, value: float) -> str:
    return one_line(f"{subject.name(one)} and {subject.name(other)}: disagreement {value:.2f}.")


def _square(x: int, y: int, side: int, value: float) -> Spec:
    centre = {"x": x + side / 2, "y": y + side / 2}
    return {**centre, "value": value, "text": f"{value:.2f}"}


def _squares(squares: list[Spec], side: int, **look: object) -> Spec:
    scale = {"domain": [0, 1], "range": _SHADES, "interpolate": "rgb"}
    return {
        "data": {"values": squares},
        "mark": {"type": "square", "size": (side - 2) ** 2, "opacity": 1, **look},
        "encoding": {
            "fill": {"field": "value", "type": "quantitative", "scale": scale, "legend": None},
            **DESCRIBED,
        },
    }
