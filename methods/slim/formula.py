"""The arithmetic of SLIM (Embrey et al. 1984; Liu et al. 2022; Erdem et al. 2023).

An interval type-2 number has the shape (..., 2, 6): an upper and a lower trapezoid, each as its
points a1 to a4 and its heights H1 and H2.
"""

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, arithmetic_mean, floats


def type2_mean(terms: ArrayLike, weights: ArrayLike) -> Floats:
    """The weighted mean of each point, with the least heights of the experts who count.

    ``terms`` has the shape (experts, factors, 2, 6).

    >>> low, high = [[0, 0, 0, 0.5, 1, 1]] * 2, [[0.5, 1, 1, 1, 0.9, 0.9]] * 2
    >>> type2_mean([[low], [high]], [1, 1])[0, 0].tolist()
    [0.25, 0.5, 0.5, 0.75, 0.9, 0.9]
    """
    numbers = floats(terms)
    counted = (floats(weights) > 0)[..., None, None, None]
    heights = np.where(counted, numbers[..., 4:], np.inf).min(axis=-4)
    return np.concatenate([arithmetic_mean(numbers[..., :4], weights), heights], axis=-1)


def type2_crisp(numbers: ArrayLike) -> Floats:
    """The mean over both trapezoids of (a1 + H1·a2 + H2·a3 + a4) / 4.

    >>> medium = [[0.3, 0.5, 0.5, 0.7, 1, 1], [0.4, 0.5, 0.5, 0.6, 0.9, 0.9]]
    >>> float(type2_crisp(medium).round(6))
    0.4875
    """
    a1, a2, a3, a4, h1, h2 = np.moveaxis(floats(numbers), -1, 0)
    return floats(((a1 + h1 * a2 + h2 * a3 + a4) / 4).mean(axis=-1))


def upper_triangle(numbers: ArrayLike) -> Floats:
    """The type-1 triangle of the upper trapezoid: (a1, (a2 + a3) / 2, a4).

    >>> upper_triangle([[0, 0.1, 0.1, 0.3, 1, 1], [0.05, 0.1, 0.1, 0.2, 0.9, 0.9]]).tolist()
    [0.0, 0.1, 0.3]
    """
    a1, a2, a3, a4 = np.moveaxis(floats(numbers)[..., 0, :4], -1, 0)
    return np.stack([a1, (a2 + a3) / 2, a4], axis=-1)


def success_index(ratings: ArrayLike, weights: ArrayLike) -> Floats:
    """SLI = Σ rating × weight, along the last axis, for factor weights that sum to 1.

    >>> float(success_index([8, 4], [0.25, 0.75]))
    5.0
    """
    return floats((floats(ratings) * floats(weights)).sum(axis=-1))


def calibrate(slis: ArrayLike, heps: ArrayLike) -> tuple[Floats, Floats]:
    """a and b of the line log10 HEP = a × SLI + b, by least squares along the last axis.

    The anchors must lie at two or more SLIs.

    >>> [float(constant) for constant in calibrate([1, 9], [1e-1, 1e-5])]
    [-0.5, -0.5]
    """
    x, y = floats(slis), np.log10(floats(heps))
    dx, dy = x - x.mean(axis=-1, keepdims=True), y - y[..., :1]  # equal HEPs give exactly 0
    a = (dx * dy).sum(axis=-1) / (dx * dx).sum(axis=-1)
    return floats(a), floats(y.mean(axis=-1) - a * x.mean(axis=-1))


def error_probability(sli: ArrayLike, a: ArrayLike, b: ArrayLike) -> Floats:
    """HEP = 10^(a × SLI + b). It is not yet capped at 1, and a steep line can give infinity.

    >>> float(error_probability(5, -0.5, -0.5).round(9))
    0.001
    """
    with np.errstate(over="ignore"):
        return floats(10 ** (floats(a) * floats(sli) + floats(b)))
