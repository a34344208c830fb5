import json

import pytest

from elicitation.addresses import Person
from elicitation.errors import Refused
from elicitation.selectors.panel import profile_choices
from elicitation.services import experts, studies, weights
from methods.weighting import STARTING_RULE
from tests.support.studies import answer, latest_result, small_study, store


@pytest.fixture
def split(worker, study):
    first, second = study.experts.all()
    answer(first, {"EPC2": "100", "EPC15": "0"})
    answer(second, {"EPC2": "0", "EPC15": "0"})
    return lambda: latest_result(study)["tasks"]["1"]["apoa"]["EPC2"]


def test_a_weight_changes_the_result_and_is_audited(split, owner, study):
    weights.set_weights(owner, study, {"E1": 3}, reason="Has done this most often")
    assert split() == pytest.approx(0.75)
    entry = study.audit_entries.get(action="expert.weighted")
    assert (entry.user, entry.before, entry.after) == (owner, {"weight": 1}, {"weight": 3})
    assert entry.reason == "Has done this most often"


@pytest.mark.parametrize(
    ("weight", "reason"), [(2, " "), (-1, "Why"), (float("nan"), "Why"), (2, "MÜLLER is senior")]
)
def test_a_change_that_fails_leaves_no_entry(owner, study, weight, reason):
    study.experts.filter(code="E1").update(name="Müller")
    with pytest.raises(Refused):
        weights.set_weights(owner, study, {"E1": weight}, reason=reason)
    assert study.experts.get(code="E1").weight == 1
    assert not study.audit_entries.filter(action="expert.weighted").exists()


def test_exclusion_is_undone_with_the_weight_and_its_reason(split, owner, study, expert):
    weights.set_weights(owner, study, {"E1": 3}, reason="Senior.")
    weights.set_excluded(owner, expert, True, reason="Works for the vendor")
    assert split() == 0
    weights.set_excluded(owner, expert, False, reason="Has left the vendor")
    assert split() == pytest.approx(0.75)
    assert expert.reason == "Senior. Readmitted: Has left the vendor"


def test_a_profile_is_scored_and_kept_out_of_the_record(split, owner, study, expert):
    weights.set_rule(owner, study, STARTING_RULE, reason="Company practice")
    experts.save_profile(expert, position="supervisor", years=20, education="Postgraduate degree")
    assert split() == pytest.approx(9 / 12)
    assert "Lowest points for position, education, years" in study.experts.get(code="E2").reason
    assert study.audit_entries.filter(action="expert.weighted").last().expert == expert
    assert "supervisor" not in str(list(study.audit_entries.values()))
    seat = json.loads(study.runs.latest("number").snapshot)["experts"][0]
    assert seat == {"id": "E1", "weight": 9, "reason": "Scored from the profile. Company practice"}


def test_the_rule_travels_and_scores_newcomers_until_it_is_switched_off(owner, study):
    weights.set_rule(owner, study, STARTING_RULE, reason="Company practice")
    copy = studies.import_file(owner, studies.export_study(owner, study).encode())
    assert "Supervisor" in profile_choices(copy)["position"]
    assert experts.add_experts(owner, copy, [Person("Bosun")]).added[0].weight == 3
    weights.set_weights(owner, copy, {"E1": 1}, reason="By hand after all")
    assert experts.add_experts(owner, copy, [Person("Cook")]).added[0].weight == 1


def test_a_simulated_panellist_is_declared(worker, owner):
    study = store(owner, small_study(experts=[{"id": "E1", "simulated": True}]))
    assert "E1 are simulated" in json.loads(study.runs.get().result)["warnings"][0]
    assert str(study.experts.get()) == "E1 (simulated)"
