import pytest

from tests.methods.studies import (
    assessed,
    decided,
    document,
    each,
    heart,
    outcome,
    refusal,
    step,
    warnings,
)

ELEVEN = [f"EPC{n}" for n in range(1, 12)]


def voted(types, epcs, **options):
    return document("heart", each("gtt", types) + each("epcs", epcs), apoa="ahp", **options)


def test_an_hep_above_1_is_capped_and_the_raw_value_shown():
    result = outcome(heart(["EPC1", "EPC2"], [decided("apoa", {"EPC1": 1, "EPC2": 1})], gtt="C"))
    assert (result.hep, result.reliability, result.raw_hep) == (1, 0, pytest.approx(29.92))
    assert "29.92, so the HEP is capped" in warnings(result)


def test_direct_shares_are_averaged_and_need_not_sum_to_1():
    answers = each("apoa", [{"EPC1": 1, "EPC2": 0.8}, {"EPC1": 0.6, "EPC2": 0.8}])
    result = outcome(heart(["EPC1", "EPC2"], answers, weights=(3, 1)))
    assert result.apoa == pytest.approx({"EPC1": 0.9, "EPC2": 0.8})
    assert result.hep == pytest.approx(0.0004 * 15.4 * 9)


def test_without_conditions_the_hep_is_the_gep_but_no_answer_is_not_none():
    assert outcome(heart([])).hep == 0.0004
    assert outcome(document("heart", [decided("gtt", "G")])).hep is None


@pytest.mark.parametrize("apoa", ["ahp", "fuzzy-ahp", "dempster-shafer"])
def test_a_lone_condition_counts_in_full_unless_the_panel_says_otherwise(apoa):
    assert outcome(heart(["EPC2"], apoa=apoa)).apoa == {"EPC2": 1}
    assert outcome(heart(["EPC2"], [decided("apoa", {"EPC2": 0.4})], apoa=apoa)).apoa == {
        "EPC2": 0.4
    }


def test_a_lone_direct_share_is_not_assumed():
    assert outcome(heart(["EPC2"])).hep is None


def test_the_panels_shares_outrank_the_experts_weighing():
    answers = [*each("mass", [{"EPC1": 1}]), decided("apoa", {"EPC1": 0, "EPC2": 0.5})]
    result = outcome(heart(["EPC1", "EPC2"], answers, apoa="dempster-shafer"))
    assert result.hep == pytest.approx(0.0024)
    assert (result.basis[-1].decided, result.basis[-1].outranked) == (True, ["E1"])


def test_votes_give_a_provisional_result_all_the_way_up():
    top = {"id": "0", "structure": "serial", "dependency": "low"}
    epcs = [["EPC2", "EPC3"], ["EPC2", "EPC3"], ["EPC2"], []]
    result = assessed(voted("GGEF", epcs, tasks=[top, {"id": "1", "parent": "0"}]))
    assert (result.tasks["1"].gtt, result.tasks["1"].apoa) == ("G", {"EPC2": 1})
    assert result.tasks["0"].provisional
    assert "provisional" in warnings(result)


def test_a_tie_gives_no_hep_and_weights_can_break_it():
    assert "tied between E and G" in warnings(outcome(voted("GE", [[]])))
    assert outcome(voted("GE", [[]])).hep is None
    assert outcome(voted("GE", [[]], weights=(1, 2))).gtt == "E"


def test_says_when_no_nominated_condition_has_a_majority():
    assert "none is applied" in warnings(outcome(voted("G", [["EPC1"], ["EPC2"]])))


def test_an_unsourced_marine_multiplier_is_never_replaced_by_hearts():
    assert "no multiplier for EPC28" in refusal(heart(["EPC28"], table="sohra"))
    result = outcome(voted("G", [["EPC28"]], table="sohra"))
    assert result.hep is None
    assert "no multiplier for EPC28" in warnings(result)


def test_a_superseded_decision_may_name_an_unsourced_condition():
    assert outcome(heart(["EPC28"], [decided("epcs", [], revision=2)], table="sohra")).hep


def test_the_analysts_multiplier_is_used_and_recorded():
    entered = {"EPC28": {"value": 2.5, "source": "Fleet survey"}}
    result = assessed(heart(["EPC28"], table="sohra", apoa="ahp", multipliers=entered))
    assert result.total == pytest.approx(0.001)
    assert "Fleet survey" in [setting.source for setting in result.settings]
    assert "Fleet survey" in step(result.tasks["1"], "effects").rows[0][-1]
    assert 'no condition "X"' in refusal(heart([], multipliers={"X": entered["EPC28"]}))


def test_a_study_can_carry_its_own_tables():
    own = {"title": "Ours", "source": "Fleet survey"}
    table = own | {"epcs": [{"id": "ice", "title": "Ice", "multiplier": 3}]}
    types = own | {"types": [{"id": "T", "title": "Deck work", "gep": 0.01}]}
    data = heart(["ice"], gtt="T", table=table, task_types=types, apoa="ahp")
    assert outcome(data).hep == pytest.approx(0.03)
    types["types"][0]["p05"] = 0.07
    assert "task type T: gep must lie between" in refusal(data)


def test_eleven_conditions_cannot_be_compared_in_pairs():
    assert "11 conditions to compare, and the limit is 10" in refusal(heart(ELEVEN, apoa="ahp"))
    assert "shorter list" in warnings(outcome(voted("G", [ELEVEN])))
    assert outcome(heart(ELEVEN, each("mass", [{"*": 1}]), apoa="dempster-shafer")).hep
