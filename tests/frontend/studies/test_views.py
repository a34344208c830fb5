import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

import examples
import methods
from elicitation.models import Study
from tests.support.studies import small_study


def upload(client, document, encoding="utf-8"):
    file = SimpleUploadedFile("study.json", json.dumps(document).encode(encoding))
    return client.post(reverse("open-study"), {"file": file}, follow=True)


def test_a_new_study_leads_to_its_tasks(analyst_client):
    fields = {"title": "<b>Bunker</b>", "scenario": "At anchor.\r\nAt night."}
    reply = analyst_client.post(reverse("new-study"), fields, follow=True)
    study = Study.objects.get()
    assert reply.redirect_chain[-1][0] == reverse("outline:index", args=[study.pk])
    assert study.scenario == "At anchor.\nAt night."
    assert "<b>Bunker" not in reply.text


@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_opens_with_its_notes_and_downloads_whole(analyst_client, name):
    analyst_client.post(reverse("open-example", args=[name]))
    study = Study.objects.get()
    assert "Notes on this study" in analyst_client.get(reverse("study:index", args=[study.pk])).text
    file = analyst_client.get(reverse("study:export", args=[study.pk]))
    assert methods.read_study(file.content) == examples.load(name)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_becomes_a_study(analyst_client, encoding):
    assert "Where the study stands" in upload(analyst_client, small_study(), encoding).text


def test_a_bad_file_is_explained_and_not_stored(analyst_client):
    assert "senario" in upload(analyst_client, small_study(senario="At sea")).text
    assert not Study.objects.exists()


def test_the_scenario_is_edited_with_an_entry(analyst_client, study):
    fields = {"title": "Mooring", "scenario": "A gale"}
    analyst_client.post(reverse("study:describe", args=[study.pk]), fields)
    entry = study.audit_entries.get(action="study.described")
    assert (entry.before, entry.after) == ({"scenario": ""}, {"scenario": "A gale"})


def test_a_stranger_is_not_shown_the_study(client, study, stranger):
    client.force_login(stranger)
    assert study.title not in client.get(reverse("home")).text
