import pytest
from hypothesis import given
from hypothesis import strategies as st

from methods.weighting import STARTING_RULE, WeightRule


@pytest.mark.parametrize(("years", "points"), [(0, 1), (4.9, 1), (5, 4), (10, 2), (100, 2)])
def test_a_band_starts_at_its_years(years, points):
    rule = WeightRule(years=[{"years": y, "points": p} for y, p in ((0, 1), (5, 4), (10, 2))])
    score = rule.score(position="", education="", years=years)
    assert (score.weight, score.missing) == (points, [])


@given(st.text(), st.text(), st.none() | st.floats(0, 100))
def test_no_profile_scores_zero(position, education, years):
    assert (
        3 <= STARTING_RULE.score(position=position, education=education, years=years).weight <= 10
    )
