"""The arithmetic takes many sets of experts' weights at once."""

import numpy as np
import pytest

from methods.arrays import arithmetic_mean, geometric_mean
from methods.fusion import belief as ds
from methods.pairwise import ahp, fuzzy
from methods.slim import formula
from tests.methods.studies import compared

MATRICES = [ahp.comparison_matrix(compared("ABC", [k, 3, 1 / k]), "ABC") for k in (1, 2, 7)]
BELIEF = ds.belief_of([{"A": 0.5, "*": 0.5}, {"B": 0.2, "A|C": 0.8}, {"C": 1}], "ABC")
TERMS = np.random.default_rng(1).uniform(size=(3, 4, 2, 6))


def credibility_weighted(weights):
    vectors = ds.spread(BELIEF)
    supports = ds.support(ds.similarity(vectors), weights)
    return ds.sharpen(arithmetic_mean(vectors, ds.credibility(supports, weights)))


@pytest.mark.parametrize(
    "pool",
    [
        lambda w: ahp.column_mean(geometric_mean(MATRICES, w)),
        lambda w: ahp.eigenvector(geometric_mean(MATRICES, w)),
        lambda w: fuzzy.fuzzy_weights(fuzzy.row_means(arithmetic_mean(fuzzy.fuzzify(MATRICES), w))),
        lambda w: ds.spread(ds.murphy(BELIEF, w)),
        lambda w: formula.type2_crisp(formula.type2_mean(TERMS, w)),
        credibility_weighted,
    ],
)
def test_a_batch_equals_its_members(pool):
    batch = np.array([[[1, 1, 1], [5, 2, 1]], [[0, 1, 3], [0, 0, 1]]])
    np.testing.assert_allclose(pool(batch), [[pool(w) for w in row] for row in batch], atol=1e-12)
