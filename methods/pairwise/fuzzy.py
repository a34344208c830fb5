"""Fuzzy AHP by geometric means (Buckley 1985), as Uflaz et al. 2022 (navigation) apply it.

The last axis holds a triangular fuzzy number: its lower, middle and upper value (l, m, u).
"""

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, floats

SCALE_SOURCE = "Buckley 1985, as printed in Uflaz et al. 2022 (navigation), table 5."
_SPREAD = floats([-1, 0, 1])


def fuzzify(matrix: ArrayLike) -> Floats:
    """Turn each k into (k − 1, k, k + 1) within 1 to 9, and each 1/k into its reciprocal.

    The ends of the scale stay crisp. The reciprocal of (l, m, u) is (1/u, 1/m, 1/l).

    >>> fuzzify([[1, 3], [1 / 3, 1]])[0].tolist()
    [[1.0, 1.0, 1.0], [2.0, 3.0, 4.0]]
    >>> fuzzify([[1, 3], [1 / 3, 1]])[1, 0].round(3).tolist()
    [0.25, 0.333, 0.5]
    """
    cells = floats(matrix)[..., None]
    times = np.maximum(cells, cells.swapaxes(-2, -3))
    spread = ((times > 1) & (times < 9)) * _SPREAD
    triangles = np.minimum(np.maximum(times + spread, 1), 9)
    return np.where(cells >= 1, triangles, 1 / triangles[..., ::-1])


def row_means(matrix: ArrayLike) -> Floats:
    """rᵢ = (∏ⱼ aᵢⱼ)^(1/n), for l, m and u in turn.

    >>> row_means([[[1, 1, 1], [1, 4, 9]]]).tolist()
    [[1.0, 2.0, 3.0]]
    """
    cells = floats(matrix)
    return floats(cells.prod(axis=-2) ** (1 / cells.shape[-2]))


def fuzzy_weights(means: ArrayLike) -> Floats:
    """wᵢ = (lᵢ / Σu, mᵢ / Σm, uᵢ / Σl).

    >>> fuzzy_weights([[1, 2, 4], [1, 2, 4]])[0].tolist()
    [0.125, 0.5, 2.0]
    """
    triangles = floats(means)
    return floats(triangles / triangles.sum(axis=-2, keepdims=True)[..., ::-1])


def centroid(triangles: ArrayLike) -> Floats:
    """(l + m + u) / 3.

    >>> float(centroid([1, 2, 6]))
    3.0
    """
    return floats(floats(triangles).sum(axis=-1) / 3)
