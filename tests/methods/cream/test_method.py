import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from methods.cream import formula
from methods.cream.model import CONDITIONS, FAILURES
from methods.cream.modes import control_mode, modes_holding
from methods.files import parse_study
from methods.questions import Stage
from methods.survey import Survey
from tests.methods.studies import (
    assessed,
    decided,
    document,
    each,
    outcome,
    refusal,
    step,
    warnings,
)

BEST = {id_: condition.levels[0].id for id_, condition in CONDITIONS.items()}
WORST = {id_: condition.levels[-1].id for id_, condition in CONDITIONS.items()}
NEUTRAL = {i: next(x.id for x in c.levels if x.index == 0) for i, c in CONDITIONS.items()}
SHORT = "continuously-inadequate"

# Table 8 of Liu et al. 2022, which prints the HEPs and none of their inputs.
PRINTED = (
    "1.43E-03 4.30E-03 4.30E-03 1.43E-02 1.43E-02 2.86E-01 1.43E-02 2.17E-04 2.17E-04 2.17E-05 "
    "6.50E-04 1.62E-01 1.00E-04 6.38E-03 6.38E-03 8.20E-02 1.82E-02 6.38E-03 2.74E-05 2.74E-04 "
    "2.74E-04"
)


def cream(*judgements, failure="E5", **options):
    return document("cream", [decided("failure", failure), *judgements], **options)


@pytest.mark.parametrize(
    ("failure", "cii", "hep", "mode"),
    [("P1", 0.6, "1.43E-02", "tactical"), ("E5", -6.4, "6.50E-04", "strategic")],
)
def test_the_worked_figures(failure, cii, hep, mode):
    result = outcome(cream(decided("cii", cii), failure=failure))
    assert (f"{result.hep:.2E}", result.cii, result.control_mode) == (hep, cii, mode)
    assert (result.failure, result.conditions, result.provisional) == (failure, None, False)


def test_most_of_the_papers_figures_follow_from_some_failure_and_a_cii_in_fifths():
    cfp0 = np.array([failure.cfp0 for failure in FAILURES.values()])
    heps = formula.probability_by_index(cfp0[:, None], np.arange(-35, 46) / 5, 0.26)
    unexplained = set(PRINTED.split()) - {f"{hep:.2E}" for hep in heps.ravel()}
    assert unexplained == {"1.00E-04", "8.20E-02", "2.74E-05"}


def test_the_index_runs_from_minus_seven_to_nine():
    best, worst = (outcome(cream(decided("conditions", levels))) for levels in (BEST, WORST))
    assert (best.cii, best.control_interval) == (-7, [5e-6, 0.01])
    assert (worst.cii, worst.control_mode, worst.hep) == (9, "scrambled", 1)
    assert worst.raw_hep == pytest.approx(0.03 * 10**2.34)
    assert "from -7 to 9" in refusal(cream(decided("cii", 9.5)))


@pytest.mark.parametrize(
    ("failure", "hep"),
    [("O1", 0.001 * 2 * 2), ("I2", 0.01 * 2), ("P2", 0.01 * 5 * 2), ("E3", 0.0005 * 2 * 5)],
)
def test_weights_are_those_of_the_failures_function(failure, hep):
    levels = NEUTRAL | {"procedures": "inappropriate", "crew": "deficient"}
    result = outcome(cream(decided("conditions", levels), failure=failure, variant="weights"))
    assert result.hep == pytest.approx(hep)
    assert (result.cii, result.control_mode, result.conditions) == (2, "opportunistic", levels)


@pytest.mark.parametrize(
    ("weights", "level"),
    [((1, 1), SHORT), ((2, 1), "adequate"), ((0.1 + 0.2, 0.3), SHORT), ((1, 0), "adequate")],
)
def test_an_even_split_takes_the_worse_level(weights, level):
    answers = each("conditions", [BEST, BEST | {"time": SHORT}])
    assert outcome(cream(*answers, weights=weights)).conditions == BEST | {"time": level}


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(1, 4)), min_size=1, max_size=8))
def test_a_weight_counts_as_that_many_experts(panel):
    levels, weights = zip(*panel, strict=True)
    crowd = sorted(np.repeat(levels, weights))
    medians = formula.median_levels([[level] for level in levels], [weights, weights])
    assert medians.tolist() == [[crowd[len(crowd) // 2]]] * 2


def test_a_tied_vote_gives_a_mode_and_no_hep():
    votes = [*each("failure", ["O1", "E5"]), decided("conditions", NEUTRAL)]
    tied = outcome(document("cream", votes))
    assert (tied.hep, tied.control_mode) == (None, "tactical")
    assert "tied between O1 and E5" in warnings(tied)
    won = outcome(document("cream", votes, weights=(1, 2)))
    assert (won.hep, won.provisional) == (0.03, False)


def test_missing_conditions_are_never_neutral():
    result = outcome(cream(*each("conditions", ["cannot-judge"])))
    assert (result.hep, result.cii, result.control_mode) == (None, None, None)
    eight = {id_: level for id_, level in BEST.items() if id_ != "crew"}
    assert outcome(cream(*each("conditions", [eight]))).hep is None


def test_the_panels_index_outranks_answers_except_under_weights():
    judgements = [decided("cii", 1), *each("conditions", [NEUTRAL])]
    by_index = outcome(cream(*judgements))
    assert (by_index.cii, by_index.basis[-1].outranked) == (1, ["E1"])
    by_weights = outcome(cream(*judgements, variant="weights"))
    assert (by_weights.cii, by_weights.hep) == (0, 0.03)
    assert "is not used" in warnings(by_weights)


def test_own_constants_are_used_and_recorded():
    own = {"indices": {"time": {SHORT: 2.4}}, "k": 0.25, "source": "Fleet data"}
    result = assessed(cream(decided("conditions", NEUTRAL | {"time": SHORT}), **own))
    assert result.total == pytest.approx(0.03 * 10**0.6)
    assert [s.name for s in result.settings if "Fleet data" in s.source] == ["k", "indices.time"]
    assert "published indices" in warnings(result)


@pytest.mark.parametrize(
    ("indices", "cause"),
    [
        ({"weather": {}}, '"weather" is not one of'),
        ({"time": {"ample": 1}}, 'not "ample"'),
        ({"time": {SHORT: -0.5}}, "must be 0 or more"),
    ],
)
def test_unsound_indices_are_refused(indices, cause):
    assert cause in refusal(cream(indices=indices))


def test_modes_change_halfway_between_their_ranges():
    modes = [control_mode(cii).id[:3] for cii in (-9, -3.6, -3.5, 1.4, 1.5, 5.4, 5.5)]
    assert modes == ["str", "str", "tac", "tac", "opp", "opp", "scr"]


def test_an_hep_is_read_against_every_interval():
    assert [mode.id for mode in modes_holding(0.1)] == ["tactical", "opportunistic", "scrambled"]
    assert modes_holding(1e-6) == []
    told = step(outcome(cream(decided("cii", 0))), "control-mode").explanation
    assert "3.00E-02 lies in the intervals of tactical and opportunistic control" in told


def test_both_questions_are_asked_in_one_round():
    survey = Survey(parse_study(document("cream")))
    asked = [key.question for key, q in survey.questions.items() if q.stage is Stage.WEIGHING]
    assert (asked, survey.gaps("a")) == (["failure", "conditions"], [])


def test_disagreement_is_measured_on_each_conditions_own_scale():
    [question] = assessed(cream(*each("conditions", [BEST, WORST]))).agreement.questions
    assert question.disagreement == 1
    assert "kendall_w" not in question.statistics
