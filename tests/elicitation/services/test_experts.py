import pytest

from elicitation.addresses import Person, read_people
from elicitation.errors import Refused
from elicitation.services import experts
from tests.support.studies import answer, latest_result


def test_an_address_is_seated_once_and_the_repeat_reported(owner, study):
    people = read_people("\ufeffname;email\nMüller;M@example.org \nm@example.org")
    seating = experts.add_experts(owner, study, people)
    assert [(e.code, e.name, e.email) for e in seating.added] == [("E3", "Müller", "m@example.org")]
    assert seating.repeated == [Person("", "m@example.org")]


def test_the_limit_is_named_and_nobody_is_added(owner, study):
    with pytest.raises(Refused, match="at most 200 experts"):
        experts.add_experts(owner, study, [Person(f"Expert {n}") for n in range(199)])
    assert study.experts.count() == 2


def test_a_weight_changes_the_result_and_is_audited(worker, owner, study):
    first, second = study.experts.all()
    answer(first, {"EPC2": "100", "EPC15": "0"})
    answer(second, {"EPC2": "0", "EPC15": "0"})
    experts.set_weight(owner, first, 3, reason="Has done this most often")
    assert latest_result(study)["tasks"]["1"]["apoa"]["EPC2"] == pytest.approx(0.75)
    entry = study.audit_entries.get(action="expert.weighted")
    assert (entry.user, entry.before, entry.after) == (owner, {"weight": 1}, {"weight": 3})
    assert entry.reason == "Has done this most often"


@pytest.mark.parametrize(("weight", "reason"), [(2, " "), (-1, "Why"), (float("nan"), "Why")])
def test_a_change_that_fails_leaves_no_entry(owner, study, expert, weight, reason):
    with pytest.raises(Refused):
        experts.set_weight(owner, expert, weight, reason=reason)
    assert study.experts.get(code="E1").weight == 1
    assert not study.audit_entries.filter(action="expert.weighted").exists()
