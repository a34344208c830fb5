from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.questionnaire import State
from elicitation.selectors.outlook import get_outlook
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.selectors.rounds import current_round
from elicitation.services import decisions, rounds, weights
from methods.questions import WITHDRAWN, Key, Stage
from tests.support.studies import answer, latest_result

HALF = {"EPC2": "50", "EPC15": "0"}


@pytest.fixture
def two_questions(owner, study):
    decisions.decide(owner, study, {Key("heart", "2", "epcs"): ["EPC1"]})


def asked(expert):
    return [slot.task.code for slot in get_questionnaire(expert).slots]


def next_round(owner, study, **options):
    rounds.close_round(owner, study)
    rounds.plan_round(owner, study, Stage.WEIGHING, **options)
    rounds.open_round(owner, study)


@pytest.mark.parametrize(
    ("last_minute", "too_late"),
    [
        ("2099-03-01 23:59", "2099-03-02 05:00"),
        ("2099-07-01 23:59", "2099-07-02 04:00"),
        ("2099-11-01 01:30", "2099-11-01 06:31"),  # the hour that comes twice
    ],
)
def test_a_deadline_is_in_its_zone_and_includes_its_minute(owner, study, last_minute, too_late):
    terms = rounds.Terms(datetime.fromisoformat(last_minute), "America/New_York")
    rounds.set_terms(owner, study, terms)
    round_ = current_round(study)
    assert round_.deadline == datetime.fromisoformat(too_late).replace(tzinfo=UTC)
    assert round_.deadline_text.endswith(f"2099, {last_minute[-5:]} (America/New York)")


@pytest.mark.parametrize(
    ("last_minute", "zone", "cause"),
    [
        ("2099-03-08 02:30", "America/New_York", "skip 02:30"),
        ("2001-01-01 12:00", "UTC", "already passed"),
        ("9999-12-31 23:59", "UTC", "Check the year"),
        ("2099-01-01 12:00", "Mars/Base", "not a time zone"),
    ],
)
def test_an_impossible_deadline_is_refused(owner, study, last_minute, zone, cause):
    with pytest.raises(Refused, match=cause):
        rounds.set_terms(owner, study, rounds.Terms(datetime.fromisoformat(last_minute), zone))


def test_a_deadline_closes_the_round_and_moving_it_opens_it_again(owner, study):
    study.rounds.update(deadline=timezone.now() - timedelta(minutes=1))
    assert current_round(study).state == "closed"
    with pytest.raises(Refused, match="deadline has passed"):
        rounds.open_round(owner, study)
    rounds.set_terms(owner, study, rounds.Terms())
    assert current_round(study).is_open


def test_a_round_follows_only_a_closed_one(owner, study):
    with pytest.raises(Refused, match="Close round 1"):
        rounds.plan_round(owner, study, Stage.WEIGHING)
    rounds.close_round(owner, study)
    rounds.plan_round(owner, study, Stage.WEIGHING)
    rounds.plan_round(owner, study, Stage.NOMINATION)
    assert list(study.rounds.values_list("number", "stage")) == [(1, "weighing"), (2, "nomination")]
    with pytest.raises(Refused, match="No expert would be asked"):
        rounds.open_round(owner, study)


def test_the_latest_round_counts_and_every_version_is_kept(worker, owner, study):
    first, second = study.experts.all()
    answer(first, HALF)
    answer(second, {"EPC2": "10", "EPC15": "0"})
    next_round(owner, study)
    answer(first, {"EPC2": "30", "EPC15": "0"})
    assert latest_result(study)["tasks"]["1"]["apoa"]["EPC2"] == pytest.approx(0.2)
    assert [(j.round, j.answer["EPC2"]) for j in first.judgements.all()] == [(1, 0.5), (2, 0.3)]


def test_a_round_can_be_limited(owner, study, expert, two_questions):
    next_round(owner, study, only=[Key("heart", "2", "apoa")])
    assert asked(expert) == ["2"]
    assert "Task 1, strength" in get_outlook(owner, Contents(study)).obstacles[0]


def test_the_nearest_assignment_decides(owner, study, two_questions):
    first, second = study.experts.all()
    rounds.assign(owner, study, {"0": ["E1"], "2": ["E2"]})
    assert (asked(first), asked(second)) == (["1"], ["2"])
    rounds.assign(owner, study, {"0": []})
    assert (asked(first), asked(second)) == (["1"], ["1", "2"])


def test_an_answer_sent_back_is_asked_again_even_outside_the_round(
    owner, study, expert, two_questions
):
    answer(expert, HALF)
    judgement = expert.judgements.get()
    next_round(owner, study, only=[Key("heart", "2", "apoa")])
    rounds.send_back(owner, judgement, "Did you allow for the tug?")
    slot = get_questionnaire(expert).slots[0]
    assert (slot.query.comment, slot.state) == ("Did you allow for the tug?", State.STARTED)

    answer(expert, HALF)
    slot = get_questionnaire(expert).slots[0]
    assert (slot.query, slot.state) == (None, State.SUBMITTED)
    with pytest.raises(Refused, match="has been replaced"):
        rounds.send_back(owner, judgement, "And again?")


def test_what_would_prevent_a_result_is_said_beforehand(owner, study, expert):
    assert get_outlook(owner, Contents(study)).obstacles == []
    rounds.assign(owner, study, {"1": ["E1"]})
    weights.set_weights(owner, study, {expert.code: 0}, reason="A trainee")
    decisions.decide(owner, study, {Key("heart", "2", "gtt"): WITHDRAWN})
    first, second = get_outlook(owner, Contents(study)).obstacles
    assert first == "Decide the task type for 2."
    assert "No expert who counts" in second
