import pytest

from methods.files import parse_study
from methods.pinning import pinned, tidy
from methods.questions import Key
from methods.survey import Survey
from tests.methods.studies import decided, outcome, refusal, said, slim

ADVICE = [said("E1", "psfs", ["stress"], None), said("E1", "proposals", ["Swell"], None)]
PSFS = Key("a", None, "psfs")


@pytest.mark.parametrize("psfs", [(), ("x",)])
def test_advice_is_needed_only_without_factors_and_changes_no_result(psfs):
    sli = decided("sli", 5)
    study = parse_study(slim([*ADVICE, sli], psfs=psfs))
    assert Survey(study).questions[PSFS].needed == (not psfs)
    assert tidy(pinned(study)) == study
    assert outcome(slim([*ADVICE, sli], psfs=psfs)) == outcome(slim([sli], psfs=psfs))


def test_a_vote_for_a_candidate_that_has_gone_is_stale():
    survey = Survey(parse_study(slim(ADVICE, candidates=[{"id": "ice", "title": "Ice"}])))
    assert [choice.id for choice in survey.questions[PSFS].choices] == ["ice", "x", "y"]
    assert [judgement.by for judgement in survey.answers(PSFS).stale] == ["E1"]


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ("Swell", "must be a list"),
        ([" "], "one line of text"),
        (["a\nb"], "one line of text"),
        ([3], "one line of text"),
        (["x" * 101], "longer than 100"),
        (["Swell", "swell "], "more than once"),
        (list("abcdefghijk"), "the limit is 10"),
    ],
)
def test_malformed_proposals_are_refused(answer, cause):
    assert cause in refusal(slim([said("E1", "proposals", answer, None)]))
