"""Whether two sets of figures put the tasks in the same order."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, floats

_FEWEST = 3
_FLOAT_NOISE = 1e-12


@dataclass(frozen=True)
class Correlation:
    rho: float | None
    undefined: str = ""  # why it is None


def ranks(values: ArrayLike) -> Floats:
    """From 1 for the least. Ties, to within rounding error, share the mean of their ranks.

    >>> ranks([0.3, 0.1, 0.1 + 0.2, 0.5]).tolist()
    [2.5, 1.0, 2.5, 4.0]
    """
    array = floats(values)
    ordered, noise = np.sort(array), np.abs(array) * _FLOAT_NOISE
    below = np.searchsorted(ordered, array - noise, side="left")
    through = np.searchsorted(ordered, array + noise, side="right")
    return floats((below + 1 + through) / 2)


def spearman(first: ArrayLike, second: ArrayLike) -> Correlation:
    """Spearman's ρ: Pearson's correlation of the ranks, which holds with ties too.

    >>> spearman([1, 2, 3, 4], [10, 30, 20, 40]).rho
    0.8
    """
    x, y = ranks(first), ranks(second)
    if len(x) < _FEWEST:
        return Correlation(None, f"fewer than {_FEWEST} tasks have a result in both")
    x, y = x - x.mean(), y - y.mean()
    if not (x.any() and y.any()):
        return Correlation(None, "every task has the same HEP in at least one of the two")
    return Correlation(float(x @ y / np.sqrt((x @ x) * (y @ y))))
