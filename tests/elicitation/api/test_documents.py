import json
from argparse import Namespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import examples
import methods
from config.commands import compute
from elicitation.models import AuditEntry, Judgement, Study
from elicitation.services.accounts import create_token
from methods.files import dump_result, dump_study, parse_study
from tests.examples.expected import assert_matches
from tests.support.studies import decision, small_study


@pytest.fixture
def api(client, db):
    def call(method, path, body=None, email="owner@example.org"):
        return client.generic(
            method,
            f"/api/v1/{path}",
            json.dumps(body) if isinstance(body, dict) else body or "",
            content_type="application/json",
            headers={"Authorization": f"Bearer {create_token(email)}"},
        )

    return call


def round_trip(api, document):
    imported = api("POST", "studies/import/", document)
    assert imported.status_code == 201, imported.content
    return api("GET", f"studies/{imported.json()['id']}/export/").json()


@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_comes_back_unchanged_and_computes(api, worker, name):
    document = dump_study(examples.load(name))
    study = api("POST", "studies/import/", document).json()["id"]
    assert api("GET", f"studies/{study}/export/").json() == document

    accepted = api("POST", f"studies/{study}/runs/")
    run = api("GET", f"runs/{accepted.json()['id']}/").json()
    assert (accepted.status_code, run["status"]) == (202, "done")
    assert_matches(run["result"], name)


text = st.text(st.characters(exclude_categories=["Cc", "Cs"]), max_size=12)
share = st.floats(0, 1)
opinion = st.one_of(st.just("cannot-judge"), st.fixed_dictionaries({"EPC2": share, "EPC15": share}))


@given(
    scenario=text,
    weight=st.floats(0, 100),
    said=st.dictionaries(
        st.tuples(st.sampled_from(["E1", "E2"]), st.integers(1, 3)), st.tuples(opinion, text)
    ),
)
def _export_then_import(api, scenario, weight, said):
    document = small_study(
        scenario=scenario, experts=[{"id": "E1", "weight": weight}, {"id": "E2"}]
    )
    document["judgements"] += [
        decision("1", "apoa", answer) | {"by": by, "round": number, "reason": reason}
        for (by, number), (answer, reason) in said.items()
    ]
    exported = round_trip(api, document)
    assert parse_study(exported) == parse_study(document)
    assert round_trip(api, exported) == exported
    results = [dump_result(methods.evaluate(parse_study(d))) for d in (document, exported)]
    assert results[0] == results[1]


def test_export_then_import_changes_nothing(api):
    _export_then_import(api)


def test_a_malformed_study_names_the_place_and_stores_nothing(api):
    document = small_study()
    document["judgements"].append(decision("1", "apoa", {"EPC2": 1.2, "EPC15": 0}) | {"by": "E2"})
    reply = api("POST", "studies/import/", document)
    [problem] = reply.json()["problems"]
    assert reply.status_code == 400
    assert all(part in problem for part in ("task 1", "expert E2", "answer", "EPC2"))
    assert not Study.objects.exists()
    assert not Judgement.objects.exists()
    assert not AuditEntry.objects.exclude(study=None).exists()


@pytest.mark.parametrize("body", ["", "{", "[]", '{"format": NaN}'])
def test_a_body_that_is_no_study_is_refused(api, body):
    assert api("POST", "studies/import/", body).status_code == 400


@pytest.mark.parametrize("headers", [{}, {"Authorization": "Bearer wrong"}])
def test_a_token_is_needed(client, study, headers):
    assert client.get(f"/api/v1/studies/{study.pk}/export/", headers=headers).status_code == 401


@pytest.mark.parametrize(
    ("who", "statuses"), [("stranger", [404] * 3), ("reviewer", [200, 403, 200])]
)
def test_roles(api, study, request, who, statuses):
    email = request.getfixturevalue(who).email
    calls = [
        ("GET", f"studies/{study.pk}/export/"),
        ("POST", f"studies/{study.pk}/runs/"),
        ("GET", f"runs/{study.runs.get().pk}/"),
    ]
    assert [api(*call, email=email).status_code for call in calls] == statuses


def test_a_run_gives_the_uncertainty_that_the_command_line_does(api, worker, tmp_path, capfdbinary):
    document = dump_study(examples.load("container-loss")) | {"sampling": {"seed": 7}}
    study = api("POST", "studies/import/", document).json()["id"]
    run = api("POST", f"studies/{study}/runs/").json()["id"]
    assert api("POST", f"runs/{run}/uncertainty/").status_code == 202
    assert api("POST", f"runs/{run}/uncertainty/", email="else@example.org").status_code == 404
    reply = api("GET", f"runs/{run}/").json()
    assert reply["uncertainty"] == {"status": "done", "progress": 1, "error": None}

    (path := tmp_path / "study.json").write_text(json.dumps(document))
    compute.run(Namespace(study=path, json=True, uncertainty=True, samples=None, seed=None))
    printed = json.loads(capfdbinary.readouterr().out)["uncertainty"]
    assert (printed["seed"], printed["samples"]) == (7, 2000)
    assert reply["result"]["uncertainty"] == printed
