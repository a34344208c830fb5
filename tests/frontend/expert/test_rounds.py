"""Later rounds, answers that are sent back, and changes that arrive late."""

import pytest
from django.utils import timezone

from elicitation.models import Draft
from elicitation.services import rounds
from elicitation.services.decisions import decide
from methods.questions import Key
from tests.frontend.expert.panel import ANSWERS, Seat, Tab, next_round, say, study_asking

PANEL = [{"id": f"E{n}"} for n in range(1, 8)]


@pytest.mark.parametrize("kind", sorted(set(ANSWERS) - {"number"}))
def test_every_kind_is_shown_among_the_others_and_kept_in_one_tap(owner, kind):
    study = study_asking(owner, kind)
    for code in ("E1", "E2"):
        say(study, code, kind, ANSWERS[kind], f"Reason {code[1]}")
    seat = Seat(owner, study)
    assert "Reason 2" not in seat.question(kind).text
    next_round(owner, study)
    page = seat.question(kind)
    for words in ("Your earlier answer", "1 other expert answered", "Reason 2"):
        assert words in page.text
    assert "<circle" in page.html or "You said this" in page.text
    assert "Keep or change" in seat.open("questions/").text
    page.press("Keep my answer")
    seat.submit()
    first, second = seat.expert.judgements.all()
    assert (second.round, second.answer, second.reason) == (2, first.answer, "Reason 1")


def test_only_earlier_answers_of_those_who_count_are_disclosed(owner):
    study = study_asking(owner, "probability", experts=PANEL)
    for n, reason in enumerate(["Own", "Zulu", "Alfa", "Hidden", "Hidden", "Hidden"], 1):
        say(study, f"E{n}", "probability", 10.0**-n, reason)
    study.experts.filter(code="E2").update(name="Hidden Name")
    study.experts.filter(code="E4").update(weight=0)
    study.experts.filter(code="E5").update(excluded=True)
    study.experts.filter(code="E6").update(declined_at=timezone.now())
    next_round(owner, study)
    say(study, "E2", "probability", 0.5, "Hidden")
    page = Seat(owner, study).question("probability")
    assert "Others: from about 1 in 1,000 to about 1 in 100." in page.text
    assert page.text.index("Alfa") < page.text.index("Zulu")
    assert "Hidden" not in page.html
    assert "E2" not in page.text
    assert "Zulu" not in Seat(owner, study, "E7").question("probability").html


def test_a_stale_answer_opens_nothing(owner):
    study = study_asking(owner, "shares")
    say(study, "E1", "shares", ANSWERS["shares"])
    decide(owner, study, {Key("shares", "1", "epcs"): ["EPC2", "EPC15"]})
    say(study, "E2", "shares", {"EPC2": 0.5, "EPC15": 1}, "Hidden")
    next_round(owner, study)
    page = Seat(owner, study).question("shares")
    assert "Hidden" not in page.html
    assert "Keep my answer" not in page.text


def test_a_revision_starts_from_the_earlier_answer(owner):
    seat = Seat(owner, study_asking(owner, "shares"))
    say(seat.study, "E1", "shares", ANSWERS["shares"])
    next_round(owner, seat.study)
    seat.question("shares").press("Change my answer").fill({"EPC10": "20"}).press()
    seat.submit()
    assert seat.submitted == [ANSWERS["shares"], ANSWERS["shares"] | {"EPC10": 0.2}]


