"""From the figures of every draw to parents, percentiles and rankings."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from methods.arrays import Floats, floats, normalise
from methods.results import AssessmentResult, Interval, Variant
from methods.tree import Tree, combine, rule_of
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled, Trace

_TIE = 1e-9  # HEPs that differ by a smaller part are equal but for rounding


def with_parents(leaves: Mapping[str, Sampled], tree: Tree, draws: Draws) -> dict[str, Sampled]:
    """Every task. A parent combines its children within each draw, so shared draws add up."""
    tasks = dict(leaves)
    for task in reversed(tree.ordered):
        if children := tree.children(task.id):
            trace, rule = Trace(draws), rule_of(task)
            heps = floats([trace.use(tasks[child.id]) for child in children]).T
            total = np.minimum(combine(rule, heps), 1) if rule else trace.nothing()
            tasks[task.id] = trace.conclude(total)
    return tasks


def interval(sampled: Sampled, worst: float | None = None) -> Interval | None:
    """The percentiles of the draws that have a result, or None if none has."""
    known = sampled.values[~np.isnan(sampled.values)]
    if not len(known):
        return None
    p05, p50, p95 = np.percentile(known, [5, 50, 95]).tolist()
    return Interval(
        p05=p05,
        p50=p50,
        p95=p95,
        worst=worst,
        covers=sorted(sampled.covers),
        omits=sorted(sampled.omits),
        lost=len(sampled.values) - len(known),
    )


def highest(heps: Floats) -> Floats:
    """1 for the highest figures of each row, and 0 for the others and for NaN.

    >>> highest(floats([[0.1, 0.3, 0.1 + 0.2, np.nan]])).tolist()
    [[0.0, 1.0, 1.0, 0.0]]
    """
    most = np.fmax.reduce(heps, axis=-1, keepdims=True, initial=0)
    return floats(heps >= most * (1 - _TIE))


def chances_of_being_worst(heps: Mapping[str, Floats]) -> dict[str, float]:
    """The share of draws in which each task has the highest HEP. Tied tasks share a draw.

    >>> chances_of_being_worst({"1": floats([0.2, 0.1]), "2": floats([0.1, 0.1])})
    {'1': 0.75, '2': 0.25}
    """
    table = floats(list(heps.values())).T
    if not heps or not (complete := ~np.isnan(table).any(axis=-1)).any():
        return {}
    return dict(zip(heps, normalise(highest(table[complete])).mean(axis=0).tolist(), strict=True))


def variants(
    tasks: Mapping[str, Sampled], tree: Tree, point: AssessmentResult
) -> Iterator[Variant]:
    """The results of each row, and how they differ from the point result."""
    ids, leaves = [task.id for task in tree.ordered], [task.id for task in tree.leaves]
    table = floats([tasks[id_].values for id_ in ids]).T
    worst = highest(floats([tasks[id_].values for id_ in leaves]).T)
    for row, marks in zip(table, worst, strict=True):
        heps = dict(zip(ids, figures(row), strict=True))
        total = heps[tree.roots[0].id] if len(tree.roots) == 1 else None
        ratios = {id_: ratio(heps[id_], point.tasks[id_].hep) for id_ in leaves}
        moves = {id_: abs(math.log(r)) for id_, r in ratios.items() if r and abs(r - 1) > _TIE}
        moved = max(moves, key=moves.__getitem__, default=None)
        yield Variant(
            total=total,
            ratio=ratio(total, point.total),
            worst=[leaves[index] for index in np.flatnonzero(marks)],
            moved=moved,
            moved_ratio=ratios[moved] if moved else None,
            tasks=heps,
        )


def ratio(after: float | None, before: float | None) -> float | None:
    """None unless both are known and above 0, and the one is a finite multiple of the other.

    >>> ratio(0.5, 0.25), ratio(0.5, None)
    (2.0, None)
    """
    return after / before if after and before and math.isfinite(after / before) else None


def figures(values: Floats) -> list[float | None]:
    """As a result holds them: None for NaN."""
    return [value if value == value else None for value in values.tolist()]
