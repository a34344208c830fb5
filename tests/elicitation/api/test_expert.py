"""An expert's side of the API."""

import pytest

import examples
import methods
from elicitation.documents import Contents
from methods.files import dump_study
from tests.elicitation.api.calling import apoa, as_expert, submit
from tests.elicitation.api.world import SHARES
from tests.support.studies import small_study, store


def question(expert):
    [only] = expert.results("questions/")
    return only


def test_questions_wait_for_consent_and_an_open_round(analyst, first):
    analyst.patch("", {"scenario": "At night"})
    first.delete("consent/")
    assert first.get("")["consent"] == "declined"
    assert first.refused("GET", "questions/") == "Agree to take part first."
    first.put("consent/")
    assert (question(first)["state"], first.get("")["scenario"]["text"]) == (
        "unanswered",
        "At night",
    )
    analyst.patch("rounds/current/", {"state": "closed"})
    assert first.refused("POST", "drafts/", {"drafts": [apoa(SHARES)]}) == "No round is open."
    assert first.get("")["scenario"] is None


def test_a_draft_is_private_until_it_is_submitted_once(analyst, first):
    first.post("drafts/", {"drafts": [apoa(SHARES, reason="Rushed")]})
    assert [question(first)[name] for name in ("state", "answer")] == ["ready", SHARES]
    assert not analyst.results("judgements/?by=E1")

    once, again = first.post("submissions/"), first.post("submissions/")
    assert (once["receipt"]["answers"], again) == (1, {"receipt": None, "outstanding": 0})
    [said] = analyst.results("judgements/?by=E1")
    assert (said["answer"], said["reason"]) == (SHARES, "Rushed")
    assert first.results("submissions/") == [once["receipt"]]
    head = once["receipt"]["head"]
    verification = analyst.get(f"history/verification/?head={head}")
    assert verification == {"head": head, "faults": []}


def test_a_draft_can_abstain_and_be_emptied(first):
    for answer, state in [("cannot-judge", "ready"), (SHARES, "ready"), (None, "unanswered")]:
        first.post("drafts/", {"drafts": [apoa(answer)]})
        assert [question(first)[name] for name in ("answer", "state")] == [answer, state]


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        (apoa(SHARES | {"EPC2": 1.2}), "EPC2"),
        (apoa({"EPC2": 0.1}), "EPC15"),
        (apoa("withdrawn"), "cannot-judge"),
        (apoa("E", question="gtt"), "not asked"),
    ],
)
def test_one_wrong_draft_keeps_all_from_being_saved(first, wrong, cause):
    problem = first.refused("POST", "drafts/", {"drafts": [apoa(SHARES), wrong]})
    assert problem.startswith("assessment heart, task 1, question ")
    assert cause in problem
    assert question(first)["state"] == "unanswered"


def test_others_answers_show_only_in_a_later_round_to_those_who_answered(
    study, analyst, first, second
):
    analyst.post("experts/", {"experts": [{"name": "Late"}]})
    late, theirs = as_expert(study, "E3"), {"EPC2": 1, "EPC15": 0}
    late.put("consent/")
    submit(first, SHARES)
    submit(second, theirs, reason="Always rushed")
    assert question(first)["feedback"] is None

    analyst.patch("rounds/current/", {"state": "closed"})
    analyst.post("rounds/", {"stage": "weighing"})
    analyst.patch("rounds/current/", {"state": "open"})
    submit(second, {"EPC2": 0, "EPC15": 0})
    assert question(first)["feedback"] == {
        "own": SHARES,
        "others": [theirs],
        "reasons": ["Always rushed"],
        "abstentions": 0,
        "simulated": False,
    }
    assert question(late)["feedback"] is None
    assert "new round" in first.refused("POST", "submissions/", {"round": 1})


def test_an_answer_that_is_sent_back_carries_the_comment(analyst, first, second):
    submit(first, SHARES)
    [said] = analyst.results("judgements/?by=E1")
    analyst.post("queries/", {"judgement": said["id"], "comment": "So high?"})
    assert [question(each)["sent_back"] for each in (first, second)] == ["So high?", None]


@pytest.mark.parametrize("name", ["ship-navigation", "lng-bunkering", "autonomous-ship"])
def test_the_answers_of_an_example_give_its_result(owner, name):
    document = dump_study(examples.load(name))
    said = document["judgements"]
    study = store(owner, document | {"judgements": [j for j in said if j["by"] == "panel"]})
    for seat in study.experts.all():
        expert, fields = as_expert(study, seat.code), ("assessment", "task", "question", "answer")
        asked = {tuple(map(q.get, fields[:3])) for q in expert.results("questions/?page_size=1000")}
        own = [j for j in said if j["by"] == seat.code and tuple(map(j.get, fields[:3])) in asked]
        expert.post("drafts/", {"drafts": [{f: j.get(f) for f in fields} for j in own]})
        expert.post("submissions/")

    def heps(study):
        found = methods.evaluate(study).assessments.values()
        return [task.hep or 0 for assessment in found for task in assessment.tasks.values()]

    assert heps(Contents(study).document()) == pytest.approx(heps(examples.load(name)), rel=1e-12)


def test_comparisons_that_disagree_come_with_advice_that_reconciles_them(owner):
    document = small_study()
    document["assessments"][0]["apoa"] = "ahp"
    document["judgements"][1]["answer"] = ["EPC1", "EPC2", "EPC3"]
    expert = as_expert(store(owner, document), "E1")
    [asked] = expert.results("questions/")
    assert asked["advice"] is None

    def advice_on(more, less, times):
        said = [("EPC1", "EPC2", 2), ("EPC2", "EPC3", 2), (more, less, times)]
        answer = [{"more": a, "less": b, "times": n} for a, b, n in said]
        expert.post("drafts/", {"drafts": [apoa(answer, question=asked["question"])]})
        return expert.results("questions/")[0]["advice"]

    advice, remedy = advice_on("EPC3", "EPC1", 3), {"more": "EPC1", "less": "EPC3", "times": 4}
    assert advice["cr"] > 0.1
    assert remedy in [each["comparison"] for each in advice["remedies"]]
    assert advice_on(**remedy) is None
