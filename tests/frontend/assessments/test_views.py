import pytest
from django.urls import reverse

import examples
from elicitation.models import Role
from elicitation.services.studies import import_study
from methods.presets import PRESETS
from tests.support.studies import answer, document_of, member, small_study, store


def url(name, study):
    more = [] if name in ("index", "add") else [study.assessments.first().pk]
    return reverse(f"assessments:{name}", args=[study.pk, *more])


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.id)
def test_each_preset_is_offered_and_can_be_set_up(owner, analyst_client, preset):
    study = store(owner, small_study(assessments=[], judgements=[]))
    assert preset.title in analyst_client.get(url("index", study)).text
    page = analyst_client.post(url("add", study), {"preset": preset.id}, follow=True)
    assert page.redirect_chain == [(url("set-up", study), 302)]
    assert preset.options.items() <= study.assessments.get().as_document().items()
    assert analyst_client.get(url("settings", study)).status_code == 200


def test_an_unknown_preset_is_refused(study, analyst_client):
    assert "valid choice" in analyst_client.post(url("add", study), {"preset": "x"}).text


def test_the_list_says_what_is_lacking(owner, analyst_client):
    study = store(owner, small_study(judgements=[]))
    assert "Decide the task type for 1 and 2." in analyst_client.get(url("index", study)).text


def test_settings_send_only_what_changed(study, open_page):
    first, second = open_page(study, name="settings"), open_page(study, name="settings")
    first.save(table="sohra")
    second.save(title="Renamed")
    saved = document_of(study).assessments[0]
    assert (saved.id, saved.title, saved.table) == ("heart", "Renamed", "sohra")


def test_a_setting_that_sets_answers_aside_asks_first(study, expert, open_page):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    page = open_page(study, name="settings").save(apoa="ahp")
    assert "the answers of 1 expert" in page.text
    assert document_of(study).assessments[0].apoa == "direct"
    page.save()
    assert document_of(study).assessments[0].apoa == "ahp"


def test_removing_asks_first_and_keeps_the_record(study, open_page):
    page = open_page(study, name="remove")
    assert document_of(study).assessments
    page.save()
    assert not document_of(study).assessments
    assert study.judgements.count() == 4


@pytest.mark.parametrize("name", ["add", "set-up", "settings", "remove"])
def test_only_analysts_change_anything(client, study, reviewer, stranger, name):
    client.force_login(reviewer)
    assert client.post(url(name, study)).status_code == 403
    client.force_login(stranger)
    assert client.get(url(name, study)).status_code == 404


@pytest.mark.parametrize(
    ("name", "seen"), [("single-task", "81.7"), ("container-loss", "9.12E-06")]
)
def test_a_reviewer_reads_without_fields(client, owner, name, seen):
    study = import_study(owner, examples.load(name))
    client.force_login(member(study, Role.REVIEWER))
    main = client.get(url("set-up", study)).text.partition("<main")[2]
    assert seen in main
    assert "<input" not in main
    assert ">Save<" not in client.get(url("settings", study)).text
