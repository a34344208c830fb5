import pytest

from methods import Study
from methods.files import parse_study
from tests.methods.studies import compared, decided, document, each, heart, refusal, said, slim

EPCS = ["EPC1", "EPC2", "EPC3"]


def test_names_the_judgement_task_expert_and_field():
    assert refusal(heart(EPCS, [said("E2", "mass", {"EPC1": 0.6, "EPC2": 0.6})])) == (
        "judgement 3 (assessment a, task 1, expert E2, question mass), field answer: "
        "the masses must sum to 1, but sum to 1.2"
    )


@pytest.mark.parametrize(
    ("judgement", "problem"),
    [
        (said("E9", "gtt", "G"), 'field by: there is no expert "E9"'),
        (said("E1", "gtt", "G", "7"), 'field task: there is no task "7"'),
        (said("E1", "gtt", "G", None), "field task: is missing"),
        (said("E1", "gtt", "G", assessment="b"), 'there is no assessment "b"'),
        (said("E1", "ratings", {}), "field question: must be gtt, epcs, apoa, pairwise or mass"),
        (said("E1", "apoa", {"EPC99": 1}), '"EPC99" is not one of'),
        (said("E1", "apoa", {"EPC1": 1}, items=EPCS), "lacks a share for EPC2 and EPC3"),
        (said("E1", "apoa", {"EPC1": 1}, items=["EPC1"] * 2), "field items: names EPC1 more"),
        (said("E1", "pairwise", compared(EPCS, [2, 2, 2])[:2]), "EPC2 with EPC3"),
        (decided("apoa", "cannot-judge"), "only an expert"),
        (decided("gtt", "E"), "judgement 1 has the same author, question and round"),
    ],
)
def test_refuses_a_judgement(judgement, problem):
    assert problem in refusal(heart(EPCS, [judgement]))


@pytest.mark.parametrize(
    ("judgement", "problem"),
    [
        (said("E1", "sli", 4), 'field by: must be "panel"'),
        (said("E1", "importance", {"x": "L", "y": "L"}), "field task: must be left out"),
        (said("E1", "importance", {"x": "L", "y": "Huge"}, None), 'not "Huge"'),
        (said("E1", "ratings", {}), "field answer: is empty"),
        (decided("sli", 4, items=["x"]), "field items: must be left out"),
    ],
)
def test_refuses_a_judgement_in_slim(judgement, problem):
    assert problem in refusal(slim([judgement]))


def test_a_superseded_answer_must_still_be_well_formed():
    assert "judgement 1" in refusal(
        document("direct", [said("E1", "hep", 2), said("E1", "hep", 0.2, round=2)])
    )


def test_only_leaves_are_judged():
    data = document("direct", each("hep", [0.1]), tasks=["1", {"id": "2", "parent": "1"}])
    assert "has subtasks" in refusal(data)


def test_ids_are_distinct_and_no_expert_is_the_panel():
    data = document("direct")
    data["experts"] += [{"id": "E1"}, {"id": "panel"}]
    data["assessments"] *= 2
    places = [line.split(":")[0] for line in refusal(data).splitlines()]
    assert places == ["expert E1, field id", "assessment a, field id", "expert panel, field id"]


def test_lists_every_problem_at_once_and_none_twice():
    data = document("direct", [said("E1", "hep", 0.1, round=0), said("E2", "hep", 7)])
    data["experts"][1]["weight"] = -1
    data["tasks"][0]["title"] = ""
    data["assessments"].append({"id": "b", "title": "B", "method": "therp"})
    data["judgements"].append(said("E1", "anything", 1, assessment="b"))
    fields = [line.split(":")[0].split()[-1] for line in refusal(data).splitlines()]
    assert fields == ["weight", "title", "method", "round", "answer"]
    assert "judgement 2 (" in refusal(data)


def test_a_study_made_or_changed_by_hand_is_checked_too():
    with pytest.raises(ValueError, match="above 0 and at most 1"):
        Study(**document("direct", each("hep", [7])))
    with pytest.raises(ValueError, match="there is no task"):
        parse_study(document("direct", each("hep", [0.1]))).model_copy(update={"tasks": []})
