"""Copying, archiving and practising."""

import pytest
from django.urls import reverse

import examples
from elicitation.errors import Forbidden, Refused
from elicitation.models import Role, Study
from elicitation.selectors.links import live_link
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.selectors.rounds import current_round
from elicitation.services import archiving, attachments, copying, practice, rounds, studies
from methods import evaluate
from methods.questions import Stage
from tests.support.studies import document_of, member


def press(client, name, study, **data):
    return client.post(reverse(f"study:{name}", args=[study.pk]), data)


@pytest.mark.parametrize("name", examples.NAMES)
@pytest.mark.parametrize("decisions", [True, False])
def test_a_copy_has_the_set_up_and_nothing_of_the_experts(owner, name, decisions):
    original = examples.load(name)
    study = studies.import_study(owner, original)
    copy = document_of(copying.copy_study(owner, study, title="Again", decisions=decisions))
    assert (copy.tasks, copy.assessments) == (document_of(study).tasks, original.assessments)
    assert (copy.scenario, copy.experts) == (original.scenario, [])
    decided = {j.key: j.answer for j in original.judgements if decisions and j.by == "panel"}
    assert {j.key: j.answer for j in copy.judgements} == decided


def test_an_archived_study_can_be_copied_with_its_present_files(analyst_client, owner, study):
    old, kept = (
        attachments.attach(owner, study, name=name, content=name.encode(), description="")
        for name in ("old.pdf", "kept.pdf")
    )
    attachments.remove_attachment(owner, old)
    archiving.archive_study(owner, study)
    press(analyst_client, "copy", study, title="Again")
    copy = Study.objects.get(title="Again", archived_at=None)
    assert copy.attachments.get().file == kept.file


def test_archiving_closes_the_round_and_stops_changes_until_restored(analyst_client, owner, study):
    with pytest.raises(Forbidden):
        archiving.archive_study(member(study, Role.ANALYST), study)
    press(analyst_client, "archive", study)
    assert not current_round(study).is_open
    assert "archived on" in analyst_client.get(reverse("outline:index", args=[study.pk])).text
    home = analyst_client.get(reverse("home")).context
    assert (home["studies"], home["archived"]) == ([], [study])
    assert "is archived" in press(analyst_client, "describe", study, title="New").text
    press(analyst_client, "restore", study)
    press(analyst_client, "describe", study, title="New")
    assert Study.objects.get().title == "New"


def test_a_newcomer_takes_the_free_seat_on_a_simulated_panel(analyst_client):
    assert "Simulated panel" in analyst_client.post(reverse("start-practice"), follow=True).text
    study = Study.objects.get()
    said = study.judgements.exclude(expert=None)
    assert len(said) == 12
    assert all(j.expert.simulated and "Simulated" in j.reason for j in said)
    assert len({str(j.answer) for j in said}) > 3
    tasks = evaluate(document_of(study)).assessments["heart"].tasks
    assert all(0 < task.hep < 1 for task in tasks.values())

    url = press(analyst_client, "take-seat", study).url
    assert press(analyst_client, "take-seat", study).url == url
    sheet = get_questionnaire(live_link(url.split("/")[2]).expert)
    assert (sheet.round.is_open, sheet.expert.simulated, len(sheet.slots)) == (True, False, 3)


def test_the_simulated_panel_answers_once_in_each_round(owner):
    study = practice.start_practice(owner, examples.practice())
    with pytest.raises(Refused, match="No simulated expert"):
        practice.simulate_answers(owner, study)
    rounds.close_round(owner, study)
    rounds.plan_round(owner, study, Stage.WEIGHING)
    rounds.open_round(owner, study)
    practice.simulate_answers(owner, study)
    assert study.judgements.filter(round=2, expert__simulated=True).count() == 12
    first, second = (
        {(j.task_id, str(j.answer)) for j in study.judgements.filter(round=n).exclude(expert=None)}
        for n in (1, 2)
    )
    assert len(second) < len(first)


def test_a_real_study_has_no_free_seat_and_is_never_simulated(owner, study):
    with pytest.raises(Refused):
        practice.take_seat(owner, study, origin="http://testserver")
    with pytest.raises(Refused):
        practice.simulate_answers(owner, study)
