"""The CREAM equations (Hollnagel 1998; Liu et al. 2022). Leading axes carry over to the result."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from methods.arrays import Floats, arithmetic_mean, floats

Places = NDArray[np.intp]

_FLOAT_NOISE = 1e-9


def median_levels(levels: ArrayLike, weights: ArrayLike) -> Places:
    """The weighted median of each condition's level, and the worse of two at an even split.

    ``levels`` has the experts along its first axis, and counts from 0, the best. The median is the
    worst level that half of the weight or more reaches.

    >>> median_levels([[0, 2], [1, 0]], [[1, 1], [1, 3]]).tolist()
    [[1, 2], [1, 0]]
    """
    given = np.asarray(levels)
    reaching = arithmetic_mean(given[..., None] > np.arange(given.max()), weights)
    return np.asarray((reaching >= 0.5 - _FLOAT_NOISE).sum(axis=-1), dtype=np.intp)


def influence_index(indices: ArrayLike) -> Floats:
    """The context influence index: CII = Σ index, along the last axis.

    >>> float(influence_index([-1, 0, 1, 1]))
    1.0
    """
    return floats(floats(indices).sum(axis=-1))


def probability_by_index(cfp0: ArrayLike, cii: ArrayLike, k: float) -> Floats:
    """HEP = CFP0 × 10^(k × CII), equation 13 of Liu et al. 2022. It is not yet capped at 1.

    >>> [f"{p:.2E}" for p in probability_by_index([0.01, 0.03], [0.6, -6.4], 0.26)]
    ['1.43E-02', '6.50E-04']
    """
    return floats(floats(cfp0) * 10 ** (k * floats(cii)))


def probability_by_weights(cfp0: ArrayLike, weights: ArrayLike) -> Floats:
    """HEP = CFP0 × ∏ weight, along the last axis. It is not yet capped at 1.

    >>> float(probability_by_weights(0.01, [0.5, 1, 5]))
    0.025
    """
    return floats(floats(cfp0) * floats(weights).prod(axis=-1))
