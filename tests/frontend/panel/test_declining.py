"""An expert who declines after submitting."""

import pytest
from django.urls import reverse

from elicitation.services import consent, weights
from tests.frontend.expert.panel import Seat
from tests.support.studies import answer, document_of

PROMPT = "Decide whether they should"
NEXT_STEP = "E1 declined after answering"
STILL = "Their answers still count"


@pytest.fixture
def leaver(expert):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    consent.decline(expert)
    return expert


@pytest.fixture
def shown(analyst_client, study):
    def on_the_panel_page():
        page = analyst_client.get(reverse("panel:index", args=[study.pk])).text
        return {words for words in (PROMPT, NEXT_STEP, STILL) if words in page}

    return on_the_panel_page


def test_the_expert_is_told_before_and_after(owner, study):
    seat = Seat(owner, study)
    assert "count unless the analyst leaves them out" in seat.open().text
    assert "still count" not in seat.open().press("Stop taking part").text
    seat.open().press("I agree")
    answer(seat.expert, {"EPC2": "50", "EPC15": "0"})
    assert "stay on record, and still count" in seat.open().press("Stop taking part").text


def test_keeping_needs_a_reason_and_changes_no_input(analyst_client, study, leaver, shown):
    assert shown() == {PROMPT, NEXT_STEP, STILL}
    assert PROMPT in analyst_client.get(reverse("panel:seat", args=[study.pk, leaver.pk])).text
    url, before = reverse("panel:keep", args=[study.pk, leaver.pk]), document_of(study)
    assert analyst_client.post(url, {"reason": " "}).context["form"].errors
    analyst_client.post(url, {"reason": "Only short of time"})
    assert "nothing to decide" in analyst_client.post(url, {"reason": "Twice"}).text
    assert study.audit_entries.get(action="expert.kept").reason == "Only short of time"
    assert (shown(), document_of(study)) == ({STILL}, before)


def test_declining_again_asks_again(owner, leaver, shown):
    weights.keep_answers(owner, leaver, reason="Only short of time")
    consent.consent(leaver)
    assert shown() == set()
    consent.decline(leaver)
    assert PROMPT in shown()


def test_excluding_settles_it_and_so_does_readmitting(owner, leaver, shown):
    weights.set_excluded(owner, leaver, True, reason="Asked for it")
    assert shown() == set()
    weights.set_excluded(owner, leaver, False, reason="Agreed by telephone")
    assert shown() == {STILL}


def test_nothing_is_asked_where_nothing_counts(owner, study, leaver, shown):
    consent.decline(study.experts.get(code="E2"))
    weights.set_weights(owner, study, {"E1": 0}, reason="A trainee")
    assert shown() == set()


def test_a_reviewer_is_told_and_not_asked(analyst_client, reviewer, leaver, shown):
    analyst_client.force_login(reviewer)
    assert shown() == {NEXT_STEP, STILL}
