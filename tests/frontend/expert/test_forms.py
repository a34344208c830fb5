"""Answering a question, without JavaScript."""

import json

import pytest

from elicitation.models import Draft
from frontend.expert.widgets import WIDGETS
from methods.pairwise.steps import STRENGTHS
from methods.questions import Kind
from tests.frontend.expert.panel import ANSWERS, Seat, study_asking


@pytest.fixture
def asked(owner):
    return lambda kind, **options: Seat(owner, study_asking(owner, kind, **options))


def test_every_kind_has_a_widget():
    assert set(WIDGETS) == set(Kind) == set(ANSWERS)


@pytest.mark.parametrize("kind", Kind)
def test_an_untouched_page_is_no_answer(asked, kind):
    seat = asked(kind.value)
    page = seat.question(kind)
    assert not any(texts != [""] for name, texts in page.fields.items() if "answer" in name)
    assert page.press().url != page.url
    assert not Draft.objects.exists()


@pytest.mark.parametrize("kind", Kind)
def test_cannot_judge_is_an_answer(asked, kind):
    seat = asked(kind.value)
    seat.question(kind).fill(reason="Not my\r\ndepartment").press("I cannot judge this")
    assert "Cannot judge this" in seat.open("check/").text
    seat.submit()
    row = seat.expert.judgements.get()
    assert (row.answer, row.reason) == ("cannot-judge", "Not my\ndepartment")


def test_cannot_judge_can_be_taken_back_with_nothing_lost(asked):
    seat = asked("pairwise")
    seat.question("pairwise", 1).press("matters more: 5").press("I cannot judge this")
    seat.question("pairwise").press()
    assert seat.slot("pairwise").cannot_judge
    assert "Pair 2 of 3" in seat.question("pairwise").press("Answer it after all").text


def test_twenty_of_twenty_one_pairs_wait_without_a_session(asked):
    seat = asked("pairwise", epcs=[f"EPC{n}" for n in range(1, 8)])
    page = seat.open().follow("Start")
    for _ in range(20):
        page = page.press("They matter equally")
    assert "20 of 21 answered" in seat.open("check/").text
    last = seat.open().follow("Continue where you stopped")
    assert "Pair 21 of 21" in last.text
    last.press("They matter equally").press().press("Submit")
    assert [each["times"] for each in seat.submitted[0]] == [1] * 21


@pytest.mark.parametrize("times", range(2, 10))
def test_each_button_stores_what_it_says(asked, times):
    seat = asked("pairwise", epcs=["EPC1", "EPC2"])
    titles = {"EPC1": "Unfamiliarity", "EPC2": "Time shortage"}
    for more, less in (("EPC1", "EPC2"), ("EPC2", "EPC1")):
        page = seat.question("pairwise", 1).press(f"{titles[more]} matters more: {times}")
        assert (
            f"“{titles[more]}” matters {STRENGTHS[times]} more than “{titles[less]}”" in page.text
        )
        assert seat.slot("pairwise").reading.answer == [
            {"more": more, "less": less, "times": times}
        ]


def test_the_previous_pair_is_read_back_and_can_be_changed(asked):
    second = asked("pairwise").question("pairwise", 1).press("Time shortage matters more: 5")
    assert "You said: “Time shortage” matters strongly more than" in second.text
    again = second.follow("Change").press("They matter equally")
    assert "Pair 2 of 3" in again.text
    assert "” matter equally Change" in again.text


def test_the_button_that_enter_presses_is_no_answer(asked):
    seat = asked("pairwise")
    page = seat.question("pairwise", 1)
    first_in_form = page.html.partition("<form")[2].partition("<button")[2].partition(">")[0]
    assert 'name="do" value="stay"' in first_in_form


def test_two_tabs_on_one_question_keep_each_others_parts(asked):
    seat = asked("points")
    seat.question("points").fill({"stress": "1", "fatigue": "1"}).press()
    first, second = seat.question("points"), seat.question("points")
    first.fill({"stress": "70"}, reason="From the first").press()
    second.fill({"fatigue": "30"}).press()
    slot = seat.slot("points")
    assert (slot.reading.answer, slot.reason) == ({"stress": 70, "fatigue": 30}, "From the first")


