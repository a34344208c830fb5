"""The published studies give their expected figures by every route."""

import json

import pytest

import examples
import methods
from tests.examples.expected import assert_matches


@pytest.mark.parametrize("name", examples.NAMES)
def test_on_the_command_line(new_installation, name):
    hepwise = new_installation()
    study = methods.write_study(examples.load(name))
    (hepwise.folder / "study.json").write_text(study, encoding="utf-8")
    assert_matches(json.loads(hepwise.run("compute", "study.json", "--json").stdout), name)


@pytest.mark.parametrize("mode", ["embedded", "company"])
def test_through_a_worker_and_again_from_the_export(start_server, mode):
    server = start_server(mode)
    token = server.token()
    for name in examples.NAMES:
        study_id = server.import_example(name, token)
        run = server.finished_run(server.request_run(study_id, token), token)
        assert_matches(run["result"], name)

        export = server.api("GET", f"studies/{study_id}/export/", token)
        (server.folder / "export.json").write_bytes(export.content)
        run["result"].pop("uncertainty", None)  # it may or may not have arrived yet
        assert json.loads(server.run("compute", "export.json", "--json").stdout) == run["result"]
    assert "Traceback" not in server.log
