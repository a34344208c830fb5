"""What each release stored still opens, and what it offered is still there."""

import json

import pytest

import methods
from tests.elicitation.api.calling import upload
from tests.releases.record import FOLDER, figures, surface
from tests.support.servers import SECRET_KEY

RELEASES = sorted(file.parent for file in FOLDER.glob("*/facts.json"))


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def facts(release):
    return json.loads((release / "facts.json").read_text(encoding="utf-8"))


def test_its_study_file_gives_the_same_figures(release, facts):
    study = methods.read_study((release / "study.json").read_bytes())
    result = json.loads(methods.write_result(methods.evaluate(study)))
    assert figures(result) == pytest.approx(facts["figures"], rel=1e-9)


def test_its_bundle_is_sound(release, new_installation):
    assert new_installation().succeed("verify", release / "bundle.zip").startswith("Sound")


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_its_installation_carries_on(request, release, facts, new_installation, database):
    url = request.getfixturevalue("postgres_url") if database == "postgresql" else ""
    server = new_installation(DATABASE_URL=url, SECRET_KEY=SECRET_KEY)
    server.succeed("restore", release / "backup.zip")
    server.start()
    token = server.token()
    assert figures(server.finished_run(facts["run"], token)["result"]) == facts["figures"]
    exported = server.api("GET", f"studies/{facts['study']}/export/", token).content
    assert methods.read_study(exported) == methods.read_study((release / "study.json").read_bytes())

    assert server.request("GET", f"/e/{facts['link']}/").status_code == 200
    workbook = upload("mine.xlsx", (release / "questionnaire.xlsx").read_bytes())
    reply = server.api("POST", "expert/workbook/", facts["link"], json=workbook)
    assert (reply.status_code, reply.json()["problems"]) == (200, [])
    assert "Sound. Studies: 1" in server.succeed("verify", "--database")


def test_its_routes_flags_and_functions_remain(facts, server):
    assert set(facts["surface"]) - surface(server) == set()