def test_tokens_from_two_tabs_are_not_added_up(asked):
    seat = asked("mass")
    first, second, untouched = (seat.question("mass") for _ in range(3))
    first.fill({"EPC2": "10"}).press()
    second.fill({"*": "10"}).press()
    untouched.press()
    assert seat.slot("mass").reading.answer == {"*": 1}


@pytest.mark.parametrize("text", ["0,003", "3e-3", "3E-03", "0.3%", "3 in 1000"])
def test_a_probability_is_echoed(asked, text):
    page = asked("probability").question("probability").fill({"answer": text}).press("Read it back")
    assert "Read as 3.00E-03, about 1 in 330" in page.text
    assert page.fields["answer.answer"] == [text]


def test_autosave_answers_with_the_echo(asked, client):
    seat = asked("probability")
    page = seat.question("probability").fill({"answer": "1 in 300"}, do="autosave")
    reply = client.post(page.url, page.fields)
    assert reply.json() == {"echo": "Read as 3.33E-03, about 1 in 300"}
    assert seat.slot("probability").reading.answer == pytest.approx(1 / 300)


@pytest.mark.parametrize(
    ("kind", "entries", "cause"),
    [
        ("probability", {"answer": "NaN"}, "is not a number"),
        ("probability", {"answer": "inf"}, "is not a number"),
        ("probability", {"answer": "0"}, "above 0"),
        ("number", {"answer": "10"}, "from 1 to 9"),
        ("shares", {"EPC2": "0.4", "EPC10": "5", "EPC15": "5"}, "Time shortage: Give a percentage"),
        ("shares", {"EPC10": "5", "EPC15": "5"}, "Time shortage: Give an answer"),
        ("mass", {"EPC2": "6", "*": "6"}, "You have placed 12"),
        ("points", {"stress": "0", "fatigue": "0"}, "more than 0 points"),
        ("selection", {"EPC2": "on", "*none*": "on"}, "Either pick"),
    ],
)
def test_an_error_keeps_the_text_and_links_to_the_field(asked, kind, entries, cause):
    seat = asked(kind)
    page = seat.question(kind).fill(entries).press()
    assert cause in page.text
    assert 'href="#part-1"' in page.html
    assert 'id="part-1"' in page.html
    for kept in (page, seat.question(kind)):
        assert {part: kept.fields[f"answer.{part}"][0] for part in entries} == entries
    assert seat.slot(kind).reading.answer is None


def test_text_that_cannot_be_stored_stays_on_the_page(asked):
    page = asked("probability").question("probability")
    refused = page.fill({"answer": "0.1"}, reason="a\x07b").press()
    assert "Your reason is too long, or holds" in refused.text
    assert (refused.fields["answer.answer"], refused.fields["reason"]) == (["0.1"], ["a\x07b"])
    assert "1.00E-01" in refused.fill(reason="ab").press().text


@pytest.mark.parametrize("seen", ["", "[1]", "{", json.dumps({"reason": 1, "answer.answer": []})])
def test_a_damaged_form_still_saves(asked, seen):
    seat = asked("probability")
    seat.question("probability").fill({"answer": "0.1", "other": "1"}, seen=seen, do="?").press()
    assert seat.slot("probability").entries == {"answer": "0.1"}


def test_tokens_on_a_group(asked):
    seat = asked("mass")
    page = seat.question("mass").fill({"EPC2": "5"}, group=["EPC15", "EPC10"]).press("Add this")
    assert "There is a problem" not in page.text
    page.fill({"EPC10|EPC15": "3", "*": "2"}).press().press("Submit")
    assert seat.submitted == [ANSWERS["mass"]]


@pytest.mark.parametrize(
    ("group", "cause"), [(["EPC2"], "at least two"), (["EPC2", "EPC10", "EPC15"], "all of them")]
)
def test_a_group_is_some_but_not_all(asked, group, cause):
    page = asked("mass").question("mass").fill({"EPC2": "5"}, group=group).press("Add this")
    assert cause in page.text
    assert page.fields["answer.EPC2"] == ["5"]


def test_a_box_can_be_unticked(asked):
    seat = asked("selection")
    seat.question("selection").fill({"EPC2": "on"}).press()
    page = seat.question("selection").fill({"*none*": "on"})
    del page.fields["answer.EPC2"]
    page.press()
    seat.submit()
    assert seat.submitted == [[]]
