import copy
import io
from datetime import date
from itertools import combinations

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import methods
from elicitation.sheets.answers.findings import LEAVE_OUT, SEAT, Newcomer, answerable
from elicitation.sheets.answers.template import answer_template
from methods.files import parse_study
from methods.pairwise.ahp import comparison_matrix
from methods.survey import Survey
from tests.elicitation.sheets.answers.sheets import (
    as_csv,
    as_xlsx,
    collect,
    example,
    matrix_rows,
    said,
    unanswered,
)
from tests.support.studies import small_study

FORMATS = pytest.mark.parametrize("save", [as_csv, as_xlsx])
SHIP, LNG, MASS = map(example, ["ship-navigation", "lng-bunkering", "autonomous-ship"])
EPCS = ["EPC2", "EPC15", "EPC17", "EPC22"]
SLIM = small_study(
    assessments=[
        {
            "id": "a",
            "title": "SLIM",
            "method": "slim",
            "psfs": [{"id": "stress", "title": "Stress"}, {"id": "time", "title": "Time limit"}],
        }
    ],
    judgements=[],
)
DIRECT = small_study(assessments=[{"id": "a", "title": "APJ", "method": "direct"}], judgements=[])
CREAM = small_study(assessments=[{"id": "a", "title": "CREAM", "method": "cream"}], judgements=[])


def values(collected):
    assert not collected.problems
    assert not collected.open_doubts
    return {(a.question.key.task, a.author): a.value for a in collected.answers}


def outcome(document, assessment, collected):
    assert values(collected)
    document = unanswered(document)
    document["judgements"] += [
        {**a.question.key._asdict(), "by": a.author, "answer": a.value} for a in collected.answers
    ]
    return methods.evaluate(parse_study(document)).assessments[assessment]


def ship(rows, save=as_xlsx, **options):
    return collect(save(rows), unanswered(SHIP), "sohra", **options)


def matrix(**changes):
    """A full matrix of ones whose cells have the names that Excel gives them."""
    rows = [["Task 1.5, Expert 1", *EPCS], *([epc, 1, 1, 1, 1] for epc in EPCS)]
    for name, value in changes.items():
        rows[int(name[1]) - 1]["ABCDE".index(name[0])] = value
    return rows


def fault(collected):
    [problem] = collected.problems
    assert not collected.answers
    return str(problem)


@FORMATS
@pytest.mark.parametrize("shape", ["full", "upper", "lower"])
def test_the_ship_matrices_give_the_published_hep_once_each_iv_is_settled(save, shape):
    rows, meant = matrix_rows(said(SHIP, "pairwise"), shape)
    asked = ship(rows, save)
    assert len(asked.open_doubts) == len(meant) == 12
    assert all([o.id for o in doubt.options] == list("2468") for doubt in asked.doubts)
    replies = {doubt.name: str(times) for doubt, times in zip(asked.doubts, meant, strict=True)}
    result = outcome(SHIP, "sohra", ship(rows, save, replies=replies))
    assert f"{result.tasks['1.5'].hep:.2E}" == "9.80E-03"


@FORMATS
@pytest.mark.parametrize("turned", [False, True])
def test_the_lng_masses_give_the_published_hep(save, turned):
    masses = said(LNG, "mass")
    rows = [["", *(f"EPC {epc[3:]}" for epc in masses["E1"])]]
    rows += [[f"Expert {by[1]}", *answer.values()] for by, answer in masses.items()]
    rows = [["Sub-task 1.1"], [], *(zip(*rows, strict=True) if turned else rows)]
    result = outcome(LNG, "heart", collect(save(rows), unanswered(LNG), "heart"))
    assert f"{result.tasks['1.1'].hep:.2E}" == "1.64E-02"


@FORMATS
def test_terms_by_name_or_abbreviation_give_the_published_weights(save):
    terms, names = said(MASS, "importance"), {"VH": "very high", "L": "Low"}
    rows = [["", "Marine experts"], ["PSF", *(f"Exp.{by[1]}" for by in terms)]]
    rows += [[f.title(), *(names.get(t[f], t[f]) for t in terms.values())] for f in terms["E1"]]
    result = outcome(MASS, "from-ratings", collect(save(rows), unanswered(MASS), "from-ratings"))
    assert result.weights == methods.evaluate(parse_study(MASS)).assessments["from-ratings"].weights


