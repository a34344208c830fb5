import hashlib
from datetime import timedelta

import pytest
from django.utils import timezone

from elicitation.errors import Forbidden, NotFound, Refused
from elicitation.models import Draft, Judgement, Privacy, Submission
from elicitation.questionnaire import State
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, consent, decisions, offline, privacy, rounds
from elicitation.sheets.questionnaire.outcome import Fate
from methods.questions import Key
from tests.frontend.expert.panel import next_round
from tests.support.questionnaire import Workbook
from tests.support.studies import answer, decision, small_study, store

FIRST, SECOND = {"EPC2": 0.4, "EPC15": 0.1}, {"EPC2": 0.7}


@pytest.fixture
def study(owner):
    """Two questions: the shares of two conditions in task 1, and of one in task 2."""
    document = small_study()
    document["judgements"][-1] = decision("2", "epcs", ["EPC2"])
    return store(owner, document)


@pytest.fixture
def half(owner, expert):
    return Workbook.of(expert, by=owner).fill(1, {0: "40%", 1: "10%", "Your reason": "Seen it"})


@pytest.fixture
def full(half):
    return half.fill(2, {0: "70%"})


def said(expert):
    return [row.answer for row in expert.judgements.all()]


def states(expert):
    return [slot.state for slot in get_questionnaire(expert).slots]


def fates(outcome):
    return [each.fate for each in outcome.taken]


def stored(study):
    rows = study.audit_entries, study.originals, study.judgements, Submission.objects, study.runs
    return [each.count() for each in rows], list(Draft.objects.values())


def upload(expert, content, by=None, **options):
    return offline.upload_workbook(by or expert, expert, "mine.xlsx", content, **options)


def pick_conditions(owner, study, task, conditions):
    decisions.decide(owner, study, {Key("heart", task, "epcs"): conditions})


def test_a_download_is_on_record(owner, study, expert):
    content = offline.export_workbook(owner, expert)
    entry = study.audit_entries.last()
    assert (entry.action, entry.user, entry.subject) == (
        "questionnaire.exported",
        owner,
        "expert E1",
    )
    assert entry.after["file"] == hashlib.sha256(content).hexdigest()


def test_a_complete_workbook_is_submitted_and_kept(study, expert, full):
    content = full.content
    assert fates(upload(expert, content)) == [Fate.SUBMITTED] * 2
    assert list(expert.judgements.values_list("answer", "reason", "channel", "entered_by")) == [
        (FIRST, "Seen it", Judgement.Channel.EXPERT, ""),
        (SECOND, "", Judgement.Channel.EXPERT, ""),
    ]
    assert expert.submissions.get().judgements.count() == 2
    assert bytes(study.originals.get().content) == content
    assert study.audit_entries.get(action="questionnaire.uploaded").expert == expert


def test_an_analyst_enters_it_on_the_experts_behalf(owner, expert, full):
    full.upload(expert, by=owner)
    marks = expert.judgements.values_list("channel", "entered_by", "recorded_by")
    assert set(marks) == {(Judgement.Channel.ANALYST, "Test Owner", owner.pk)}


def test_a_partly_filled_one_is_a_draft_until_it_is_finished(expert, half):
    outcome = half.upload(expert)
    assert (fates(outcome), said(expert)) == ([Fate.READY, Fate.BLANK], [])
    assert states(expert) == [State.READY, State.UNANSWERED]
    half.fill(2, {0: "70%"}).upload(expert)
    assert said(expert) == [FIRST, SECOND]
    assert not expert.drafts.exists()


def test_the_same_partly_filled_file_can_be_submitted_as_far_as_it_goes(study, expert, half):
    upload(expert, content := half.content)
    upload(expert, content, partial=True)
    assert said(expert) == [FIRST]
    assert study.originals.count() == 1


def test_an_analyst_never_submits_a_private_draft(owner, expert, half):
    answers.save_draft(expert, get_questionnaire(expert).slots[1].address, {"EPC2": "90"})
    assert fates(half.upload(expert, by=owner, partial=True)) == [Fate.SUBMITTED, Fate.BLANK]
    assert said(expert) == [FIRST]
    assert expert.drafts.get().entries == {"EPC2": "90"}


def test_an_analyst_gets_back_the_draft_they_uploaded_until_the_expert_edits(owner, expert, half):
    half.upload(expert, by=owner)
    assert Workbook.of(expert, by=owner).cell(1, 0).value == "40%"
    answers.save_draft(expert, get_questionnaire(expert).slots[0].address, {}, reason="Private")
    assert not any(cell.value for cell in Workbook.of(expert, by=owner).cells(1))


