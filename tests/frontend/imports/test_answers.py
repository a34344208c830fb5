import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

import methods
from elicitation.documents import Contents
from elicitation.errors import Forbidden, Refused
from elicitation.selectors.collected import AnswerInstructions, get_answer_template, get_collected
from elicitation.services import studies
from elicitation.services.collected import import_answers
from elicitation.sheets.answers.findings import SEAT
from elicitation.sources import Source
from methods.files import parse_study
from reports import testimony
from reports.formats.judgements import Row, long_form
from tests.elicitation.sheets.answers.sheets import (
    as_csv,
    example,
    matrix_rows,
    said,
    unanswered,
)
from tests.frontend.imports.forms import send
from tests.reports.made import assess
from tests.support.studies import document_of, small_study, store

HEART = AnswerInstructions("heart")


def file_of(rows):
    return Source("answers.csv", as_csv(rows))


def shares(*rows):
    return file_of([["Task", "Expert", "EPC2", "EPC15"], *([1, *row] for row in rows)])


def test_an_import_is_marked_everywhere_and_adds_only_what_differs(owner):
    study = studies.import_study(owner, parse_study(small_study()))  # no round, no consent
    assert import_answers(owner, study, shares(["E1", 0.4, 0], ["E2", 1, 1]), HEART) == 2
    assert import_answers(owner, study, shares(["E1", "40%", 0], ["E2", 1, 0.5]), HEART) == 1
    again = studies.import_study(
        owner, methods.read_study(studies.export_study(owner, study).encode())
    )
    marks = [(j.by, j.revision, j.entered_by) for j in document_of(again).judgements[4:]]
    assert marks == [("E1", 1, "Test Owner"), ("E2", 1, "Test Owner"), ("E2", 2, "Test Owner")]
    assessed = assess(methods.files.dump_study(document_of(again)))
    assert {s.entered_by for s in testimony.testimony(assessed, "1")[-1].statements} == {
        "Test Owner"
    }

    rows = list(long_form(assessed.subject, lambda done: None))
    assert rows[-1].entered_by == "Test Owner"
    fresh = store(owner, small_study())
    assert import_answers(owner, fresh, file_of([Row._fields, *rows]), HEART) == 2
    assert document_of(fresh).judgements[-1].answer == {"EPC2": 1, "EPC15": 0.5}


def test_a_newcomer_is_seated_only_if_everything_is_sound(owner, study):
    sheets = shares(["Ana", 0.4, 0])
    [doubt] = get_collected(owner, Contents(study), sheets.book.visible, HEART).doubts
    seated = AnswerInstructions("heart", {doubt.name: SEAT})
    with pytest.raises(Refused, match="Who is “Ana”"):
        import_answers(owner, study, sheets, HEART)
    with pytest.raises(Refused, match="C3"):
        import_answers(owner, study, shares(["Ana", 0.4, 0], ["E1", 40, 0]), seated)
    assert (study.experts.count(), study.judgements.exclude(expert=None).count()) == (2, 0)
    assert import_answers(owner, study, sheets, seated) == 1
    assert study.judgements.last().expert.name == "Ana"


def test_a_reviewer_neither_imports_nor_gets_a_template(reviewer, study):
    with pytest.raises(Forbidden):
        import_answers(reviewer, study, shares(["E1", 1, 1]), HEART)
    with pytest.raises(Forbidden):
        get_answer_template(reviewer, Contents(study), "heart")


def test_queries_do_not_grow_with_experts(owner):
    def queries(count):
        codes = [f"E{n}" for n in range(count)]
        study = store(owner, small_study(experts=[{"id": code} for code in codes]))
        with CaptureQueriesContext(connection) as captured:
            import_answers(owner, study, shares(*([code, 1, 1] for code in codes)), HEART)
        return len(captured)

    assert queries(12) == queries(2)


def test_the_preview_asks_what_is_open_and_reads_matrices_back(analyst_client, owner):
    ship = example("ship-navigation")
    study = store(owner, unanswered(ship))
    url = reverse("assessments:import", args=[study.pk, study.assessments.get(code="sohra").pk])
    rows, meant = matrix_rows(said(ship, "pairwise"), "upper")
    shown = send(analyst_client, url, as_csv(rows))
    assert shown.text.count("names four different values") == 12
    assert "(EPC15)” matters moderately more" in shown.text
    assert "(EPC15)” matters moderately more" not in shown.update({"direction": "columns"}).text
    assert "12 questions left to settle" in shown.confirm().text

    doubts = [name for name in shown.values if name.startswith("reply-")]
    shown = shown.update(dict(zip(doubts, map(str, meant), strict=True)))
    assert "Consistency ratio 0.0" in shown.text
    assert "Not imported yet" in shown.confirm({"direction": "columns"}).text
    shown.confirm()
    assert study.judgements.filter(question="pairwise").count() == len(said(ship, "pairwise"))
    assert bytes(study.originals.get(kind="answers").content) == as_csv(rows)