RATED = {("1", "E1"): {"stress": 4, "time": 7}, ("1", "E2"): {"stress": 2, "time": 9}}
LAYOUTS = {
    "keyed": "Task,Expert,Stress,Time limit|1,E1,4,7|1,E2,2,9",
    "task written once": "Step,Assessor,stress,TIME LIMIT|1.,E1,4,7||,E2,2,9",
    "by title": "Survey||Expert,Task,Stress,Time limit|Ana Ruiz,Send lines,4,7|2,Send lines,2,9",
    "transposed": "Task,PSF,E1,E2|1,Stress,4,2|1,Time limit,7,9",
    "tasks across": "Expert,Factor,1,2|E1,Stress,4,|E1,Time limit,7,|E2,Stress,2,|E2,time,9,",
    "one a row": "Task,Expert,PSF,Rating|1,E1,stress,4|1,E1,time,7|1,E2,stress,2|1,E2,time,9",
    "blocks": "Expert:,E1|Task,Stress,Time limit|1,4,7||Expert:,E2|Task,Stress,Time limit|1,2,9",
    "sections": "Task,Stress,Time limit|Expert 1|1,4,7|Expert 2|1,2,9",
    "two tiers": ",E1,,E2,|Task,Stress,Time limit,Stress,Time limit|1,4,7,2,9",
    "heading on two rows": "Task,Expert,Ratings,|,,Stress,Time limit|1,E1,4,7|1,E2,2,9",
}


def table(text):
    return [line.split(",") for line in text.split("|")]


@FORMATS
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_of_ratings_reads_alike(save, layout):
    assert values(collect(save(table(LAYOUTS[layout])), SLIM)) == RATED


def test_each_expert_may_have_a_sheet():
    head = ["Task", "Stress", "Time limit"]
    book = as_xlsx({"Ana Ruiz": [head, [1, 4, 7]], "Expert 2": [head, [1, 2, 9]]})
    assert values(collect(book, SLIM)) == RATED


def test_a_sheet_named_after_a_stranger_can_seat_them():
    book = as_xlsx({"Bo Li": table("Task,Stress,Time limit|1,4,7")})
    [doubt] = collect(book, SLIM).open_doubts
    assert list(values(collect(book, SLIM, replies={doubt.name: SEAT}))) == [
        ("1", Newcomer("Bo Li"))
    ]


def test_a_blank_is_never_a_zero():
    found = collect(as_csv(table("Task,Expert,Stress,Time limit|1,E1,4,|2,E1,,")), SLIM)
    assert "lacks a rating for time" in fault(found)


def test_two_values_for_one_thing_are_refused():
    found = collect(as_csv(table("Task,Expert,Stress,Time limit|1,E1,4,7|1,E1,5,7")), SLIM)
    assert all(part in fault(found) for part in ("C3", "C2", "the same thing"))


def test_unknown_names_are_asked_about_and_never_guessed():
    file = as_csv(table("Task,Expert,Stress,Time lim.,Mean|1,Ana,4,7,5.5"))
    asked = {doubt.prompt.split("“")[1][:3]: doubt.name for doubt in collect(file, SLIM).doubts}
    replies = {asked["Ana"]: SEAT, asked["Tim"]: "time", asked["Mea"]: LEAVE_OUT}
    assert values(collect(file, SLIM, replies=replies)) == {
        ("1", Newcomer("Ana")): {"stress": 4, "time": 7}
    }


def test_a_number_that_could_be_either_of_two_task_ids_is_asked_about():
    tasks = [{"id": id_, "title": f"Step {id_}"} for id_ in ("1.1", "1.10")]
    study = DIRECT | {"tasks": tasks}
    [doubt] = collect(as_xlsx([["Task", "E1"], [1.10, 0.01]]), study).open_doubts
    assert [option.id for option in doubt.options] == ["1.1", "1.10"]
    typed = as_csv(table("Task,E1|1.1,0.01|1.10,0.02"))
    assert values(collect(typed, study)) == {("1.1", "E1"): 0.01, ("1.10", "E1"): 0.02}


