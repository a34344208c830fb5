import hashlib
from datetime import timedelta
from pathlib import Path

import pytest
from django.urls import reverse
from django.utils import timezone

from elicitation.models import Original, Role, Study, Upload
from elicitation.services import imports, uploads
from elicitation.services.audit import acting
from elicitation.services.decisions import decide
from elicitation.sheets.reading import read_book
from elicitation.sources import Source
from methods.limits import SHEET_BYTES
from methods.questions import Key
from tests.elicitation.sheets.answers.sheets import as_xlsx
from tests.frontend.imports.forms import Shown, send
from tests.support.studies import answer, document_of, member, small_study, store

NEW_STUDY = "/studies/from-sheet/"
LIST = b"ID;Task;Task type;EPCs\n1;Prepare\n1.1;Agree;E;m-EPC2; \n1.2;Plug;G;none\n"
MORE = "ID\tTask\n3\tRig the gangway"


@pytest.fixture
def tasks_url(study):
    return reverse("outline:import", args=[study.pk])


def titles(study):
    return [task.title for task in document_of(study).tasks]


def test_a_sheet_starts_one_study_however_often_it_is_confirmed(analyst_client):
    shown = send(analyst_client, NEW_STUDY, LIST, "Fuel_bunkering.csv")
    assert not Study.objects.exists()
    assert "Give the study a title." in shown.confirm({"title": " "}).text
    first, second = shown.confirm(), shown.confirm()
    study = Study.objects.get()
    assert "Imported 3 tasks." in first.text
    assert first.redirect_chain == second.redirect_chain
    assert titles(study) == ["Fuel bunkering", "Prepare", "Agree", "Plug"]
    document = document_of(study)
    assert document.assessments[0].table == "sohra"
    assert {(j.task, j.by, str(j.answer)) for j in document.judgements} == {
        (task, "panel", said)
        for task, said in [("1.1", "E"), ("1.1", "['EPC2']"), ("1.2", "G"), ("1.2", "[]")]
    }
    assert bytes(study.originals.get().content) == LIST
    assert study.audit_entries.get(action="import.kept").after == {
        "kind": "tasks",
        "sha256": hashlib.sha256(LIST).hexdigest(),
        "bytes": len(LIST),
    }
    assert not Upload.objects.get().content


def test_every_problem_is_listed_and_nothing_is_stored(analyst_client, study, tasks_url):
    entries = study.audit_entries.count()
    shown = send(analyst_client, tasks_url, "ID\tTask\tType\tEPCs\n3\tA\tZ\n4\tB\tE\t99\n5\tC")
    assert "Pasted!C2" in shown.text
    assert "Pasted!D3" in shown.text
    assert "2 problems to mend first" in shown.confirm().text
    assert (len(titles(study)), study.audit_entries.count()) == (3, entries)


def test_types_and_conditions_that_are_not_understood_can_be_left_out(analyst_client):
    cells = "ID\tTask\tType\tEPCs\n1\tA\tZ\t2\n2\tB\tE\t2, tired\n3\tC\tE"
    shown = send(analyst_client, NEW_STUDY, cells)
    assert "2 problems to mend first" in shown.text
    shown = shown.update({"skip": "on", "title": "Lift"})
    assert "not understood: Pasted!C2 and Pasted!D3." in shown.text
    shown.confirm()
    decided = {(j.task, j.question) for j in document_of(Study.objects.get()).judgements}
    assert decided == {("1", "epcs"), ("2", "gtt"), ("3", "gtt")}


def test_the_tutorials_list_leaves_only_the_experts_to_invite(analyst_client):
    content = (Path(__file__).parents[3] / "docs" / "tutorial-tasks.csv").read_bytes()
    page = send(analyst_client, NEW_STUDY, content).confirm().text
    assert "Imported 15 tasks." in page
    assert "Next: Invite experts" in page


def test_other_problems_cannot_be_left_out(analyst_client):
    shown = send(analyst_client, NEW_STUDY, "ID\tTask\n1\tA\n1\tB")
    assert 'name="skip"' not in shown.text
    assert "to mend first" in shown.confirm({"skip": "on", "title": "Lift"}).text
    assert not Study.objects.exists()


def test_a_heading_above_the_list_is_the_title_and_a_scenario_is_kept(analyst_client):
    rows = [["Bunkering at anchor"], ["Rev. 3"], ["No.", "Task"], [1, "Moor"], [2, "Connect"]]
    send(analyst_client, NEW_STUDY, as_xlsx({"A": rows}), "v3.xlsx").confirm({"scenario": "Night"})
    study = Study.objects.get()
    assert (study.title, study.scenario) == ("Bunkering at anchor", "Night")


