"""Consent, profile and practice, rounds that are not open, and the analyst's preview."""

import re
from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from elicitation.errors import Refused
from elicitation.models import AuditEntry, Draft, Privacy
from elicitation.services import answers, rounds
from methods.questions import Kind
from tests.frontend.expert.panel import Seat, Tab, study_asking
from tests.support.studies import member


@pytest.fixture
def seat(owner):
    return Seat(owner, study_asking(owner, "probability", "pairwise"))


def acts(seat):
    return [entry.action for entry in AuditEntry.objects.filter(expert=seat.expert)]


def test_nothing_is_asked_or_saved_before_consent(seat):
    seat.study.experts.update(consented_at=None)
    address = seat.slot("probability").address
    assert seat.question("probability").url == seat.link
    assert seat.open("consent/").reply.status_code == 405
    with pytest.raises(Refused, match="Agree to take part"):
        answers.save_draft(seat.expert, address, {"answer": "0.1"})
    assert Privacy.NAMED.promise in seat.open().text
    profile = seat.open().press("I agree")
    practice = profile.fill(position="Master", years="12").press()
    assert practice.follow("Skip the practice").url == seat.question("probability").url
    seat.expert.refresh_from_db()
    assert (seat.expert.position, seat.expert.years) == ("Master", 12)
    assert acts(seat)[0] == "expert.consented"


def test_declining_stops_a_submission_until_they_change_their_mind(seat):
    seat.question("probability").fill({"answer": "0.1"}).press()
    page = seat.open().press("Stop taking part")
    assert "You have declined" in page.text
    with pytest.raises(Refused, match="Agree to take part"):
        answers.submit(seat.expert)
    for _ in range(2):
        page.press("I agree")
    assert acts(seat) == ["expert.declined", "expert.consented"]
    seat.submit()
    assert seat.submitted == [0.1]


def test_practice_reads_each_kind_back_and_stores_nothing(seat):
    with CaptureQueriesContext(connection) as queries:
        page = seat.open("practice/")
        assert "There is a problem" in page.fill({"answer": "often"}).press("See how").text
        page = page.fill({"answer": "1 in 200"}).press("See how")
        assert "5.00E-03" in page.text
        page = page.follow("Try the next").press("hurry matters more: 5")
    assert "“Being in a hurry” matters strongly more than “A ringing phone”" in page.text
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


@pytest.mark.parametrize("kind", sorted(set(Kind) - {Kind.NUMBER}))
def test_there_is_practice_in_every_kind(owner, kind):
    seat = Seat(owner, study_asking(owner, kind.value))
    number = 1 + (kind in (Kind.SELECTION, Kind.RATINGS, Kind.PROPOSALS))
    assert "Lock the door" in seat.open(f"practice/{number}/").text


@pytest.mark.parametrize("words", ["not opened yet", "This study has ended"])
def test_a_planned_round_and_an_archived_study_show_and_save_nothing(seat, words):
    left_open = seat.question("probability")
    if "opened" in words:
        seat.study.rounds.update(opened_at=None)
    else:
        seat.study.archived_at = timezone.now()
        seat.study.save()
    for page in (seat.open(), seat.open("questions/"), left_open.fill({"answer": "0.1"}).press()):
        assert words in page.text
        assert not re.search("Send lines|night berthing", page.text)
    with pytest.raises(Refused):
        answers.save_draft(seat.expert, seat.slot("probability").address, {"answer": "0.1"})
    assert not Draft.objects.exists()


def test_a_deadline_in_new_york(owner, seat, monkeypatch):
    def clock(*moment):
        monkeypatch.setattr(timezone, "now", lambda: datetime(2031, 3, *moment, tzinfo=UTC))

    clock(1, 12)
    terms = rounds.Terms(datetime.fromisoformat("2031-03-01 23:59"), "America/New_York", "Thanks!")
    rounds.set_terms(owner, seat.study, terms)
    deadline = "1 March 2031, 23:59 (America/New York)"
    assert deadline in seat.open().text
    assert "Thanks!" in seat.open().text
    clock(2, 3)
    seat.question("probability").fill({"answer": "0.1"}).press()
    assert "Your answers are submitted" in seat.submit().text
    seat.question("probability").fill({"answer": "0.2"}).press()
    check = seat.open("check/")
    clock(2, 5, 1)
    refusal = check.press("Submit")
    assert refusal.reply.status_code == 409
    assert f"The deadline was {deadline}" in refusal.text
    assert "You submitted 1 answer in time" in refusal.text
    assert seat.submitted == [0.1]
    assert seat.slot("probability").entries == {"answer": "0.2"}
    assert re.search("1 answer on [^:]+:.. E[SD]T", refusal.follow("See your receipt").text)


def test_the_preview_of_a_planned_round_hides_drafts_and_stores_nothing(analyst_client, seat):
    seat.question("probability").fill({"answer": "0.0777"}, reason="Private").press()
    seat.study.rounds.update(opened_at=None)
    seat.study.experts.update(consented_at=None)
    root = reverse("preview:index", args=[seat.study.pk, seat.expert.pk])
    pages, waiting = {}, [root, root + "profile/", root + "practice/"]
    posted = {"do": "consent", "answer.answer": "0.5", "position": "Cook", "reason": "Mine"}
    with CaptureQueriesContext(connection) as queries:
        while waiting:
            if (url := waiting.pop()) not in pages:
                pages[url] = analyst_client.get(url, follow=True).text
                waiting += re.findall(f'<a [^>]*href="({root}[^"]*)"', pages[url])
        for url in [*pages, root + "consent/"]:
            assert analyst_client.post(url, posted).status_code in (200, 302, 405)
    assert len(pages) > 8
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    for html in pages.values():
        assert "Leave the preview" in html
        assert not re.search(f"0.0777|7.77E-02|Private|{seat.link}", html)


def test_the_preview_is_for_analysts_and_for_their_own_experts(client, owner, seat):
    client.force_login(owner)
    outsider = study_asking(owner, "probability").experts.first()
    assert (
        client.get(reverse("preview:index", args=[seat.study.pk, outsider.pk])).status_code == 404
    )
    client.force_login(member(seat.study, "reviewer"))
    url = reverse("preview:index", args=[seat.study.pk, seat.expert.pk])
    assert client.get(url).status_code == 403


def test_an_inconsistent_answer_gets_advice_and_may_be_kept(seat):
    page = seat.question("pairwise", 1)
    for pair, entry in (("EPC10|EPC2", "EPC2:2"), ("EPC15|EPC2", "EPC15:3")):
        page = Tab(page.url, {f"answer.{pair}": entry})
    page = Tab(page.url, {"answer.EPC10|EPC15": "EPC10:2"})
    assert "do not fit together" in page.text
    assert re.search("suggest: “Time shortage” matters [a-z ]+ than “[^”]+” .4 of", page.text)
    assert "Pair 1 of 3" in page.follow("Change pair 1").text
    assert "do not fit together" in seat.open("check/").text
    assert "do not fit together" not in page.fill(reason="They differ in kind").press().text
    seat.submit()
    assert [each["times"] for each in seat.submitted[0]] == [2, 3, 2]