def test_probabilities_and_shares_are_read_as_people_write_them():
    rows = [["Task", "E1", "E2"], ["1", "1 in 200", "0,5%"], ["2", 5e-3, "Cannot judge"]]
    assert list(values(collect(as_xlsx(rows), DIRECT)).values()) == [0.005] * 3 + ["cannot-judge"]
    shares = as_csv(table("Task,Expert,epc2,m-EPC15|1,E1,40%,0"))
    assert values(collect(shares, small_study(), "heart")) == {
        ("1", "E1"): {"EPC2": 0.4, "EPC15": 0}
    }


def test_masses_may_go_to_sets_and_are_never_rescaled():
    def masses(*row):
        head = ["Task", "Expert", "EPC2", "{EPC15, EPC10}", "Don't know"]
        return collect(as_xlsx([head, ["1.1", "E1", *row]]), unanswered(LNG), "heart")

    assert values(masses(0.6, 0.3, 0.1)) == {
        ("1.1", "E1"): {"EPC2": 0.6, "EPC10|EPC15": 0.3, "*": 0.1}
    }
    assert "must sum to 1, but sum to 1.2" in fault(masses(0.6, 0.3, 0.3))


@pytest.mark.parametrize(("save", "third"), [(as_xlsx, date(2025, 1, 3)), (as_csv, "03-Jan")])
def test_a_fraction_that_became_a_date_is_named_with_its_cause(save, third):
    problem = fault(ship(matrix(C2=3, B3=third), save))
    assert "B3" in problem
    assert "Excel turns a fraction such as 1/3" in problem


@FORMATS
@pytest.mark.parametrize("third", [0.3333, 0.33, "0,333", "1/3", "1/MMI", "1 / mmi", "1/IV"])
def test_what_stands_opposite_3_must_be_a_third(save, third):
    found = ship(matrix(C2=3, B3=third), save)
    if third == "1/IV":
        assert "contradicts" in fault(found)
    else:
        assert values(found)["1.5", "E1"][0] == {"more": "EPC2", "less": "EPC15", "times": 3}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"C2": 3, "B3": 0.5}, ["B3", "0.5 contradicts 3", "C2"]),
        ({"C2": None, "B3": None}, ["lacks the comparison of EPC2 with EPC15"]),
        ({"C2": 0}, ["C2", "from 1/9 to 9"]),
        ({"C2": "(MMI, IV)"}, ["C2", "Write one value"]),
        ({"B2": 3}, ["B2", "with itself"]),
        ({"A1": "Task 9.9, E1"}, ["A1", "9.9"]),
    ],
)
def test_a_faulty_matrix_is_refused_by_cell(changes, words):
    problem = fault(ship(matrix(**changes)))
    assert all(word in problem for word in words)


def test_a_matrix_can_be_read_the_other_way_round_with_the_same_cr():
    rows = matrix(C2=3, B3="1/3")
    [by_rows], [by_columns] = ship(rows).answers, ship(rows, by_columns=True).answers
    assert (by_rows.value[0]["more"], by_columns.value[0]["more"]) == ("EPC2", "EPC15")
    assert by_rows.cr == pytest.approx(by_columns.cr)
    assert by_rows.cr > 0


def test_matrices_may_stand_side_by_side_under_one_task():
    pairs = zip(matrix(A1="E1"), matrix(A1="E2", C2=5, B3=0.2), strict=True)
    found = values(ship([["Task 1.5"], *([*left, *right] for left, right in pairs)]))
    assert [found["1.5", by][0]["times"] for by in ("E1", "E2")] == [1, 5]


def test_a_matrix_under_a_strange_name_is_not_given_to_its_neighbour():
    found = ship([*matrix(), [], ["Capt. Smith"], *matrix(A1="Task 1.5")])
    assert [doubt.prompt[:5] for doubt in found.open_doubts] == ["Whose"]


