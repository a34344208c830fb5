import math
import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from methods.comparison.correlation import spearman
from methods.comparison.pairs import Pair


def mid_ranks(values):
    return [sum(v < x for v in values) + (values.count(x) + 1) / 2 for x in values]


@given(st.lists(st.tuples(st.integers(1, 5), st.integers(1, 5)), min_size=3, max_size=20))
def test_spearman_is_pearson_on_mid_ranks(pairs):
    first, second = map(list, zip(*pairs, strict=True))
    correlation = spearman([10.0**-n for n in first], [10.0**-n for n in second])
    if len(set(first)) == 1 or len(set(second)) == 1:
        assert correlation.rho is None
        assert "same HEP" in correlation.undefined
    else:
        expected = statistics.correlation(mid_ranks(first), mid_ranks(second))
        assert correlation.rho == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("values", [[], [0.1], [0.1, 0.2]])
def test_too_few_tasks_have_no_correlation(values):
    correlation = spearman(values, values)
    assert (correlation.rho, "fewer than 3" in correlation.undefined) == (None, True)


@pytest.mark.parametrize("pair", [Pair(None, 0.1), Pair(0, 0.1), Pair(5e-324, 1), Pair(1, 5e-324)])
def test_a_missing_or_vanishing_figure_differs_and_has_no_ratio(pair):
    assert (pair.ratio, pair.factor, pair.differs()) == (None, math.inf, True)


def test_rounding_error_is_no_difference():
    assert not Pair(0.3, 0.1 + 0.2).differs()
    assert not Pair(None, None).differs()
