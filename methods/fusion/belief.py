"""Dempster-Shafer arithmetic (Dempster 1967; Shafer 1976; Uflaz et al. 2022, LNG)."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, arithmetic_mean, floats, normalise
from methods.fusion.sets import Family, family_of
from methods.questions import ANY_ITEM, EITHER

_CANCELLATION = 1e-12


class TotalConflictError(ValueError):
    """No item has some belief from every source, so Dempster's rule is undefined."""


class Belief(NamedTuple):
    """Mass functions over some sets of items."""

    family: Family
    masses: Floats  # (..., sets)


def belief_of(answers: Sequence[Mapping[str, float]], ids: Sequence[str]) -> Belief:
    """The experts' answers over the sets to which any of them gives mass.

    >>> belief = belief_of([{"A": 0.7, "*": 0.3}, {"B": 1}], ["A", "B"])
    >>> belief.family.sets, belief.masses.tolist()
    ((1, 2, 3), [[0.7, 0.0, 0.3], [0.0, 1.0, 0.0]])
    """
    frame = tuple(ids)
    keys = {key for answer in answers for key, mass in answer.items() if mass}
    masks = {key: _mask(key, frame) for key in keys}
    family = family_of(masks.values(), len(ids))
    places = {key: family.places[mask] for key, mask in masks.items()}
    masses = [[0.0] * len(family.sets) for _ in answers]
    for row, answer in zip(masses, answers, strict=True):
        for key, mass in answer.items():
            if mass:
                row[places[key]] += mass
    return Belief(family, floats(masses))


def spread(belief: Belief) -> Floats:
    """Share each set's mass evenly among its members: p(x) = Σ m(A) / |A| over the A with x.

    >>> spread(belief_of([{"A": 0.5, "*": 0.5}], ["A", "B"])).tolist()
    [[0.75, 0.25]]
    """
    return belief.masses @ belief.family.even_shares


def conflict(belief: Belief) -> Floats:
    """k for each pair of experts: Σ m₁(A) m₂(B) over the sets A and B that do not meet.

    >>> float(conflict(belief_of([{"A": 0.5, "B": 0.5}, {"A": 1}], ["A", "B"]))[0, 1])
    0.5
    """
    return floats(belief.masses.dot(belief.family.apart).dot(belief.masses.T))


def similarity(vectors: ArrayLike) -> Floats:
    """The cosine of each pair of rows: a · b / (|a| |b|).

    >>> similarity([[1, 0], [0.6, 0.8]]).round(3).tolist()
    [[1.0, 0.6], [0.6, 1.0]]
    """
    rows = floats(vectors)
    units = rows / np.sqrt((rows * rows).sum(axis=-1, keepdims=True))
    return floats(units @ units.T)


def support(similarities: ArrayLike, weights: ArrayLike) -> Floats:
    """Each expert's summed similarity to the others, of those whose weight is above 0.

    >>> support([[1, 0.5, 0], [0.5, 1, 0.25], [0, 0.25, 1]], [1, 1, 1]).tolist()
    [0.5, 0.75, 0.25]
    """
    to_others = floats(similarities).copy()
    np.fill_diagonal(to_others, 0)
    return floats((floats(weights) > 0) @ to_others)


def credibility(supports: ArrayLike, weights: ArrayLike) -> Floats:
    """support × weight, normalised; or the weight alone where nobody has any support.

    >>> credibility([1, 3], [1, 1]).tolist(), credibility([0, 0], [3, 1]).tolist()
    ([0.25, 0.75], [0.75, 0.25])
    """
    backed = floats(supports) * floats(weights)
    return normalise(np.where(backed.any(axis=-1, keepdims=True), backed, floats(weights)))


def sharpen(mean: ArrayLike) -> Floats:
    """e² / Σ e², which is the mean vector combined once with itself.

    >>> sharpen([0.6, 0.4]).round(2).tolist()
    [0.69, 0.31]
    """
    return normalise(floats(mean) ** 2)


def dempster(belief: Belief) -> Belief:
    """Dempster's rule: m(C) ∝ Σ ∏ mₑ(Aₑ) over the sets that meet in C, with conflict dropped.

    >>> two = belief_of([{"A": 0.7, "B": 0.1, "*": 0.2}, {"A": 0.5, "B": 0.4, "*": 0.1}], "AB")
    >>> dempster(two).masses.round(6).tolist()
    [0.776119, 0.19403, 0.029851]
    """
    return _without_conflict(belief.family.closure, _log_commonalities(belief).sum(axis=0))


def yager(belief: Belief) -> Belief:
    """Yager's rule: the same products, of all sources at once, with conflict on the whole frame.

    >>> fused = yager(belief_of([{"A": 0.9, "C": 0.1}, {"B": 0.9, "C": 0.1}], "ABC"))
    >>> dict(zip(fused.family.sets, fused.masses.round(6).tolist()))
    {1: 0.0, 2: 0.0, 4: 0.01, 7: 0.99}
    """
    closure = belief.family.closure
    masses = _masses(closure, np.exp(_log_commonalities(belief).sum(axis=0)))
    masses[-1] = max(1 - masses[:-1].sum(), 0)  # the whole frame is the last set
    return Belief(closure, masses)


def murphy(belief: Belief, weights: ArrayLike) -> Belief:
    """Murphy's rule: the weighted mean of n sources, combined with itself n − 1 times.

    >>> two = belief_of([{"A": 1}, {"A": 0.5, "B": 0.5}], "AB")
    >>> spread(murphy(two, [1, 1])).round(6).tolist()
    [0.9, 0.1]
    """
    mean = Belief(belief.family, arithmetic_mean(belief.masses, weights))
    sources = (floats(weights) > 0).sum(axis=-1, keepdims=True)
    return _without_conflict(belief.family.closure, sources * _log_commonalities(mean))


@lru_cache(maxsize=1024)
def _mask(key: str, ids: tuple[str, ...]) -> int:
    members = ids if key == ANY_ITEM else key.split(EITHER)
    return sum(1 << ids.index(id_) for id_ in members)


def _log_commonalities(belief: Belief) -> Floats:
    """log q(A) for each set that combining can yield, where q(A) = Σ m(B) over B ⊇ A.

    Combining sources multiplies their commonalities. Adding logarithms instead takes one pass
    however many the sources are, does not depend on their order, and cannot underflow.
    """
    with np.errstate(divide="ignore"):  # log 0, for a set that a source rules out
        return floats(np.log(belief.masses @ belief.family.holds))


def _without_conflict(family: Family, logs: Floats) -> Belief:
    largest = logs.max(axis=-1, keepdims=True)
    if largest.min() == -np.inf:
        raise TotalConflictError
    return Belief(family, normalise(_masses(family, np.exp(logs - largest))))


def _masses(family: Family, commonalities: Floats) -> Floats:
    """Undo the commonalities, from the largest set down: m(A) = q(A) − Σ m(B) over B ⊃ A."""
    masses = np.zeros(commonalities.shape)
    m, q = masses.T, commonalities.T  # by set
    for index, within in reversed([*enumerate(family.within)]):
        m[index] = q[index] - masses.dot(within).T
    return np.where(masses > _CANCELLATION * commonalities, masses, 0.0)
