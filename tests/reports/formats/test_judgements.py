import csv
import io
from types import SimpleNamespace

import pytest

import examples
from methods.files import parse_study
from reports.formats import FORMATS
from reports.formats.judgements import Row
from tests.reports.made import direct_study, said, subject_from
from tests.support.studies import decision, small_study


def rows_of(study, names=None):
    study = parse_study(study) if isinstance(study, dict) else study
    content = FORMATS["csv"].render(SimpleNamespace(subject=subject_from(study, names))).content
    reader = csv.DictReader(io.StringIO(content.decode(), newline=""))
    assert tuple(reader.fieldnames) == Row._fields
    return list(reader)


def columns(rows, *names):
    return [tuple(row[name] for name in names) for row in rows]


def test_each_part_of_an_answer_has_a_row():
    document = small_study()
    document["judgements"] += [
        decision("1", "apoa", {"EPC2": 0.1 + 0.2, "EPC15": 0}),
        decision("1", "pairwise", [{"more": "EPC15", "less": "EPC2", "times": 3}]) | {"by": "E1"},
        decision("1", "mass", {"EPC2|EPC15": 0.25, "*": 0.75}) | {"by": "E1"},
    ]
    assert columns(rows_of(document), "question", "item", "other_item", "number", "text") == [
        ("gtt", "", "", "", "E"),
        ("epcs", "EPC2", "", "", ""),
        ("epcs", "EPC15", "", "", ""),
        ("gtt", "", "", "", "E"),
        ("epcs", "", "", "", ""),
        ("apoa", "EPC2", "", "0.30000000000000004", ""),
        ("apoa", "EPC15", "", "0.0", ""),
        ("pairwise", "EPC15", "EPC2", "3.0", ""),
        ("mass", "EPC2|EPC15", "", "0.25", ""),
        ("mass", "*", "", "0.75", ""),
    ]


def test_every_version_says_whether_it_counted_and_why_not():
    document = direct_study({"1": None, "2": None})
    document["experts"][1]["excluded"] = True
    document["judgements"] = [
        said("1", 0.2, round=2),
        said("1", 0.1, revision=2),
        said("1", 0.3, "E2"),
        said("1", "cannot-judge", "E3"),
        said("1", 0.4, "E4"),
        said("1", "withdrawn", "E4", revision=2),
        said("2", 0.5),
        said("2", 0.6, "panel"),
    ]
    assert columns(rows_of(document), "number", "text", "counted", "why_not") == [
        ("0.2", "", "TRUE", ""),
        ("0.1", "", "FALSE", "Superseded"),
        ("0.3", "", "FALSE", "Not counted"),
        ("", "cannot-judge", "FALSE", "Cannot judge"),
        ("0.4", "", "FALSE", "Superseded"),
        ("", "withdrawn", "FALSE", "Withdrawn"),
        ("0.5", "", "FALSE", "Outranked"),
        ("0.6", "", "TRUE", ""),
    ]


def test_who_is_named_only_as_the_subject_allows():
    document = direct_study({"1": 0.1})
    document["experts"][1]["simulated"] = True
    document["judgements"].append(said("1", 0.2, "E2", at="2025-03-01T14:30:00+02:00"))
    assert columns(rows_of(document), "who", "simulated", "time") == [
        ("E1", "FALSE", ""),
        ("E2 (simulated)", "TRUE", "2025-03-01T12:30:00.000000Z"),
    ]
    assert rows_of(document, {"E1": "Test Müller"})[0]["who"] == "Test Müller"


@pytest.mark.parametrize("reason", ["=1+1", "-fatigue", "+1", "@A1", "\t=1", " =1", "'tis"])
def test_text_that_a_spreadsheet_would_run_is_guarded(reason):
    [row] = rows_of(direct_study({"1": None}, judgements=[said("1", 0.1, reason=reason)]))
    assert row["reason"] == f"'{reason}"


def test_other_text_and_negative_numbers_are_untouched():
    reason = 'Işığı, "Έλεγχος";\r\nПроверка'
    document = direct_study(dict.fromkeys(ids := ["1.1", "1.10", "1-2"]))
    document["assessments"][0]["method"] = "cream"
    document["judgements"] = [said(id_, -2.5, "panel", "cii", reason=reason) for id_ in ids]
    found = columns(rows_of(document), "task", "number", "reason")
    assert found == [(id_, "-2.5", reason) for id_ in ids]


@pytest.mark.parametrize("name", examples.NAMES)
def test_no_judgement_of_an_example_is_left_out(name):
    study = examples.load(name)
    found = set(columns(rows_of(study), "assessment", "task", "question", "by"))
    assert found == {(j.assessment, j.task or "", j.question, j.by) for j in study.judgements}