def test_only_what_differs_is_news():
    rows, _ = matrix_rows(said(SHIP, "pairwise"), "lower", abbreviated=False)
    rows[4][1] = 9
    found = collect(as_csv(rows), SHIP, "sohra")
    assert [answer.is_news for answer in found.answers] == [True, False, False, False, False]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.integers(-9, 9).filter(bool), min_size=6, max_size=6), st.integers(2, 6))
def test_a_matrix_rounded_to_any_decimals_reads_back_exactly(strengths, decimals):
    answer = [
        {"more": pair[n < 0], "less": pair[n > 0], "times": abs(n)}
        for pair, n in zip(combinations(EPCS, 2), strengths, strict=True)
    ]
    cells = comparison_matrix(answer, EPCS)
    rows = [[epc, *row] for epc, row in zip(EPCS, cells.round(decimals).tolist(), strict=True)]
    [read] = values(ship([matrix()[0], *rows], as_csv)).values()
    assert (comparison_matrix(read, EPCS) == cells).all()


def _entry(question, heading):
    item = next((item for item in question.items if heading.endswith(item.title)), None)
    if choices := (item or question).choices:
        return choices[-1].title
    by_kind = {"pairwise": "1/3", "ratings": "4", "probability": "1 in 300", "shares": "20%"}
    return by_kind.get(question.kind, "1" if heading == "Don’t know" else "0")


@pytest.mark.parametrize(
    ("document", "assessment"),
    [
        (SHIP, "sohra"),
        (LNG, "heart"),
        (SLIM, "a"),
        (DIRECT, "a"),
        (CREAM, "a"),
        (small_study(), "heart"),
    ],
)
def test_a_template_holds_nothing_until_filled_and_then_answers_everything(document, assessment):
    document = copy.deepcopy(document)
    document["judgements"] = [j for j in document["judgements"] if j["question"] in ("gtt", "epcs")]
    survey = Survey(parse_study(document))
    blank = answer_template(survey, assessment, ["Ana Ruiz (E1)", "E2"])
    empty = collect(blank, document, assessment)
    assert (values(empty), empty.notes) == ({}, [])
    asked = [q for q in answerable(survey, assessment).values() if q.needed]
    book = openpyxl.load_workbook(io.BytesIO(blank))
    for sheet in book.worksheets[:-1]:
        question = next(q for q in asked if q.label == sheet.title)
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            heading = sheet.cell(1, cell.column).value or ""
            if cell.value is None and cell.border.left.style and heading != "Reason":
                cell.value = _entry(question, heading)
    book.save(filled := io.BytesIO())
    found = collect(filled.getvalue(), document, assessment)
    assert values(found)
    assert not found.notes
    assert {(a.question.key, a.author) for a in found.answers} == {
        (q.key, by) for q in asked for by in ("E1", "E2")
    }


@pytest.mark.parametrize(
    ("header", "row", "reasons"),
    [
        ("Task,E1,Reason,E2,Reason", "1,0.1,Dark,0.2,Calm", ["Dark", "Calm"]),
        ("Task,E1,Reason,E2", "1,0.1,Dark,0.2", ["Dark", ""]),
        ("Task,Reason,E1,Reason,E2", "1,Dark,0.1,Calm,0.2", ["Dark", "Calm"]),
        ("Task,E1,Reason,E2,Reason", "1,0.1,,0.2,Calm", ["", "Calm"]),
        ("Task,Expert,HEP,Reason,Remarks", "1,E1,0.1,Dark,Checked", ["Dark\nChecked"]),
        ("Reason,HEP,Expert,Task", "Dark,0.1,E1,1", ["Dark"]),
        ("Timestamp,Name,Task,HEP,Reason", "2026-01-02 10:00,E1,1,0.1,Dark", ["Dark"]),
    ],
)
def test_each_reason_stays_with_its_own_answer(header, row, reasons):
    collected = collect(f"{header}\n{row}\n".encode(), DIRECT)
    assert values(collected)["1", "E1"] == 0.1
    assert [answer.reason for answer in collected.answers] == reasons
