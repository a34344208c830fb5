import pytest

from elicitation.errors import Forbidden, NotFound, Refused
from elicitation.services.decisions import decide
from methods.questions import WITHDRAWN, Key
from tests.support.studies import answer, latest_result

GTT, EPCS, APOA = (Key("heart", "1", question) for question in ("gtt", "epcs", "apoa"))


def test_a_revision_is_a_new_row_and_a_repeat_is_none(owner, study):
    assert decide(owner, study, {GTT: "G"}) == 1
    assert decide(owner, study, {GTT: "G"}) == 0
    versions = study.judgements.filter(task__code="1", question="gtt")
    assert list(versions.values_list("revision", "answer")) == [(1, "E"), (2, "G")]


def test_a_list_and_its_shares_can_be_decided_together(worker, owner, study):
    decide(owner, study, {APOA: {"EPC1": 0.5}, EPCS: ["EPC1"]})
    assert latest_result(study)["tasks"]["1"]["hep"] == pytest.approx(0.02 * 9)


def test_outranking_experts_needs_a_reason_and_can_be_taken_back(worker, owner, study, expert):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    nothing = {APOA: {"EPC2": 0, "EPC15": 0}}
    with pytest.raises(Refused, match="needs a reason"):
        decide(owner, study, nothing)
    decide(owner, study, nothing, reason="Agreed in the meeting")
    assert latest_result(study)["tasks"]["1"]["hep"] == 0.02
    decide(owner, study, {APOA: WITHDRAWN})
    assert latest_result(study)["tasks"]["1"]["hep"] == pytest.approx(0.12)


def test_answers_to_an_earlier_list_are_kept_and_not_used(worker, owner, study, expert):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    decide(owner, study, {EPCS: ["EPC2"]})
    task = latest_result(study)["tasks"]["1"]
    assert task["hep"] is None
    assert [basis["stale"] for basis in task["basis"] if basis.get("stale")] == [["E1"]]


def test_one_bad_decision_stores_none(owner, study):
    with pytest.raises(Refused, match=r"task 1.*EPC2"):
        decide(owner, study, {GTT: "A", APOA: {"EPC2": 2, "EPC15": 0}})
    assert study.judgements.count() == 4


def test_only_analysts_decide(study, reviewer, stranger):
    with pytest.raises(Forbidden):
        decide(reviewer, study, {GTT: "A"})
    with pytest.raises(NotFound):
        decide(stranger, study, {GTT: "A"})
