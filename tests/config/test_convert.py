import json
from argparse import Namespace

import pytest

import methods
from config.commands import convert
from config.errors import UsageError
from tests.elicitation.sheets.files import as_csv, as_xlsx
from tests.support import processes

ROWS = [
    ["No", "Task", "GTT", "EPCs"],
    ["1", "Hazırlık"],
    ["1.1", "Basıncı ölç", "E", "m-EPC17; m-EPC34"],
    ["1.10", "Bağla", "G", "none"],
]


@pytest.fixture
def converted(tmp_path, capsysbinary):
    def run(content, sheet=None, encoding=None):
        (path := tmp_path / "Bunkering.csv").write_bytes(content)
        convert.run(Namespace(tasks=path, sheet=sheet, encoding=encoding))
        return methods.read_study(capsysbinary.readouterr().out)

    return run


def test_prints_a_study_alone_and_creates_nothing(new_installation):
    hepwise = new_installation()
    (hepwise.folder / "tasks.xlsx").write_bytes(as_xlsx(ROWS))
    before = set(hepwise.folder.rglob("*"))
    done = hepwise.run("convert", "tasks.xlsx")
    assert json.loads(done.stdout)["tasks"][2] == {"id": "1.10", "title": "Bağla", "parent": "1"}
    assert done.stderr.startswith("hepwise: note: No structure is given for 1.")
    assert set(hepwise.folder.rglob("*")) == before


def test_bad_input_exits_with_2_and_names_each_cell(tmp_path):
    (path := tmp_path / "tasks.csv").write_text("ID,Task,GTT\n1,Pump,Z\n2,,E\n")
    done = processes.run(*processes.HEPWISE, "convert", path)
    assert (done.returncode, done.stdout) == (2, "")
    assert [line.split()[0] for line in done.stderr.splitlines()] == [
        "hepwise:",
        "tasks!C2:",
        "tasks!B3:",
    ]


def test_types_and_conditions_become_decisions_that_can_be_computed(converted):
    study = converted(as_csv(ROWS, ";", "cp1254"))
    assert (study.title, study.assessments[0].table) == ("Bunkering", "sohra")
    assert [(j.task, j.question, j.by, j.answer) for j in study.judgements[:2]] == [
        ("1.1", "gtt", "panel", "E"),
        ("1.1", "epcs", "panel", ["EPC17", "EPC34"]),
    ]
    assert methods.evaluate(study).assessments["sohra"].tasks["1.10"].hep == pytest.approx(0.0004)


def test_a_bare_list_has_no_assessment(converted):
    assert converted(as_csv(row[:2] for row in ROWS)).assessments == []


def test_the_sheet_and_the_encoding_can_be_named(converted):
    book = as_xlsx({"New": ROWS, "Old": [["Task"], ["Moor"]]})
    assert converted(book, sheet="Old").tasks[0].title == "Moor"
    assert converted("Task\nNový".encode("cp1250"), encoding="cp1250").tasks[0].title == "Nový"
    with pytest.raises(UsageError, match="no sheet “Older”"):
        converted(book, sheet="Older")


def test_a_file_that_is_no_sheet(converted):
    with pytest.raises(UsageError, match="not a spreadsheet"):
        converted(b"%PDF-1.7")
