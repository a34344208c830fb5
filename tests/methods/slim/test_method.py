import pytest

from methods.slim.factors import described
from methods.slim.model import Psf
from tests.methods.studies import (
    assessed,
    compared,
    decided,
    each,
    outcome,
    refusal,
    slim,
    step,
    warnings,
)

WEIGHTS = decided("weights", {"x": 1, "y": 3}, None)


def test_five_terms_give_their_type_2_value():
    terms = [{"x": term, "y": "H"} for term in ("L", "M", "M", "VL", "L")]
    row = step(assessed(slim(each("importance", terms, None))), "weights").rows[0]
    assert row[-2] == pytest.approx(0.24525)


@pytest.mark.parametrize(
    ("weighting", "question", "answers", "x"),
    [
        ("it2", "importance", [{"x": "M", "y": "VH"}], 0.4875 / (0.4875 + 0.95625)),
        ("fuzzy", "importance", [{"x": "L", "y": "M"}, {"x": "M", "y": "M"}], 0.95 / 2.45),
        ("points", "importance", [{"x": 100, "y": 100}, {"x": 0, "y": 1}], 0.25),
        ("ahp", "pairwise", [compared("xy", [3])], 0.75),
        ("fuzzy-ahp", "pairwise", [compared("xy", [9])], 0.9),
    ],
)
def test_the_five_weightings(weighting, question, answers, x):
    result = assessed(slim(each(question, answers, None), weighting=weighting))
    assert result.weights == pytest.approx({"x": x, "y": 1 - x})


def test_ratings_are_pooled_by_geometric_mean_and_not_rounded():
    result = outcome(slim([WEIGHTS, *each("ratings", [{"x": 1, "y": 4}, {"x": 2, "y": 9}])]))
    assert result.ratings == pytest.approx({"x": 2**0.5, "y": 6})
    assert result.sli == pytest.approx(2**0.5 / 4 + 4.5)
    assert result.hep == pytest.approx(10 ** -((result.sli + 1) / 2))


def test_a_decided_sli_outranks_ratings_and_needs_no_weights():
    result = outcome(slim([decided("sli", 5), *each("ratings", [{"x": 1, "y": 1}])]))
    assert result.hep == pytest.approx(1e-3)
    assert result.basis[0].outranked == ["E1"]


def test_missing_weights_are_not_taken_as_equal():
    result = assessed(slim(each("ratings", [{"x": 5, "y": 5}])))
    assert result.weights is result.tasks["1"].sli is result.total is None
    assert "Importance of each factor" in warnings(result)


def test_a_lone_factor_needs_no_weighing():
    assert outcome(slim(each("ratings", [{"x": 5}]), psfs="x")).sli == 5


def test_without_factors_the_result_says_to_add_some():
    assert "Add the factors" in warnings(assessed(slim(psfs=())))


def test_eleven_factors_cannot_be_compared_in_pairs():
    assert "11 factors to compare" in refusal(slim(psfs="abcdefghijk", weighting="ahp"))


@pytest.mark.parametrize(
    ("upper", "cause"),
    [
        ([0, 1, 1, 1], "six numbers"),
        ([0, 1, 0.5, 1, 1, 1], "must not fall"),
        ([0, 1, 1, 1, 2, 1], "heights"),
        ([0.6, 1, 1, 1, 1, 1], "within the upper"),
    ],
)
def test_refuses_a_malformed_term(upper, cause):
    terms = [{"id": t, "title": t, "upper": upper, "lower": [0.5, 1, 1, 1, 1, 1]} for t in "ab"]
    assert cause in refusal(slim(scale={"title": "Own", "source": "", "terms": terms}))


def test_every_factor_has_both_ends_described():
    item = described(Psf(id="ice", title="Ice", best="Open water."))
    assert item.worst
    assert item.best == "Open water."
