from dataclasses import replace

import pytest
from django.urls import reverse

from elicitation.models import Role, User
from elicitation.selectors.audit import get_head
from elicitation.selectors.studies import get_outline
from elicitation.services import assessments, members, runs, weights
from elicitation.services.decisions import decide
from elicitation.services.outline import save_outline
from methods.questions import Key
from reports.history import Change
from tests.support.studies import answer


@pytest.fixture
def found(analyst_client, owner, study, expert):
    """E1 answers task 1, a run is made, task 2 is decided, and then the two swap numbers."""
    answer(expert, {"EPC2": "50", "EPC15": "0"}, reason="<Always> rushed")
    runs.request_run(owner, study)
    decide(owner, study, {Key("heart", "2", "gtt"): "G"}, reason="Done hourly")
    top, first, second = get_outline(owner, study)
    save_outline(owner, study, [top, replace(second, code="1"), replace(first, code="2")])
    return lambda **search: analyst_client.get(reverse("history:index", args=[study.pk]), search)


def actions(reply):
    return [told.entry.action for told in reply.context["told"]]


def test_an_entry_says_who_what_and_why(found):
    page = found(topic="answers").text
    assert all(words in page for words in ("by E1", "&lt;Always&gt; rushed", "by Test Owner"))
    assert "<del>Routine, practised, low skill (E)</del> → " in page


@pytest.mark.parametrize(
    ("search", "expected"),
    [
        ({"topic": "answers"}, ["decision.recorded", "answer.recorded"]),
        ({"who": "expert:E1"}, ["answer.recorded"]),
        ({"words": "HOURLY"}, ["decision.recorded"]),
        ({"task": "2"}, ["answer.recorded", "study.imported"]),
        ({"topic": "answers", "run": "1"}, ["answer.recorded"]),
        ({"task": "9"}, []),
        ({"run": "9"}, []),
        ({"until": "2001-01-01"}, []),
        ({"since": "someday"}, []),
    ],
)
def test_filters(found, search, expected):
    assert actions(found(**search)) == expected


def test_a_printed_head_is_checked(found, analyst_client, owner, study):
    url, head = reverse("history:check", args=[study.pk]), str(get_head(owner, study))
    decide(owner, study, {Key("heart", "2", "gtt"): "A"})
    assert "That head belongs to it" in analyst_client.get(url, {"head": head}).text
    slip = head[:-1] + ("0" if head[-1] != "0" else "1")
    assert "must be mistyped" in analyst_client.get(url, {"head": slip}).text
    assert "the trail was rebuilt" in analyst_client.get(url, {"head": "1-" + "0" * 40}).text


def told(reply, action):
    return next(each for each in reply.context["told"] if each.entry.action == action)


def test_people_tasks_and_questions_go_by_their_names(found, owner, study, expert):
    colleague = User.objects.create(email="rui@example.org", name="Rui")
    members.set_role(owner, study, colleague.email, Role.REVIEWER)
    reply = found()
    assert told(reply, "study.shared").about == "Rui"
    answered = told(reply, "answer.recorded")
    assert answered.about == "Task 2 Send lines · Strength of each condition (HEART)"
    assert answered.changes[0].after == "Time shortage (EPC2): 0.5"
    assert reverse("results:index", args=[study.pk, 1]) in reply.text


def test_an_answer_stays_in_codes_once_the_table_has_changed(found, owner, study):
    assessments.change_assessment(owner, study.assessments.get(), {"table": "sohra"})
    assert told(found(), "decision.recorded").changes == [Change("answer", "E", "G")]


def test_options_go_by_the_words_of_the_settings_page(found, owner, study):
    assessments.change_assessment(owner, study.assessments.get(), {"apoa": "ahp"})
    added = assessments.add_assessment(owner, study, title="Second", options={"method": "slim"})
    assessments.remove_assessment(owner, added)
    reply = found()
    assert told(reply, "assessment.changed").changes == [
        Change("Weighing of conditions", "Direct shares", "Pairwise comparison (AHP)")
    ]
    removed = told(reply, "assessment.removed")
    assert removed.about == "Assessment “Second”"
    assert {"Weighting of factors", "factors"} <= {change.what for change in removed.changes}


def test_an_edit_of_the_outline_tells_only_what_changed(found, owner, study):
    top, first, second = get_outline(owner, study)
    save_outline(owner, study, [top, first, replace(second, title="Heave")])
    assert told(found(), "tasks.changed").changes == [
        Change("tasks › 2 › title", "Send lines", "Heave")
    ]


def test_a_run_finds_its_task_by_the_number_that_it_had_then(found, owner, study):
    assert "answer.recorded" in actions(found(task="1", run=1))
    assert "answer.recorded" not in actions(found(task="2", run=1))
    top, first, second = get_outline(owner, study)
    replaced = [top, first, replace(second, pk=None)]
    save_outline(owner, study, replaced)
    assert "answer.recorded" not in actions(found(task="2"))
    assert "(since removed)" in told(found(task="1", run=1), "answer.recorded").about


def test_a_task_s_entries_include_what_weighs_its_answers(found, owner, study, expert):
    weights.set_excluded(owner, expert, True, reason="Conflict of interest")
    assert actions(found(task="2"))[0] == "expert.excluded"


def test_a_hash_from_a_report_finds_its_entries(found, owner, study):
    printed = study.runs.get(number=1).input_hash[:12]
    assert actions(found(words=printed.upper())) == ["run.requested"]
    assert "No entry matches" in found(words="0" * 12).text
