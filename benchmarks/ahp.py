"""AHP weights and consistency ratios from experts' comparisons, beside AHPy."""

from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from random import Random
from typing import Any

import numpy as np

from benchmarks.figures import Figure, Options, duration
from benchmarks.measuring import side_by_side
from benchmarks.studies import comparisons
from methods.arrays import Floats
from methods.pairwise import ahp

TIMES = 20
PANEL = 10
_AHPY_ROUNDING = 1e-3  # it stops once four decimals are steady

Answers = dict[str, list[list[dict[str, Any]]]]
"""The answers on each list of items. An item is a letter."""


def figures(options: Options) -> Iterator[Figure]:
    each = PANEL if options.tiny else 2000
    work = f"AHP weights and CR for {5 * each:,} matrices of 3 to 7 items"
    target = f"{TIMES} times AHPy's speed"
    if not find_spec("ahpy"):
        yield Figure.missing(work, target, "AHPy is not installed")
        return
    dice, lists = Random(1), ["ABCDEFG"[:n] for n in range(3, 8)]
    answers = {ids: [comparisons(ids, dice) for _ in range(each)] for ids in lists}
    pairs = {
        ids: [{(c["more"], c["less"]): c["times"] for c in answer} for answer in given]
        for ids, given in answers.items()
    }
    sample = {ids: given[:PANEL] for ids, given in pairs.items()}
    ours = [weights for batch, _ in _ours(answers, each) for weights in batch[:PANEL]]
    gaps = [np.abs(a - b).max() for a, b in zip(ours, _theirs(sample), strict=True)]
    if max(gaps) > _AHPY_ROUNDING:
        yield Figure(work, f"The weights differ from AHPy's by {max(gaps):.2g}", target, False)
        return
    theirs, *times = side_by_side(
        lambda: _theirs(pairs),
        lambda: _ours(answers, each),
        lambda: _ours(answers, PANEL),
        repeats=3,
    )
    for how, seconds in zip(("all of a size at once", f"{PANEL} at a time"), times, strict=True):
        measured = f"{theirs / seconds:.1f} times: {duration(seconds)}; AHPy {duration(theirs)}"
        yield Figure(f"{work}, {how}", measured, target, theirs >= TIMES * seconds)


def _ours(answers: Answers, batch: int) -> list[tuple[Floats, Floats]]:
    found = []
    for ids, given in answers.items():
        for start in range(0, len(given), batch):
            matrices = ahp.comparison_matrices(given[start : start + batch], ids)
            weights, eigenvalues = ahp.principal_eigenpair(matrices)
            found.append((weights, ahp.consistency_ratio(eigenvalues, len(ids))))
    return found


def _theirs(pairs: dict[str, list[dict[tuple[str, str], int]]]) -> Sequence[list[float]]:
    from ahpy import Compare  # which computes the weights and the ratio as it is made

    solved = ((ids, Compare("", each)) for ids, given in pairs.items() for each in given)
    return [[each.local_weights[id_] for id_ in ids] for ids, each in solved]
