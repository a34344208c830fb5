"""How much each event matters to the top event."""

import math
from collections.abc import Iterator, Sequence
from decimal import Context, Decimal, localcontext
from typing import Any, NamedTuple

from methods.faulttree.budget import Deadline
from methods.faulttree.diagram import Diagram
from methods.faulttree.table import Table
from methods.results import Importance

_DIGITS = (57, 380)  # the last resolves any difference that a float can hold
_KEPT = 9  # digits that a subtraction must leave


class _Effect(NamedTuple):
    """What one variable does to a gate above it."""

    absent: Any  # P0
    slope: Any  # P1 − P0


def importance(diagram: Diagram, p: Sequence[float], top: float) -> dict[str, Importance]:
    """The four measures of every event, for a ``top`` probability P above 0.

    With P1 and P0 the top probability if the event does and does not occur, Birnbaum = P1 − P0,
    Fussell-Vesely = (P − P0) / P = p × Birnbaum / P, RAW = P1 / P and RRW = P / P0.

    P0 is a sum of positive terms. Birnbaum needs subtractions, so where those leave too few
    digits the calculation is repeated with more.
    """
    deadline = Deadline()
    effects, left = _effects(diagram, p, deadline)
    precision = 16
    for digits in _DIGITS:
        if left >= 10.0 ** (_KEPT - precision):
            break
        with localcontext(Context(prec=(precision := digits))):
            effects, left = _effects(diagram, [Decimal(chance) for chance in p], deadline)
    return {id_: _measures(effects[n], p[n], top) for n, id_ in enumerate(diagram.events)}


def _measures(effect: _Effect, p: float, top: float) -> Importance:
    absent, birnbaum = float(effect.absent), max(0.0, float(effect.slope))
    if birnbaum == 0:
        absent = top
    rrw = top / absent if absent else math.inf
    return Importance(
        fussell_vesely=min(1.0, birnbaum / top * p) if absent else 1.0,
        birnbaum=birnbaum,
        raw=max(1.0, (absent + birnbaum) / top),
        rrw=max(1.0, rrw) if math.isfinite(rrw) else None,
    )


def _effects(diagram: Diagram, p: Sequence[Any], deadline: Deadline) -> tuple[list[_Effect], float]:
    """Each event's effect on the top, and the least share that any subtraction left."""
    chances = diagram.chances(p)
    effects = [_Effect(0, 0)] * diagram.variables
    effects[diagram.top] = _Effect(0, 1)
    left = 1.0
    for part in reversed(diagram.parts):
        outer = effects[part.top]
        if part.top != diagram.top:
            left = min(left, float(1 - chances[part.top]))
        for variable, present, absent, bypassed in _within(part.table, chances):
            deadline.check()
            slope = present - absent
            effects[variable] = _Effect(
                outer.absent + outer.slope * (absent + bypassed), outer.slope * slope
            )
            if present:
                left = min(left, float(slope / present))
    return effects, left


def _within(table: Table, p: Sequence[Any]) -> Iterator[tuple[int, Any, Any, Any]]:
    """Each variable of a module, from the root down, with three parts of the module's probability.

    Two come from the paths that test the variable, if it does and does not occur, and the third
    from the paths that pass it by.
    """
    chance = table.chances(p)
    reach = [0] * (table.size - 1) + [1]
    height_of = [0, 0] + [h for h, layer in enumerate(table.layers, 1) for _ in layer.highs]
    arriving = [0] * (len(table.layers) + 1)  # the part that enters each layer from above
    stop = table.size
    for variable, highs, lows in reversed(table.layers):
        start = stop - len(highs)
        yes, no = p[variable], 1 - p[variable]
        present, absent, bypassed = 0, 0, sum(arriving[: height_of[start]])
        for here, high, low in zip(reach[start:stop], highs, lows, strict=True):
            present += (with_ := here * chance[high])
            absent += (without := here * chance[low])
            reach[high] += here * yes
            reach[low] += here * no
            arriving[height_of[high]] += with_ * yes
            arriving[height_of[low]] += without * no
        yield variable, present, absent, bypassed
        stop = start
