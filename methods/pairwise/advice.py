"""Which of one person's comparisons disagree, and what would reconcile them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import log
from typing import Any

from methods.arrays import Floats
from methods.pairwise import ahp

Comparison = Mapping[str, Any]
Triad = tuple[int, int, int]

_FLOAT_NOISE = 1e-9


@dataclass(frozen=True)
class Remedy:
    """One comparison as the other two of its triad imply it, and the CR that it would give."""

    comparison: Comparison
    cr: float


@dataclass(frozen=True)
class Advice:
    """What to tell someone whose comparisons are inconsistent."""

    cr: float
    triad: tuple[Comparison, ...]  # the three comparisons that disagree, as they were given
    remedies: tuple[Remedy, ...]  # alternatives, the best first; each lowers the CR


def needs_advice(answer: Sequence[Comparison], ids: Sequence[str]) -> bool:
    """Whether a complete answer has a CR, and one that is too high.

    >>> needs_advice([{"more": a, "less": b, "times": 3} for a, b in ("AB", "BC", "CA")], "ABC")
    True
    """
    has_ratio = len(ids) in ahp.RANDOM_INDEX
    return has_ratio and _cr(ahp.comparison_matrix(answer, ids)) > ahp.ACCEPTABLE_CR


def advise(answer: Sequence[Comparison], ids: Sequence[str]) -> Advice | None:
    """Advice on a complete answer, or None if its CR is acceptable or does not apply.

    A triad disagrees by |ln(aᵢⱼ aⱼₖ aₖᵢ)|, which is 0 if it is consistent. The advice is about the
    worst triad in which setting one aᵢₖ to aᵢⱼ aⱼₖ, rounded to the scale, lowers the CR.

    >>> said = [("A", "B", 2), ("B", "C", 2), ("C", "A", 3)]
    >>> advice = advise([{"more": a, "less": b, "times": n} for a, b, n in said], "ABC")
    >>> {"more": "A", "less": "C", "times": 4} in [each.comparison for each in advice.remedies]
    True
    """
    if not needs_advice(answer, ids):
        return None
    cr = _cr(matrix := ahp.comparison_matrix(answer, ids))

    def about(triad: Triad) -> Advice:
        members = {ids[index] for index in triad}
        given = tuple(each for each in answer if {each["more"], each["less"]} <= members)
        better = (each for each in _remedies(matrix, ids, triad) if each.cr < cr - _FLOAT_NOISE)
        return Advice(cr, given, tuple(sorted(better, key=lambda remedy: remedy.cr)))

    triads = sorted(combinations(range(len(ids)), 3), key=lambda t: -_disagreement(matrix, t))
    return next((each for each in map(about, triads) if each.remedies), None) or about(triads[0])


def _disagreement(matrix: Floats, triad: Triad) -> float:
    i, j, k = triad
    return abs(log(matrix[i, j] * matrix[j, k] * matrix[k, i]))


def _remedies(matrix: Floats, ids: Sequence[str], triad: Triad) -> Iterator[Remedy]:
    a, b, c = triad
    for i, j, k in ((a, c, b), (a, b, c), (b, a, c)):
        implied = float(matrix[i, j] * matrix[j, k])
        more, less = (i, k) if implied >= 1 else (k, i)
        times = min(round(max(implied, 1 / implied)), 9)
        changed = matrix.copy()
        changed[more, less], changed[less, more] = times, 1 / times
        yield Remedy({"more": ids[more], "less": ids[less], "times": times}, _cr(changed))


def _cr(matrix: Floats) -> float:
    return float(ahp.consistency_ratio(ahp.principal_eigenvalue(matrix), len(matrix)))