def test_a_guessed_encoding_can_be_overruled(analyst_client, study, tasks_url):
    shown = send(analyst_client, tasks_url, "ID;Task\n3;Kuře".encode("cp1250"))
    assert "Kuøe" in shown.text

    def read_as(codec):
        url = f"{shown.url}?encoding={codec}"
        return Shown(analyst_client, url, analyst_client.get(url))

    assert "The file is not Korean text." in read_as("cp949").text
    assert "Kuøe" in read_as("rot13").text
    read_as("cp1250").confirm()
    assert titles(study)[3:] == ["Kuře"]
    assert study.audit_entries.get(action="tasks.imported").after["encoding"] == "cp1250"


def test_the_sheet_the_headings_and_the_columns_can_be_corrected(analyst_client, study, tasks_url):
    draft = [["ID", "Task", "Parent"], [9, "Old"]]
    final = [["Plan"], ["Ref", "Task"], ["Kod", "Note", "Iş"], ["3", "x", "Rig the gangway"]]
    shown = send(analyst_client, tasks_url, as_xlsx({"Draft": draft, "Final": final}), "a.xlsx")
    shown = shown.update({"sheet": "1"})
    assert shown.values["header"] == "2"
    shown.update({"header": "3"}).update(
        {"column-A": "id", "column-B": "", "column-C": "title"}
    ).confirm()
    assert titles(study)[3:] == ["Rig the gangway"]
    read_as = {"sheet": 2, "heading_row": 3, "columns": {"A": "id", "C": "title"}}
    assert study.audit_entries.get(action="tasks.imported").after == read_as


def test_only_what_was_previewed_is_imported(analyst_client, owner, study, tasks_url):
    shown = send(analyst_client, tasks_url, "ID\tTask\tType\n1\tSend lines\tC")
    assert "Type before: E" in shown.text
    assert "Not imported yet" in shown.confirm({"missing": "remove"}).text
    decide(owner, study, {Key("heart", "1", "gtt"): "C"})
    assert "nothing to import" in shown.confirm().text
    assert not study.originals.exists()


@pytest.mark.parametrize(
    ("listed", "choice"),
    [
        ("2\tMake fast", {"missing": "remove"}),
        ("1\tSend lines\t2, 17", {}),
        ("1\tSend lines\n1.1\tThrow", {}),
    ],
    ids=["removed", "other conditions", "split up"],
)
def test_stale_answers_are_named_first_and_stay_on_record(
    analyst_client, study, expert, tasks_url, listed, choice
):
    answer(expert, {"EPC2": "50", "EPC15": "50"})
    shown = send(analyst_client, tasks_url, f"ID\tTask\tEPCs\n{listed}").update(choice)
    assert "Task 1, strength of each condition: the answers of 1 expert." in shown.text
    assert "makes answers stale.</b>" in shown.text
    assert "Imported" in shown.confirm().text
    assert expert.judgements.count() == 1


def test_answers_follow_a_task_that_a_new_row_renumbered(analyst_client, study, expert, tasks_url):
    answer(expert, {"EPC2": "50", "EPC15": "50"})
    listed = "ID\tTask\tEPCs\n1\tBrief\n2\tSend lines\t15, 2\n3\tMake fast"
    shown = send(analyst_client, tasks_url, listed)
    assert "Was number 1" in shown.text
    assert "stale" not in shown.text
    shown.confirm()
    assert [j.task for j in document_of(study).judgements if j.by == "E1"] == ["2"]
    assert study.judgements.count() == 5


def test_a_late_refusal_stores_nothing_and_keeps_the_file(analyst_client, owner):
    tree = {
        "top": "G",
        "gates": [{"id": "G", "title": "Adrift", "kind": "or", "inputs": ["X"]}],
        "events": [{"id": "X", "title": "Slip", "assessment": "heart", "task": "2"}],
    }
    study = store(owner, small_study(fault_tree=tree))
    shown = send(analyst_client, reverse("outline:import", args=[study.pk]), MORE)
    assert "the fault tree refers to it" in shown.update({"missing": "remove"}).confirm().text
    assert (len(titles(study)), study.originals.count()) == (3, 0)
    assert "Imported 1 task." in shown.confirm().text


def test_a_new_title_can_be_declared_a_different_task(analyst_client, study, tasks_url):
    shown = send(analyst_client, tasks_url, "ID\tTask\n1\tCall the port")
    assert "Was “Send lines”" in shown.text
    shown.update({"reworded": "different"}).confirm()
    assert sorted(titles(study)) == ["Call the port", "Make fast", "Moor", "Send lines"]


def test_a_condition_without_a_multiplier_is_laid_at_its_row(analyst_client):
    every = "\n".join(f"{n}\tStep {n}\tm-EPC{n}" for n in range(1, 39))
    shown = send(analyst_client, NEW_STUDY, f"ID\tTask\tEPCs\n{every}")
    assert shown.text.count("the table has no multiplier for") == 8
    assert "Import 38 tasks" in shown.update({"target": "new:heart-direct"}).text