@pytest.mark.parametrize("filled", ["half", "full"])
def test_uploading_twice_adds_nothing(request, owner, study, expert, filled):
    book = request.getfixturevalue(filled)
    upload(expert, content := book.content)
    before = stored(study)
    assert upload(expert, content).repeated
    assert upload(expert, content, by=owner).repeated
    book.book.properties.title = "Saved again"
    assert not book.upload(expert).repeated
    assert stored(study) == before


def test_an_old_file_does_not_undo_a_later_one(expert, full):
    upload(expert, old := full.content)
    full.fill(2, {0: "80%"}).upload(expert)
    assert fates(upload(expert, old)) == [Fate.ON_RECORD, Fate.SUPERSEDED]
    assert said(expert) == [FIRST, SECOND, {"EPC2": 0.8}]


def test_what_was_left_alone_does_not_undo_the_browser(expert, full):
    full.upload(expert)
    answer(expert, {"EPC2": "50"})
    outcome = full.fill(2, {0: "80%"}).upload(expert)
    assert fates(outcome) == [Fate.SUPERSEDED, Fate.SUBMITTED]
    assert "the later answer stands" in outcome.remarks[0].cause
    assert said(expert)[2:] == [FIRST | {"EPC2": 0.5}, {"EPC2": 0.8}]


def test_an_answer_can_be_changed_and_changed_back(owner, expert, full):
    full.upload(expert)
    book = Workbook.of(expert, by=owner)
    book.fill(2, {0: "80%"}).upload(expert)
    book.fill(2, {0: "70%"}).upload(expert)
    assert said(expert)[2:] == [{"EPC2": 0.8}, SECOND]


def test_a_change_from_a_browser_that_arrives_late_gives_way(expert, half):
    earlier = answers.Origin(given=timezone.now().timestamp() - 60)
    half.upload(expert)
    address = get_questionnaire(expert).slots[0].address
    slot = answers.save_draft(expert, address, {"EPC2": "1"}, reason="Old", origin=earlier)
    assert (slot.reading.answer, slot.reason) == (FIRST, "Seen it")


def test_in_a_later_round_an_answer_that_is_left_is_kept(owner, study, expert, full):
    full.upload(expert)
    next_round(owner, study)
    Workbook.of(expert, by=owner).fill(2, {0: "20%"}).upload(expert)
    later = expert.judgements.filter(round=2).values_list("answer", "reason")
    assert list(later) == [(FIRST, "Seen it"), ({"EPC2": 0.2}, "")]


def test_the_old_file_does_not_reply_to_an_answer_sent_back(owner, expert, full):
    upload(expert, old := full.content)
    rounds.send_back(owner, expert.judgements.first(), "Are you sure?")
    upload(expert, old)
    assert states(expert) == [State.STARTED, State.SUBMITTED]
    Workbook.of(expert, by=owner).upload(expert)
    assert states(expert) == [State.SUBMITTED] * 2


def test_another_experts_is_named_to_the_analyst_only(owner, study, full):
    study.experts.filter(code="E1").update(name="Ada Master")
    other, before = study.experts.get(code="E2"), stored(study)
    with pytest.raises(Refused, match="made for another expert") as refusal:
        full.upload(other)
    assert "Ada" not in str(refusal.value)
    assert "E1" not in str(refusal.value)
    with pytest.raises(Refused, match="made for Ada Master, not E2"):
        full.upload(other, by=owner)
    assert stored(study) == before


def test_another_studys(owner, full):
    with pytest.raises(Refused, match="belongs to another study"):
        full.upload(store(owner, small_study()).experts.get(code="E1"), by=owner)


def test_after_the_deadline_it_is_a_draft_and_counts_once_the_round_reopens(study, expert, full):
    study.rounds.update(deadline=timezone.now() - timedelta(minutes=1))
    outcome = upload(expert, content := full.content, partial=True)
    assert outcome.closed.startswith("Round 1 has closed: the deadline was")
    assert (said(expert), states(expert)) == ([], [State.READY] * 2)
    study.rounds.update(deadline=None)
    upload(expert, content)
    assert said(expert) == [FIRST, SECOND]


def test_one_from_an_earlier_round_can_be_taken_up_in_the_next(owner, study, expert, full):
    next_round(owner, study)
    assert "is for round 1, which has closed" in full.upload(expert, by=owner).closed
    assert not said(expert)
    assert Workbook.of(expert, by=owner).cell(1, 0).value == "40%"
    assert get_questionnaire(expert).slots[0].to_recover.reading.answer == FIRST


