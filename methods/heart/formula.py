"""The HEART equation (Williams 1988)."""

from numpy.typing import ArrayLike

from methods.arrays import Floats, floats


def assessed_effects(multipliers: ArrayLike, apoa: ArrayLike) -> Floats:
    """The factor by which each EPC raises the HEP: (multiplier − 1) × APOA + 1.

    >>> assessed_effects([17, 11], [1, 0.5]).tolist()
    [17.0, 6.0]
    """
    return (floats(multipliers) - 1) * floats(apoa) + 1


def error_probability(gep: ArrayLike, effects: ArrayLike) -> Floats:
    """HEP = GEP × ∏ effects, along the last axis. It is not yet capped at 1.

    The example is that of Akyuz and Celik 2015.

    >>> effects = assessed_effects([14.01, 5.69], [0.817, 0.183])
    >>> float(error_probability(0.0004, effects).round(14))
    0.00864405509436
    """
    return floats(floats(gep) * floats(effects).prod(axis=-1))
