"""The arithmetic of agreement. Answers come as arrays of shape (..., experts, parts)."""

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, floats

_FLOAT_NOISE = 1e-12


def set_distances(picks: ArrayLike) -> Floats:
    """Jaccard's distance for each pair of experts: 1 − |A ∩ B| / |A ∪ B|, or 0 if both are empty.

    >>> float(set_distances([[1, 1, 0], [0, 1, 0]])[0, 1])
    0.5
    """
    picked = floats(picks)
    both, sizes = picked @ np.swapaxes(picked, -1, -2), picked.sum(axis=-1)
    either = sizes[..., :, None] + sizes[..., None, :] - both
    return floats((either - both) / np.maximum(either, 1))


def scale_distances(values: ArrayLike, reach: ArrayLike) -> Floats:
    """For each pair of experts, the mean over the parts of min(|x − y| / reach, 1).

    >>> float(scale_distances([[1, 5], [9, 7]], 4)[0, 1])
    0.75
    """
    answers = floats(values) / floats(reach)
    return floats(_summed_gaps(answers) / answers.shape[-1])


def share_distances(shares: ArrayLike, reach: ArrayLike) -> Floats:
    """For shares that sum to 1, how much must move, over the reach: min(½ Σ |x − y| / reach, 1).

    >>> float(share_distances([[0.5, 0.5], [0.75, 0.25]], 0.5)[0, 1])
    0.5
    """
    return floats(np.minimum(_summed_gaps(floats(shares)) / (2 * floats(reach)), 1))


def pair_mean(pairs: Floats) -> Floats:
    """The mean of a matrix over the pairs of different experts.

    >>> float(pair_mean(floats([[9, 0.5], [0.5, 9]])))
    0.5
    """
    count = pairs.shape[-1]
    total = pairs.sum(axis=(-1, -2)) - np.trace(pairs, axis1=-1, axis2=-2)
    return floats(total / (count * (count - 1)))


def kendall_w(values: ArrayLike) -> Floats:
    """W = 12 S / (m² (n³ − n) − m Σ (t³ − t)), for m experts, n items and ties of size t.

    With mid-ranks r centred on 0, this is Σᵢ (Σₑ r)² / (m Σ r²). It is NaN if all items are tied.

    >>> float(kendall_w([[1, 2, 3], [1, 3, 2]]))
    0.75
    """
    answers = floats(values).round(12)
    ranks = np.zeros_like(answers)
    for item in range(answers.shape[-1]):
        ranks += np.sign(answers - answers[..., item, None]) / 2
    most = answers.shape[-2] * (ranks**2).sum(axis=(-1, -2))
    return floats((ranks.sum(axis=-2) ** 2).sum(axis=-1) / np.where(most > 0, most, np.nan))


def matching(counts: ArrayLike) -> Floats:
    """Fleiss' Pᵢ, the share of pairs who pick alike: Σ n (n − 1) / (m (m − 1)) on the last axis.

    >>> float(matching([3, 1]))
    0.5
    """
    picks = floats(counts)
    raters = picks.sum(axis=-1)
    return floats((picks * (picks - 1)).sum(axis=-1) / (raters * (raters - 1)))


def fleiss_kappa(observed: ArrayLike, prevalence: ArrayLike) -> Floats:
    """κ = (P − Σ p²) / (1 − Σ p²), from the mean ``matching`` P and each category's share p.

    It is NaN if only one category is ever used.

    >>> float(fleiss_kappa(0.75, [0.5, 0.5]))
    0.5
    """
    chance = (floats(prevalence) ** 2).sum(axis=-1)
    room = np.where(1 - chance > _FLOAT_NOISE, 1 - chance, np.nan)
    return floats((floats(observed) - chance) / room)


def opposition(leanings: ArrayLike) -> Floats:
    """The share of pairs of experts who lean opposite ways, as a mean over the comparisons.

    >>> float(opposition([[2, 0], [-4, 3]]))
    0.5
    """
    signed = floats(leanings)
    count = signed.shape[-2]
    opposed = (signed > 0).sum(axis=-2) * (signed < 0).sum(axis=-2)
    return floats(2 * opposed.mean(axis=-1) / (count * (count - 1)))


def _summed_gaps(answers: Floats) -> Floats:
    """Σ min(|x − y|, 1), a part at a time, so that memory does not grow with the parts."""
    total = np.zeros((*answers.shape[:-1], answers.shape[-2]))
    gaps = np.empty_like(total)
    for part in np.ascontiguousarray(np.moveaxis(answers, -1, 0)):
        np.subtract(part[..., :, None], part[..., None, :], out=gaps)
        total += np.abs(gaps, out=gaps).clip(0, 1, out=gaps)
    return total
