"""Dempster-Shafer arithmetic (Dempster 1967; Shafer 1976; Uflaz et al. 2022, LNG).

A set of items is a bitmask, in which bit i stands for item i.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from methods import limits
from methods.arrays import Floats, arithmetic_mean, floats, normalise
from methods.questions import ANY_ITEM, EITHER

_CANCELLATION = 1e-12


class TooManySetsError(ValueError):
    """The sets, or their intersections, are too many to work through."""


class TotalConflictError(ValueError):
    """No item has some belief from every source, so Dempster's rule is undefined."""


class Belief(NamedTuple):
    """Mass functions over some sets of items."""

    sets: tuple[int, ...]
    members: Floats  # a row for each set, with 1 for the items in it and 0 for the others
    masses: Floats  # (..., sets)


def belief_of(answers: Sequence[Mapping[str, float]], ids: Sequence[str]) -> Belief:
    """The experts' answers over the sets to which any of them gives mass.

    >>> belief = belief_of([{"A": 0.7, "*": 0.3}, {"B": 1}], ["A", "B"])
    >>> belief.sets, belief.masses.tolist()
    ((1, 2, 3), [[0.7, 0.0, 0.3], [0.0, 1.0, 0.0]])
    """
    bits = {id_: 1 << index for index, id_ in enumerate(ids)} | {ANY_ITEM: (1 << len(ids)) - 1}
    keys = {key for answer in answers for key, mass in answer.items() if mass}
    masks = {key: sum(map(bits.__getitem__, key.split(EITHER))) for key in keys}
    sets = _in_order(set(masks.values()))
    columns = {mask: index for index, mask in enumerate(sets)}
    masses = [[0.0] * len(sets) for _ in answers]
    for row, answer in zip(masses, answers, strict=True):
        for key, mass in answer.items():
            if mass:
                row[columns[masks[key]]] += mass
    return Belief(sets, _members(sets, len(ids)), floats(masses))


def spread(belief: Belief) -> Floats:
    """Share each set's mass evenly among its members: p(x) = Σ m(A) / |A| over the A with x.

    >>> spread(belief_of([{"A": 0.5, "*": 0.5}], ["A", "B"])).tolist()
    [[0.75, 0.25]]
    """
    return belief.masses @ normalise(belief.members)


def conflict(belief: Belief) -> Floats:
    """k for each pair of experts: Σ m₁(A) m₂(B) over the sets A and B that do not meet.

    >>> float(conflict(belief_of([{"A": 0.5, "B": 0.5}, {"A": 1}], ["A", "B"]))[0, 1])
    0.5
    """
    apart = belief.members @ belief.members.T == 0
    return floats(belief.masses @ apart @ belief.masses.T)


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
    cosines = floats(similarities)
    return floats((floats(weights) > 0) @ (cosines * (1 - np.eye(len(cosines)))))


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
    sets, members, logs = _log_commonalities(belief)
    return Belief(sets, members, _without_conflict(members, logs.sum(axis=0)))


def yager(belief: Belief) -> Belief:
    """Yager's rule: the same products, of all sources at once, with conflict on the whole frame.

    >>> fused = yager(belief_of([{"A": 0.9, "C": 0.1}, {"B": 0.9, "C": 0.1}], "ABC"))
    >>> dict(zip(fused.sets, fused.masses.round(6).tolist()))
    {1: 0.0, 2: 0.0, 4: 0.01, 7: 0.99}
    """
    sets, members, logs = _log_commonalities(belief)
    masses = _masses(members, np.exp(logs.sum(axis=0)))
    masses[-1] = max(1 - masses[:-1].sum(), 0)  # the whole frame is the last set
    return Belief(sets, members, masses)


def murphy(belief: Belief, weights: ArrayLike) -> Belief:
    """Murphy's rule: the weighted mean of n sources, combined with itself n − 1 times.

    >>> two = belief_of([{"A": 1}, {"A": 0.5, "B": 0.5}], "AB")
    >>> spread(murphy(two, [1, 1])).round(6).tolist()
    [0.9, 0.1]
    """
    mean = belief._replace(masses=arithmetic_mean(belief.masses, weights))
    sets, members, logs = _log_commonalities(mean)
    sources = (floats(weights) > 0).sum(axis=-1, keepdims=True)
    return Belief(sets, members, _without_conflict(members, sources * logs))


def _log_commonalities(belief: Belief) -> tuple[tuple[int, ...], Floats, Floats]:
    """Each set that combining can yield, its members, and log q(A): q(A) = Σ m(B) over B ⊇ A.

    Combining sources multiplies their commonalities. Adding logarithms instead takes one pass
    however many the sources are, does not depend on their order, and cannot underflow.
    """
    size = belief.members.shape[-1]
    closed = {(1 << size) - 1}
    for mask in belief.sets:
        closed |= {mask & other for other in closed} - {0}
        _refuse_too_many(closed)
    sets = _in_order(closed)
    members = belief.members if sets == belief.sets else _members(sets, size)
    with np.errstate(divide="ignore"):  # log 0, for a set that a source rules out
        return sets, members, np.log(belief.masses @ _within(members, belief.members).T)


def _without_conflict(members: Floats, logs: Floats) -> Floats:
    largest = logs.max(axis=-1, keepdims=True)
    if largest.min() == -np.inf:
        raise TotalConflictError
    return normalise(_masses(members, np.exp(logs - largest)))


def _masses(members: Floats, commonalities: Floats) -> Floats:
    """Undo the commonalities, from the largest set down: m(A) = q(A) − Σ m(B) over B ⊃ A."""
    within, masses = _within(members, members), np.zeros(commonalities.shape)
    for index in reversed(range(len(members))):
        masses.T[index] = commonalities.T[index] - masses.dot(within[index]).T
    return np.where(masses > _CANCELLATION * commonalities, masses, 0.0)


def _members(sets: Iterable[int], size: int) -> Floats:
    bits = [1.0 if mask >> index & 1 else 0.0 for mask in sets for index in range(size)]
    return floats(bits).reshape(-1, size)


def _within(inner: Floats, outer: Floats) -> Floats:
    """1 where the set of a row of ``inner`` lies within that of a row of ``outer``."""
    return floats(inner @ (1 - outer).T == 0)


def _in_order(sets: set[int]) -> tuple[int, ...]:
    _refuse_too_many(sets)
    return tuple(sorted(sorted(sets), key=int.bit_count))


def _refuse_too_many(sets: set[int]) -> None:
    if len(sets) > limits.FOCAL_SETS:
        raise TooManySetsError
