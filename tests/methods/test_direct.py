import pytest

from methods import evaluate
from methods.files import parse_study
from tests.methods.studies import decided, document, each, outcome, said, step, warnings


def test_pools_by_weighted_geometric_mean():
    result = outcome(document("direct", each("hep", [1e-2, 1e-6]), weights=(3, 1, 50)))
    assert result.hep == pytest.approx(1e-3)
    assert step(result, "hep-answers").rows == [["E1", 0.75, 1e-2], ["E2", 0.25, 1e-6]]


def test_a_decision_outranks_the_experts_and_is_kept_exactly():
    result = outcome(document("direct", [*each("hep", [0.1]), decided("hep", 0.0648)]))
    assert result.hep == 0.0648
    assert (result.basis[0].decided, result.basis[0].outranked) == (True, ["E1"])


def test_cannot_judge_and_a_weight_of_0_drop_an_expert():
    result = outcome(document("direct", each("hep", [0.1, "cannot-judge", 1]), weights=(1, 1, 0)))
    (basis,) = result.basis
    assert result.hep == 0.1
    assert (basis.used, basis.cannot_judge, basis.uncounted) == (["E1"], ["E2"], ["E3"])


@pytest.mark.parametrize(
    ("judgements", "warning"),
    [
        ([], "no usable answer"),
        ([said("E1", "hep", "cannot-judge")], "could judge"),
        ([said("E2", "hep", 0.1)], "weight of 0"),
    ],
)
def test_without_an_answer_that_counts_there_is_no_hep(judgements, warning):
    result = outcome(document("direct", judgements, weights=(1, 0)))
    assert result.hep is None
    assert warning in warnings(result)


def test_the_study_warns_when_every_weight_is_0():
    result = evaluate(parse_study(document("direct", each("hep", [0.1]), weights=(0, 0))))
    assert "Every expert" in warnings(result)
