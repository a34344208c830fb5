import json

import pytest
from django.urls import reverse

from elicitation.errors import Forbidden, Refused
from elicitation.library import Kind, built_in
from elicitation.models import AuditEntry, LibraryEntry
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import assessments, library, studies
from methods import read_study
from methods.questions import Key
from tests.support.studies import document_of, latest_result, small_study, store

HEAD = {"title": "Fleet", "source": "Test data"}
EPCS = HEAD | {"epcs": [{"id": "EPC2", "title": "Haste", "multiplier": 5}]}
PSFS = HEAD | {"psfs": [{"id": "stress", "title": "Ice on deck"}]}


def typed(*rows, **head):
    cells = {f"row{n}-{name}": v for n, row in enumerate(rows, 1) for name, v in row.items()}
    return HEAD | {"rows": len(rows), "version": 1} | cells | head


def as_shown(editor):
    return typed(*(row.initial for row in editor.rows), version=editor.version)


def choose(client, assessment, **choices):
    """Save the settings, and again if there is a warning. Return the warning."""
    url = reverse("assessments:settings", args=[assessment.study_id, assessment.pk])
    shown = client.get(url).context["form"].initial
    data = shown | {f"initial-{name}": value for name, value in shown.items()} | choices
    if (reply := client.post(url, data)).status_code == 302:
        return ""
    losses = reply.context["form"].losses
    assert client.post(url, data | {"accepted": losses.token}).status_code == 302
    return str(losses)


@pytest.fixture
def entry(owner):
    return library.add_entry(owner, Kind.EPCS, EPCS)


@pytest.mark.parametrize("kind", Kind)
def test_a_built_in_table_passes_through_the_editor_unchanged(analyst_client, kind):
    for number, table in enumerate(built_in(kind), 1):
        url = f"{reverse('library:add', args=[kind])}?from=built-in-{number}"
        data = as_shown(analyst_client.get(url).context["editor"])
        rows = analyst_client.post(url, data, follow=True).context["entry"].rows
        for saved, row in zip(rows, table[kind], strict=True):
            credit = {"source": f"Adapted from: {row['source']}"} if "source" in row else {}
            assert saved == row | credit


def test_terms_take_decimal_commas_and_are_put_in_order(analyst_client):
    low = {"id": "L", "title": "Low", "upper": "0; 0; 0,1; 0,5; 1; 1", "lower": "0 0 0,1 0,2 1 1"}
    data = typed(low | {"id": "H", "upper": "0 1 1 1 1 1"}, {}, {"id": "X", "remove": "on"}, low)
    analyst_client.post(reverse("library:add", args=["terms"]), data)
    rows = LibraryEntry.objects.get().rows
    assert [row["id"] for row in rows] == ["L", "H"]
    assert rows[0]["upper"] == [0, 0, 0.1, 0.5, 1, 1]


@pytest.mark.parametrize(
    ("wrong", "error"),
    [
        ({"gep": "often"}, "Type 3, Probability: "),
        ({"title": ""}, "Type 3, Name: This field is required."),
        ({"id": "a|b"}, "Type 3, Code: Must not hold"),
        ({"p05": "0,5"}, "Type 3: Probability must lie between 5th percentile and 95th"),
        ({"id": "A"}, "The list uses the code A more than once."),
    ],
)
def test_an_error_names_its_row_and_field_and_nothing_is_lost(analyst_client, wrong, error):
    good = {"id": "A", "title": "Routine", "gep": "3 in 1000"}
    data = typed(good, {}, good | {"id": "B"} | wrong)
    page = analyst_client.post(reverse("library:add", args=["types"]), data).text
    assert error in page
    assert 'value="3 in 1000"' in page
    assert not LibraryEntry.objects.exists()


def test_adding_rows_neither_saves_nor_scolds(analyst_client):
    reply = analyst_client.post(reverse("library:add", args=["epcs"]), typed({"id": "Q"}, more=""))
    assert len(reply.context["editor"].rows) == 4
    assert 'value="Q"' in reply.text
    assert "required" not in reply.text


def test_a_source_is_required(owner):
    with pytest.raises(Refused, match="source: must say where"):
        library.add_entry(owner, Kind.EPCS, EPCS | {"source": " "})


