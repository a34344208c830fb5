"""How much each event matters to the top event."""

import math
from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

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
    scale: Any  # the size of the terms that were subtracted to give the slope


def importance(diagram: Diagram, p: Sequence[float], top: float) -> dict[str, Importance]:
    """The four measures of every event, for a ``top`` probability P above 0.

    With P1 and P0 the top probability if the event does and does not occur, Birnbaum = P1 − P0,
    Fussell-Vesely = (P − P0) / P = p × Birnbaum / P, RAW = P1 / P and RRW = P / P0.

    P0 is a sum of positive terms. Birnbaum needs subtractions, so where those leave too few
    digits the calculation is repeated with more.
    """
    deadline = Deadline()
    effects, left = _effects(diagram, np.array(p, dtype=float), deadline)
    precision = 16
    for digits in _DIGITS:
        if left >= 10.0 ** (_KEPT - precision):
            break
        with localcontext(Context(prec=(precision := digits))):
            exact = np.array([Decimal(chance) for chance in p], dtype=object)
            effects, left = _effects(diagram, exact, deadline)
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


def _effects(diagram: Diagram, p: NDArray[Any], deadline: Deadline) -> tuple[list[_Effect], float]:
    """Each event's effect on the top, and the least share that any subtraction left."""
    chances = diagram.chances(p)
    effects = [_Effect(0, 0, 0)] * diagram.variables
    effects[diagram.top] = _Effect(0, 1, 1)
    left = 1.0
    for top, table, _ in reversed(diagram.parts):
        outer = effects[top]
        if top != diagram.top:
            left = min(left, float(1 - chances[top]))
        for variable, (absent, slope, scale) in _within(table, chances, deadline).items():
            effects[variable] = _Effect(outer.absent + outer.slope * absent, outer.slope * slope, 0)
            if scale:
                left = min(left, float(slope / scale))
    return effects, left


def _within(table: Table, p: NDArray[Any], deadline: Deadline) -> dict[int, _Effect]:
    """The effect of each variable on its own module, in one pass from the root down."""
    chance = table.chances(p)
    reach = np.zeros_like(chance)
    reach[-1] = 1
    widths = [2, *(len(layer.high) for layer in table.layers)]
    layer_of = np.repeat(np.arange(len(widths)), widths)
    arriving = np.zeros(len(widths), p.dtype)  # the part of P that enters each layer from above
    effects = {}
    for below, (variable, nodes, high, low) in reversed(list(enumerate(table.layers, 1))):
        deadline.check()
        here = reach[nodes]
        with_, without = here @ chance[high], here @ chance[low]
        effects[variable] = _Effect(without + arriving[:below].sum(), with_ - without, with_)
        children = np.concatenate((high, low))
        flow = np.concatenate((here * p[variable], here * (1 - p[variable])))
        np.add.at(reach, children, flow)
        np.add.at(arriving, layer_of[children], flow * chance[children])
    return effects
