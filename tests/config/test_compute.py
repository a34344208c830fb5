import json
import os
import subprocess
import sys

import jsonschema
import pytest

import examples
import methods
from config import summary
from methods import limits
from tests.support.processes import HEPWISE

UNANSWERED = {
    "format": "hepwise-study/1",
    "title": "Bunkering in Ålesund 港",
    "tasks": [{"id": "港", "title": "Connect the hose"}],
    "assessments": [{"id": "guess", "title": "Estimates", "method": "direct"}],
}


@pytest.fixture
def hepwise(new_installation):
    installation = new_installation()
    study = methods.write_study(examples.load("ship-navigation"))
    (installation.folder / "study.json").write_text(study, encoding="utf-8")
    return installation


def text_of(study, width=100):
    return summary.render(study, methods.evaluate(study), width)


def test_the_table_gives_each_task_its_hep_and_odds(hepwise):
    lines = hepwise.run("compute", "study.json").stdout.splitlines()
    row = next(line for line in lines if line.split()[:1] == ["1.5"])
    assert row.endswith("9.80E-03  about 1 in 100")


@pytest.mark.parametrize("width", [80, 120])
@pytest.mark.parametrize("name", examples.NAMES)
def test_the_table_fits_the_terminal_and_ends_with_the_notes(name, width):
    study = examples.load(name)
    text = text_of(study, width)
    assert max(map(len, text.splitlines())) <= width
    assert all("".join(note.split()) in "".join(text.split()) for note in study.notes)


def test_a_missing_answer_is_no_result_and_a_warning():
    text = text_of(methods.read_study(json.dumps(UNANSWERED)))
    assert "no result" in text
    assert "* Task 港: " in text
    assert "Total" not in text


def test_it_needs_no_framework_and_creates_nothing(new_installation, hepwise):
    traced = new_installation(program=[sys.executable, "-X", "importtime", HEPWISE[1]])
    done = traced.run("compute", hepwise.folder / "study.json")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.returncode == 0
    assert "methods" in imported
    assert not imported & {"celery", "django", "granian"}
    assert list(traced.folder.iterdir()) == []


def test_a_console_without_unicode_gets_a_table_and_exact_json(new_installation):
    hepwise = new_installation(PYTHONIOENCODING="ascii")
    (hepwise.folder / "study.json").write_text(json.dumps(UNANSWERED))
    assert "Bunkering in ?lesund" in hepwise.run("compute", "study.json").stdout
    result = json.loads(hepwise.run("compute", "study.json", "--json").stdout)
    assert result["assessments"]["guess"]["tasks"]["港"]["hep"] is None


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_closed_pipe_is_no_error(hepwise, options):
    reader, writer = os.pipe()
    os.close(reader)
    streams = {"capture_output": False, "stdout": writer, "stderr": subprocess.PIPE}
    done = hepwise.run("compute", "study.json", *options, **streams)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")


def make_too_large(path):
    with path.open("wb") as file:
        file.truncate(limits.STUDY_FILE_BYTES + 1)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path: None, "No such file"),
        (lambda path: path.mkdir(), "a folder"),
        (make_too_large, "limit of 64 MB"),
        (lambda path: path.write_bytes(b"\x89PNG\xff"), "not a valid study"),
        (lambda path: path.write_text(json.dumps(UNANSWERED | {"titel": ""})), "titel"),
    ],
    ids=["missing", "folder", "too large", "binary", "unknown field"],
)
def test_a_bad_file_is_named_with_the_cause(hepwise, make, message):
    make(hepwise.folder / "bad.json")
    done = hepwise.run("compute", "bad.json")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("hepwise: bad.json")
    assert message in done.stderr


def test_the_printed_schemas_fit_the_documents(hepwise):
    documents = {
        "study": (hepwise.folder / "study.json").read_text(encoding="utf-8"),
        "result": hepwise.run("compute", "study.json", "--json").stdout,
    }
    for name, text in documents.items():
        jsonschema.validate(json.loads(text), json.loads(hepwise.run("schema", name).stdout))


def test_uncertainty_is_added_on_request_with_the_samples_and_seed_given(hepwise):
    options = ["--uncertainty", "--samples", "500", "--seed", "7"]
    text = hepwise.run("compute", "study.json", *options).stdout
    assert "90% of the samples lie between" in text
    assert "Fuzzy AHP, arithmetic mean (used)" in text
    assert "500 samples, seed 7" in text


@pytest.mark.parametrize(
    ("options", "cause"),
    [(["--seed", "7"], "only with --uncertainty"), (["--uncertainty", "--samples", "5"], "100")],
)
def test_bad_sampling_options_are_refused_by_name(hepwise, options, cause):
    done = hepwise.run("compute", "study.json", *options)
    assert done.returncode == 2
    assert options[-2] in done.stderr
    assert cause in done.stderr