def test_all_read_and_only_the_author_or_an_administrator_changes(
    client, entry, reviewer, stranger
):
    client.force_login(reviewer)
    assert "Haste" in client.get(reverse("library:entry", args=[entry.pk])).text
    for name in ("edit", "retire"):
        assert client.post(reverse(f"library:{name}", args=[entry.pk])).status_code == 403
    with pytest.raises(Forbidden):
        library.change_entry(reviewer, entry, EPCS, version=1)
    library.change_entry(stranger, entry, EPCS | {"title": "New"}, version=1)
    change = AuditEntry.objects.get(action="library.changed")
    assert (change.user, change.before["title"], change.after["title"]) == (
        stranger,
        "Fleet",
        "New",
    )


def test_a_change_made_meanwhile_is_not_silently_undone(analyst_client, owner, entry):
    url = reverse("library:edit", args=[entry.pk])
    data = as_shown(analyst_client.get(url).context["editor"])
    library.change_entry(owner, entry, EPCS | {"title": "New"}, version=1)
    reply = analyst_client.post(url, data)
    assert "Someone else has changed" in reply.text
    analyst_client.post(url, data | {"version": reply.context["editor"].version})
    assert str(LibraryEntry.objects.get()) == "Fleet"


def test_a_retired_entry_is_not_offered(analyst_client, study, entry):
    url = reverse("assessments:settings", args=[study.pk, study.assessments.get().pk])
    assert "From the library" in analyst_client.get(url).text
    analyst_client.post(reverse("library:retire", args=[entry.pk]))
    assert "From the library" not in analyst_client.get(url).text


def test_a_table_without_a_chosen_condition_makes_the_choice_stale(
    analyst_client, owner, study, expert, entry
):
    heart = study.assessments.get()
    entered = {"multipliers": {"EPC15": {"value": 4, "source": "Test data"}}}
    decided = {Key("heart", "2", "epcs"): ["EPC15"]}
    assessments.change_assessment(owner, heart, entered, decisions=decided, reason="Agreed")
    warning = choose(analyst_client, heart, table=f"library-{entry.pk}")
    assert "Task 1, conditions that apply" in warning
    assert "Task 2, conditions that apply" in warning
    assert not get_questionnaire(expert).slots
    assert read_study(studies.export_study(owner, study)).assessments[0].table.title == "Fleet"
    choose(analyst_client, heart, table="heart")
    assert len(get_questionnaire(expert).slots) == 2


def test_other_task_types_make_a_decided_type_stale(analyst_client, owner, study):
    types = HEAD | {"types": [{"id": "R", "title": "Routine", "gep": 0.01}]}
    entry, heart = library.add_entry(owner, Kind.TYPES, types), study.assessments.get()
    assert "Task 1, task type" in choose(analyst_client, heart, task_types=f"library-{entry.pk}")
    assert document_of(study).assessments[0].type_table.title == "Fleet"
    choose(analyst_client, heart, task_types="published")
    assert document_of(study).assessments[0].task_types is None


def test_changing_a_scale_or_deleting_a_factor_leaves_an_old_run_alone(
    worker, analyst_client, owner
):
    scale = built_in(Kind.TERMS)[0] | HEAD
    entry = library.add_entry(owner, Kind.TERMS, scale)
    psfs = [{"id": "a", "title": "Light"}, {"id": "b", "title": "Noise"}]
    slim = {"id": "slim", "title": "SLIM", "method": "slim", "psfs": psfs}
    said = {"assessment": "slim", "question": "importance", "by": "E1"}
    said["answer"] = {"a": "VL", "b": "H"}
    study = store(owner, small_study(assessments=[slim], judgements=[said]))
    choose(analyst_client, study.assessments.get(), scale=f"library-{entry.pk}")
    run, document = study.runs.values().latest("number"), document_of(study)
    weights = latest_result(study, "slim")["weights"]

    library.change_entry(owner, entry, scale | {"terms": scale["terms"][1:]}, version=1)
    assert document_of(study) == document
    assert choose(analyst_client, study.assessments.get(), scale=f"library-{entry.pk}")
    assessments.change_assessment(owner, study.assessments.get(), {"psfs": psfs[:1]})
    assert latest_result(study, "slim").get("weights") != weights
    assert study.runs.values().get(number=run["number"]) == run
    assert json.loads(run["snapshot"])["assessments"][0]["scale"] == scale


def test_library_factors_are_offered_and_can_be_nominated(analyst_client, owner, study):
    library.add_entry(owner, Kind.PSFS, PSFS)
    url = reverse("assessments:add", args=[study.pk])
    page = analyst_client.post(url, {"preset": "slim-it2"}, follow=True).text
    assert "From the library. Source: Test data" in page
    ice, stress, *_ = document_of(study).assessments[-1].candidates
    assert (ice.title, ice.source, stress.title) == ("Ice on deck", "Test data", "Stress")
