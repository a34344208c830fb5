import pytest

from elicitation.addresses import Person, read_people
from elicitation.errors import Refused
from elicitation.services import experts, invitations
from tests.support.studies import answer, document_of


def test_an_address_is_seated_once_and_the_repeat_reported(owner, study):
    people = read_people("\ufeffname;email\nMüller;M@example.org \nm@example.org")
    seating = experts.add_experts(owner, study, people)
    assert [(e.code, e.name, e.email) for e in seating.added] == [("E3", "Müller", "m@example.org")]
    assert seating.repeated == [Person("", "m@example.org")]


def test_the_limit_is_named_and_nobody_is_added(owner, study):
    with pytest.raises(Refused, match="at most 200 experts"):
        experts.add_experts(owner, study, [Person(f"Expert {n}") for n in range(199)])
    assert study.experts.count() == 2


def test_a_mistake_is_taken_off_and_its_code_stays_taken(owner, study):
    [mistake] = experts.add_experts(owner, study, [Person("Wrong", "w@example.org")]).added
    invitations.invite(owner, study, [mistake], origin="http://testserver", by_mail=False)
    experts.remove_expert(owner, mistake)
    mistake.refresh_from_db()
    assert (mistake.name, mistake.email, mistake.links.get().works) == ("", "", False)
    assert [expert.id for expert in document_of(study).experts] == ["E1", "E2"]
    actions = study.audit_entries.filter(subject="expert E3").values_list("action", flat=True)
    assert {"expert.added", "expert.removed"} <= set(actions)
    assert experts.add_experts(owner, study, [Person("", "w@example.org")]).added[0].code == "E4"


def test_an_expert_with_answers_stays(owner, expert):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    with pytest.raises(Refused, match="Exclude them instead"):
        experts.remove_expert(owner, expert)
