"""Parts of a specification that several charts share."""

import math
from collections.abc import Callable, Collection

from reports.charts.drawing import Spec

SMALLEST = 1e-300
"""A logarithmic axis has no place for 0."""

DESCRIBED = {"description": {"field": "description"}}
MERGED = "Dots that would cover each other are drawn as one."

_POWER = "round(log(datum.value) / LN10)"
_TICK = f"'1E' + ({_POWER} < 0 ? '-' : '+') + pad(abs({_POWER}), 2, '0', 'left')"
_TICK_ROOM = 52
_SPOTS = 200  # along an axis, so that the dots in one spot all but cover each other


def text(field: str, **look: object) -> Spec:
    return {"mark": {"type": "text", **look}, "encoding": {"text": {"field": field}}}


def power_of_ten(power: int) -> str:
    return f"1E{power:+03d}"


def spots(heps: Collection[float]) -> Callable[[float], int]:
    """Where each of these falls on their logarithmic axis. A crowd needs one dot in each spot.

    >>> [*map(spots([1e-4, 1e-2]), [1e-4, 1.001e-4, 1e-3, 1e-2])]
    [0, 0, 100, 200]
    """
    low, high = math.log10(min(heps)), math.log10(max(heps))
    return lambda hep: round(_SPOTS * (math.log10(hep) - low) / max(high - low, 1))


def decades(least: float, most: float, length: int) -> tuple[Spec, Spec]:
    """A logarithmic scale between whole powers of ten, and an axis for it of ``length`` pixels."""
    high = math.ceil(math.log10(most))
    low = min(math.floor(math.log10(least)), high - 1)
    stride = math.ceil((high - low) / (length // _TICK_ROOM))
    scale = {"type": "log", "domain": [10.0**low, 10.0**high], "nice": False}
    return scale, {
        "values": [10.0**power for power in range(high, low - 1, -stride)],
        "labelExpr": _TICK,
        "labelFlush": False,
        "labelPadding": 6,
        "gridOpacity": 0.6,
    }