def test_an_answer_sent_back_may_be_kept_with_a_new_reason(owner):
    seat = Seat(owner, study_asking(owner, "probability"))
    say(seat.study, "E1", "probability", 0.1)
    rounds.send_back(owner, seat.expert.judgements.get(), "Did you mean 0.1%?")
    assert "Sent back" in seat.open("questions/").text
    page = seat.question("probability")
    assert "Did you mean 0.1%?" in page.text
    page.fill(reason="It is that bad").press("Keep my answer").press("Submit")
    assert [row.reason for row in seat.expert.judgements.all()] == ["", "It is that bad"]
    assert "Sent back" not in seat.open("questions/").text


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("EPC2", "Others: “Time shortage” matters more (2 to 4 of 9)."),
        ("EPC1", "Others: from “Unfamiliarity” matters more (4 of 9) to “Time shortage” matters"),
    ],
)
def test_the_others_comparisons_are_told_as_a_range(owner, more, words):
    seat = Seat(owner, study_asking(owner, "pairwise", epcs=["EPC1", "EPC2"], experts=PANEL))
    for code, side, times in (("E1", "EPC1", 9), ("E2", "EPC2", 2), ("E3", more, 4)):
        [less] = {"EPC1", "EPC2"} - {side}
        say(seat.study, code, "pairwise", [{"more": side, "less": less, "times": times}])
    next_round(owner, seat.study)
    assert words in seat.question("pairwise").text


def test_the_start_leads_to_the_answer_that_was_sent_back(owner):
    seat = Seat(owner, study_asking(owner, "shares", "probability"))
    say(seat.study, "E1", "probability", 0.1)
    rounds.send_back(owner, seat.expert.judgements.get(), "Did you mean 0.1%?")
    page = seat.open().follow("Read the comment")
    assert "Did you mean 0.1%?" in page.text
    page.press("Keep my answer")
    assert "look again" not in seat.open().text


def test_a_later_round_starts_above_what_was_read_before(owner):
    seat = Seat(owner, study_asking(owner, "probability"))
    say(seat.study, "E1", "probability", 0.1)
    next_round(owner, seat.study)
    top = seat.open().text.partition("asks for your professional judgement")[0]
    assert "Round 2 is open You will see your earlier answers" in top
    assert "Start" in top


def test_a_reason_typed_beside_an_earlier_answer_is_not_lost(owner):
    seat = Seat(owner, study_asking(owner, "probability"))
    say(seat.study, "E1", "probability", 0.1)
    next_round(owner, seat.study)
    page = seat.question("probability")
    page.press("Skip")
    assert not Draft.objects.exists()
    Tab(page.url, page.fields | {"reason": "Still so", "do": "autosave"})
    slot = seat.slot("probability")
    assert (slot.reading.answer, slot.reason) == (0.1, "Still so")


def test_a_page_left_open_saves_to_its_own_round_and_the_draft_is_offered_again(owner):
    seat = Seat(owner, study_asking(owner, "probability"))
    left_open = seat.question("probability")
    next_round(owner, seat.study)
    left_open.fill({"answer": "0.1"}).press()
    assert Draft.objects.get().round.number == 1
    page = seat.question("probability")
    assert page.fields["answer.answer"] == [""]
    assert page.press("Go on from that draft").fields["answer.answer"] == ["0.1"]
    assert "Nothing was submitted" in Tab(seat.link + "check/", {"round": 1}).text
    assert not seat.submitted


def test_a_late_or_repeated_change_gives_way_to_later_ones_part_by_part(owner):
    seat = Seat(owner, study_asking(owner, "shares"))
    page = seat.question("shares")
    late = {"round": 1, "given": timezone.now().timestamp() * 1000 - 60_000, "do": "autosave"}
    late |= {"answer.EPC2": "10", "answer.EPC10": "20"}
    page.fill({"EPC2": "50", "EPC15": "0"}).press()
    for _ in range(2):
        Tab(page.url, late)
        assert seat.slot("shares").entries == {"EPC2": "50", "EPC10": "20", "EPC15": "0"}
    seat.submit()
    assert Tab(page.url, late).reply.status_code == 200
    assert not Draft.objects.exists()


def test_proposals_are_one_a_line_or_expressly_none(owner):
    seat = Seat(owner, study_asking(owner, "proposals"))
    page = (
        seat.question("proposals").fill({"answer": "Swell\r\n\r\n Glare ", "*none*": "on"}).press()
    )
    assert "Either write your own" in page.text
    page.fill({"*none*": ""}).press()
    seat.submit()
    seat.question("proposals").fill({"answer": "", "*none*": "on"}).press()
    seat.submit()
    assert seat.submitted == [["Swell", "Glare"], []]