def test_experts_are_seated_once_and_only_gaps_are_filled(analyst_client, study):
    study.experts.filter(code="E1").update(name="Ana Ruiz", position="Master")
    url = reverse("panel:import", args=[study.pk])
    listed = "name;email;rank;years\nana ruiz;A@example.org;Mate;9\nMüller;M@example.org ;Bosun\n"
    content = f"{listed}M;m@example.org".encode("utf-8-sig")
    shown = send(analyst_client, url, content, "Müller.csv")
    assert "Müller!B4 was left out" in shown.text
    assert "Imported 2 experts." in shown.confirm().text
    assert list(
        study.experts.exclude(name="").values_list("name", "email", "position", "years")
    ) == [
        ("Ana Ruiz", "a@example.org", "Master", 9),
        ("Müller", "m@example.org", "Bosun", None),
    ]
    assert "ller" not in str(list(study.audit_entries.values()))
    assert "nothing to import" in send(analyst_client, url, content).text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (" ", "Choose a file, or paste"),
        (b"", "is empty"),
        (b"\xd0\xcf\x11\xe0 old", "old Office file"),
        (b"a" * (SHEET_BYTES + 1), "limit of 10 MB"),
    ],
    ids=["nothing", "empty", "xls", "large"],
)
def test_what_is_no_sheet_is_refused_at_once(analyst_client, tasks_url, content, cause):
    assert cause in send(analyst_client, tasks_url, content).text
    assert not Upload.objects.exists()


def test_an_upload_is_its_senders_own_for_one_study_and_one_day(analyst_client, study, tasks_url):
    shown = send(analyst_client, tasks_url, MORE)
    upload = Upload.objects.get()
    assert "no longer held" in analyst_client.get(f"{NEW_STUDY}{upload.pk}/", follow=True).text
    uploads.discard_lapsed()
    analyst_client.force_login(member(study, Role.ANALYST))
    assert "no longer held" in shown.confirm().text
    assert Upload.objects.update(at=timezone.now() - timedelta(hours=25)) == 1
    analyst_client.force_login(upload.user)
    assert "no longer held" in shown.confirm().text
    uploads.discard_lapsed()
    assert not Upload.objects.exists()


def test_a_file_that_is_put_aside_is_deleted(analyst_client, tasks_url):
    send(analyst_client, tasks_url, MORE).update({"discard": "1"})
    assert not Upload.objects.exists()


def test_each_import_has_a_template(analyst_client, study, tasks_url):
    answers = reverse("assessments:import", args=[study.pk, study.assessments.get().pk])
    panel = reverse("panel:import", args=[study.pk])
    for url, word in [
        (NEW_STUDY, "Title"),
        (tasks_url, "Title"),
        (panel, "Email"),
        (answers, "E2"),
    ]:
        assert f'href="{url}template/"' in analyst_client.get(url).text
        book = read_book(analyst_client.get(f"{url}template/").content, "t.xlsx")
        assert any(word in c.text for sheet in book.sheets for row in sheet.rows for c in row)


def test_an_original_goes_only_to_those_who_may_see_names(client, owner, reviewer, study, expert):
    for sender in (owner, expert):
        with acting(sender, study) as trail:
            imports.keep_original(trail, "Ana.html", b"<p>Ana", Original.Kind.ANSWERS)
    sent_by_owner, sent_by_expert = study.originals.all()

    def fetch(user, original=sent_by_owner):
        client.force_login(user)
        listed = "Ana.html" in client.get(reverse("study:originals", args=[study.pk])).text
        response = client.get(reverse("study:original", args=[study.pk, original.pk]))
        if response.status_code == 200:
            assert response.content == b"<p>Ana"
            assert response["Content-Disposition"] == 'attachment; filename="Ana.html"'
        return response.status_code, listed

    assert fetch(reviewer) == (200, True)
    assert fetch(owner, sent_by_expert)[0] == 403
    Study.objects.update(privacy="pseudonymous")
    assert (fetch(reviewer), fetch(owner)) == ((403, False), (200, True))
    study.originals.update(name="", content=b"", erased_at=timezone.now())
    assert fetch(owner) == (404, False)
    assert study.audit_entries.filter(action="import.downloaded").count() == 2


def test_a_list_far_too_long_is_refused_without_being_read_to_its_end(analyst_client):
    content = b"ID,Task\n" + b"".join(b"%d,Step\n" % number for number in range(1, 20_000))
    assert "2,000" in send(analyst_client, NEW_STUDY, content, "long.csv").text
    assert len(Source("long.csv", content).read_as("tasks").sheets[0].rows) < 10_000
    assert len(Source("long.csv", content).read_as("answers").sheets[0].rows) == 20_000
