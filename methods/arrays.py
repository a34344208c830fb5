"""Weighted means over the experts.

Throughout this package ``weights`` has the shape (..., experts) and need not sum to 1. Its leading
axes carry over to the result, so one call can pool the same answers under many sets of weights.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def normalise(values: ArrayLike) -> Floats:
    """Scale the last axis to sum to 1: xᵢ / Σ x.

    >>> normalise([1, 3]).tolist()
    [0.25, 0.75]
    """
    array = floats(values)
    return floats(array / np.add.reduce(array, axis=-1, keepdims=True))


def arithmetic_mean(values: ArrayLike, weights: ArrayLike) -> Floats:
    """Σ wₑ xₑ over the first axis of ``values``, with the weights normalised.

    >>> arithmetic_mean([0.25, 0.75], [[1, 1], [3, 1]]).tolist()
    [0.5, 0.375]
    """
    array, shares = floats(values), normalise(weights)
    mean = shares @ array.reshape(len(array), -1)
    return mean.reshape(shares.shape[:-1] + array.shape[1:])


def geometric_mean(values: ArrayLike, weights: ArrayLike) -> Floats:
    """∏ xₑ^wₑ over the first axis of positive ``values``, with the weights normalised.

    >>> geometric_mean([[1, 4], [9, 4]], [1, 1]).tolist()
    [3.0, 4.0]
    """
    array, shares = floats(values), normalise(weights)
    table = array.reshape(len(array), -1)
    if shares.size == len(array):  # powers give a lone answer back exactly
        mean = (table ** shares[..., None]).prod(axis=-2)
    else:  # logarithms take a fraction of the time and memory for many sets of weights
        mean = np.exp(shares @ np.log(table))
    return floats(mean).reshape(shares.shape[:-1] + array.shape[1:])
