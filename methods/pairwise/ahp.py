"""The analytic hierarchy process (Saaty 1980), as Akyuz and Celik 2015 apply it.

Matrices have the shape (..., n, n), and cell (i, j) says how many times i outweighs j.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from methods.arrays import Floats, floats, normalise
from methods.tables import read_table

_TABLE = read_table("random_index")
RANDOM_INDEX: dict[int, float] = {int(size): index for size, index in _TABLE["values"].items()}
RANDOM_INDEX_SOURCE: str = _TABLE["source"]
ACCEPTABLE_CR = 0.10
_SQUARINGS = 11  # with cells from 1/9 to 9, the error is below (80/82)^2048, or 1e-21
_RESCALED_AT = 6  # neither the squarings before this nor those after it can overflow

Answer = Sequence[Mapping[str, Any]]


def comparison_matrices(answers: Sequence[Answer], ids: Sequence[str]) -> Floats:
    """The reciprocal matrix of each answer: aᵢⱼ = times and aⱼᵢ = 1 / times, where i is "more".

    >>> comparison_matrices([[{"more": "B", "less": "A", "times": 4}]], ["A", "B"]).tolist()
    [[[1.0, 0.25], [4.0, 1.0]]]
    """
    n, places = len(ids), {id_: place for place, id_ in enumerate(ids)}
    cells = [
        (number * n + places[each["more"]]) * n + places[each["less"]]
        for number, answer in enumerate(answers)
        for each in answer
    ]
    times = np.ones((len(answers), n, n))
    times.put(cells, [each["times"] for answer in answers for each in answer])
    return floats(times / times.swapaxes(-1, -2))


def comparison_matrix(answer: Answer, ids: Sequence[str]) -> Floats:
    """``comparison_matrices`` for one answer."""
    return floats(comparison_matrices([answer], ids)[0])


def column_mean(matrix: ArrayLike) -> Floats:
    """Weights as the row means once each column sums to 1: wᵢ = meanⱼ (aᵢⱼ / Σₖ aₖⱼ).

    >>> column_mean([[1, 9, 9], [1 / 9, 1, 9], [1 / 9, 1 / 9, 1]]).round(4).tolist()
    [0.7273, 0.2212, 0.0515]
    """
    cells = floats(matrix)
    return normalise((cells / cells.sum(axis=-2, keepdims=True)).sum(axis=-1))


def eigenvector(matrix: ArrayLike) -> Floats:
    """Weights as the principal eigenvector: A w = λmax w, with Σ w = 1.

    >>> eigenvector([[1, 9, 9], [1 / 9, 1, 9], [1 / 9, 1 / 9, 1]]).round(4).tolist()
    [0.7785, 0.1799, 0.0416]
    """
    power = floats(matrix)
    for done in range(_SQUARINGS):  # every column of a high power is the eigenvector
        if done == _RESCALED_AT:
            power = power / power[..., :1, :1]
        power = power @ power
    return normalise(power[..., 0])


def principal_eigenpair(matrix: ArrayLike) -> tuple[Floats, Floats]:
    """The ``eigenvector`` w, and λmax = (A w)₁ / w₁.

    >>> weights, eigenvalue = principal_eigenpair([[1, 3], [1 / 3, 1]])
    >>> weights.round(9).tolist(), float(eigenvalue.round(9))
    ([0.75, 0.25], 2.0)
    """
    weights = eigenvector(matrix)
    return weights, floats(np.vecdot(floats(matrix)[..., 0, :], weights) / weights[..., 0])


def principal_eigenvalue(matrix: ArrayLike) -> Floats:
    """λmax, which is n for a consistent matrix and larger for any other reciprocal one.

    >>> float(principal_eigenvalue([[1, 2], [0.5, 1]]).round(9))
    2.0
    """
    return principal_eigenpair(matrix)[1]


def consistency_index(eigenvalue: ArrayLike, n: int) -> Floats:
    """CI = (λmax − n) / (n − 1). Only rounding can put λmax below n, and that counts as 0.

    >>> float(consistency_index(3.5, 3))
    0.25
    """
    return floats(np.maximum(floats(eigenvalue) - n, 0) / (n - 1))


def consistency_ratio(eigenvalue: ArrayLike, n: int) -> Floats:
    """CR = CI / RI(n), for n from 3 to 10, where RI is the mean CI of random matrices.

    >>> float(consistency_ratio(3.116, 3).round(3))
    0.1
    """
    return consistency_index(eigenvalue, n) / RANDOM_INDEX[n]