def test_a_changed_question_keeps_what_fits_as_a_draft(owner, study, expert, full):
    pick_conditions(owner, study, "1", ["EPC2", "EPC10"])
    outcome = full.upload(expert, by=owner)
    assert outcome.task_list_changed
    assert (fates(outcome), said(expert)) == ([Fate.OUTDATED, Fate.SUBMITTED], [SECOND])
    assert [(each.place, each.cause[:25]) for each in outcome.remarks] == [
        (f"Questions!B{full.top(1)}", "This question has changed"),
        (full.place(1, 1), "It says “10%”. This line "),
    ]
    fresh = Workbook.of(expert, by=owner)
    assert [cell.value for cell in fresh.cells(1)] == ["40%", None, None, "Seen it"]
    fresh.fill(1, {1: "20%"}).upload(expert, by=owner)
    assert said(expert) == [SECOND, {"EPC2": 0.4, "EPC10": 0.2}]


def test_an_answer_about_a_task_since_reworded_is_not_submitted(owner, study, expert, full):
    study.tasks.filter(code="1").update(title="Let go")
    assert fates(full.upload(expert, by=owner)) == [Fate.OUTDATED, Fate.SUBMITTED]
    assert Workbook.of(expert, by=owner).upload(expert).having(Fate.SUBMITTED)
    assert said(expert) == [SECOND, FIRST]


def test_answers_follow_tasks_that_have_swapped_numbers(study, expert, full):
    study.tasks.filter(code="1").update(code="3")
    study.tasks.filter(code="2").update(code="1")
    assert not full.upload(expert).task_list_changed
    assert expert.judgements.get(task__title="Make fast").answer == SECOND


def test_questions_that_have_gone_and_come_are_told(owner, study, expert):
    pick_conditions(owner, study, "2", [])
    book = Workbook.of(expert, by=owner).fill(1, {0: "40%", 1: "10%"})
    pick_conditions(owner, study, "1", [])
    pick_conditions(owner, study, "2", ["EPC2"])
    outcome = book.upload(expert)
    assert (outcome.added, said(expert), study.originals.count()) == (1, [], 1)
    assert "Task 1: Send lines” is no longer asked" in outcome.remarks[0].cause


def test_an_expert_without_a_browser_agrees_in_the_workbook(owner, study, expert):
    study.experts.update(consented_at=None)
    book = Workbook.of(expert, by=owner).fill(1, {0: "40%"})
    before = stored(study)
    for choice in (None, "I would rather not"):
        with pytest.raises(Refused, match=r"Start!C\d+: Answers are used only if"):
            book.agree(choice).upload(expert, by=owner)
    assert stored(study) == before
    book.agree().upload(expert, by=owner)
    assert study.experts.get(code="E1").consented_at
    entry = study.audit_entries.get(action="questionnaire.consented")
    assert entry.after["promise"] in book.text


def test_saying_no_in_the_workbook_outranks_an_earlier_yes(owner, expert, full):
    with pytest.raises(Refused, match="Answers are used only if"):
        full.agree("I would rather not").upload(expert, by=owner)


def test_a_workbook_does_not_outrank_declining(owner, expert, full):
    consent.decline(expert)
    with pytest.raises(Refused, match="has declined"):
        full.upload(expert, by=owner)
    with pytest.raises(Refused, match="has declined"):
        offline.export_workbook(owner, expert)


def test_the_promise_in_a_workbook_is_kept(owner, study, expert):
    privacy.set_privacy(owner, study, Privacy.PSEUDONYMOUS)
    offline.export_workbook(owner, expert)
    with pytest.raises(Refused, match="cannot be taken back"):
        privacy.set_privacy(owner, study, Privacy.NAMED)


def test_there_is_no_workbook_without_consent_or_an_open_round(owner, study, expert):
    study.experts.update(consented_at=None)
    with pytest.raises(Refused, match="Agree to take part"):
        offline.export_workbook(expert, expert)
    rounds.close_round(owner, study)
    with pytest.raises(Refused, match="only while a round is open"):
        offline.export_workbook(owner, expert)


def test_only_analysts_and_the_expert_may_act(study, expert, full, reviewer, stranger):
    other = study.experts.get(code="E2")
    for actor, error in [(reviewer, Forbidden), (stranger, NotFound), (other, NotFound)]:
        with pytest.raises(error):
            offline.export_workbook(actor, expert)
        with pytest.raises(error):
            full.upload(expert, by=actor)


def test_too_long_a_reason_is_refused_by_its_place_and_stores_nothing(study, expert, full):
    before = stored(study)
    with pytest.raises(Refused, match=r"Questions!B\d+: The reason .* too long"):
        full.fill(2, {"Your reason": "x" * 30_000}).upload(expert)
    assert stored(study) == before
