import re

import pytest
from django.urls import reverse

from elicitation.models import Role
from elicitation.services.decisions import decide
from methods.heart.model import HeartAssessment
from methods.questions import Key
from tests.frontend.agreement.conftest import closed
from tests.methods.studies import document, each
from tests.support.studies import document_of, member

SOHRA = HeartAssessment(id="a", title="A", method="heart", table="sohra").epc_table.epcs


def url(study, name="votes"):
    return reverse(f"agreement:{name}", args=[study.pk])


def seen(client, study):
    return {"seen": re.search(r'name="seen" value="(.*?)"', client.get(url(study)).text)[1]}


def decisions(study):
    return {(j.task, j.question): j for j in document_of(study).judgements if j.by == "panel"}


def first_card(client, study, **fields):
    prefix = client.get(url(study)).context["cards"][0][1].prefix
    return {"vote": prefix} | {f"{prefix}-{name}": value for name, value in fields.items()}


def test_from_votes_to_the_weighing_round(analyst_client, voted):
    client = analyst_client
    text = client.get(url(voted)).text
    for words in ("2 clear votes", "75%", "It follows a checklist.", "&lt;b&gt;Master"):
        assert words in text
    client.post(url(voted, "accept"), seen(client, voted))
    assert decisions(voted).keys() == {("1", "gtt"), ("1", "epcs")}
    assert "E: 3 of 3 (100% by weight)" in decisions(voted)["1", "gtt"].reason

    client.post(url(voted), first_card(client, voted, answer="F", reason="Agreed by phone."))
    last = first_card(client, voted, answer=["EPC2"], others=["EPC5"], reason="Seen on board.")
    assert "Plan the weighing round" in client.post(url(voted), last, follow=True).text
    assert decisions(voted)["2", "epcs"].answer == ["EPC2", "EPC5"]
    client.post(url(voted, "weigh"))
    assert voted.rounds.get(number=2).stage == "weighing"


def test_only_what_was_shown_is_accepted(analyst_client, voted):
    shown = seen(analyst_client, voted)
    voted.experts.filter(code="E1").update(weight=0)  # task 2's type is now clear too
    reply = analyst_client.post(url(voted, "accept"), shown, follow=True)
    assert "2 votes changed after you opened the page" in reply.text
    assert not decisions(voted)


def test_a_decision_needs_a_reason_and_does_not_replace_another(analyst_client, voted, owner):
    reply = analyst_client.post(url(voted), first_card(analyst_client, voted, answer="F"))
    assert "Say why you decided this." in reply.text
    assert 'value="F" selected' in reply.text
    late = first_card(analyst_client, voted, answer="F", reason="My words")
    decide(owner, voted, {Key("a", "2", "gtt"): "E"}, reason="Earlier")
    text = analyst_client.post(url(voted), late).text
    assert "decided meanwhile" in text
    assert "My words" in text
    untouched = first_card(analyst_client, voted, reason="Why")
    assert "Tick either those that apply" in analyst_client.post(url(voted), untouched).text


@pytest.mark.parametrize(
    ("epcs", "cause"),
    [
        ([epc.id for epc in SOHRA if epc.multiplier is None][:1], "has no multiplier"),
        ([epc.id for epc in SOHRA if epc.multiplier][:11], "the limit is 10"),
    ],
)
def test_a_clear_vote_that_cannot_stand_is_explained(analyst_client, owner, epcs, cause):
    judgements = each("gtt", "EE") + each("epcs", [epcs] * 2)
    study = closed(owner, document("heart", judgements, table="sohra", apoa="ahp"))
    reply = analyst_client.post(url(study, "accept"), seen(analyst_client, study), follow=True)
    assert decisions(study).keys() == {("1", "gtt")}
    assert cause in reply.text
    forced = first_card(analyst_client, study, answer=epcs, reason="Anyway")
    assert "This cannot be decided" in analyst_client.post(url(study), forced).text


def test_nominated_and_proposed_factors_are_adopted(analyst_client, advised):
    nothing = first_card(analyst_client, advised, reason="Why")
    assert "Tick at least one factor." in analyst_client.post(url(advised), nothing).text
    picks = {"answer": ["stress"], "proposed": ["Swell", "stress"], "reason": "Both named them."}
    data = first_card(analyst_client, advised, **picks)
    assert "Plan the weighing round" in analyst_client.post(url(advised), data, follow=True).text
    assert [psf.id for psf in document_of(advised).assessments[0].psfs] == ["stress", "swell"]
    assert "has factors already" in analyst_client.post(url(advised), data).text


def test_a_reviewer_sees_votes_under_the_privacy_promise_and_no_forms(client, voted, monkeypatch):
    monkeypatch.setattr(type(voted), "is_pseudonymous", True)
    client.force_login(member(voted, Role.REVIEWER))
    text = client.get(url(voted)).text
    assert "It follows a checklist." in text
    for words in ("Master", 'name="seen"', 'name="vote"'):
        assert words not in text
