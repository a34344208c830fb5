import datetime
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicitation import entries
from elicitation.errors import Refused
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import offline
from elicitation.sheets.grid import tidy
from elicitation.sheets.questionnaire.layouts import LAYOUTS
from frontend.expert.advice import conflict_in
from methods.questions import Choice, Item, Key, Kind, Question, Stage
from tests.frontend.expert.panel import ANSWERS, study_asking
from tests.support.questionnaire import TYPED, Workbook


@pytest.fixture
def asked(owner):
    """The expert of a study that asks this kind, their workbook, and the question's number."""

    def ask(kind):
        expert = study_asking(owner, kind).experts.get(code="E1")
        kinds = [slot.question.kind for slot in get_questionnaire(expert).slots]
        return expert, Workbook.of(expert, by=owner), kinds.index(kind) + 1

    return ask


def answers_of(expert):
    return [row.answer for row in expert.judgements.all()]


@pytest.mark.parametrize("kind", ANSWERS)
def test_each_kind_is_read_and_then_filled_in_again(owner, asked, kind):
    expert, book, number = asked(kind)
    book.fill(number, TYPED[kind]).upload(expert, partial=True)
    assert answers_of(expert) == [ANSWERS[kind]]
    again = Workbook.of(expert, by=owner)
    assert any(cell.value for cell in again.cells(number))
    outcome = again.upload(expert, partial=True)
    assert [each.slot.reading.answer for each in outcome.having("on-record")] == [ANSWERS[kind]]
    assert answers_of(expert) == [ANSWERS[kind]]


@pytest.mark.parametrize(
    ("kind", "typed", "answer"),
    [
        ("selection", {"None of these": "Yes"}, []),
        ("selection", {0: "no", 1: "x"}, ["EPC2"]),
        ("proposals", {"I have nothing": "Yes"}, []),
        ("mass", {4: ("c+b", 10)}, {"EPC10|EPC15": 1}),
        ("mass", {0: 10, 1: 0, 4: 0, 5: 0}, {"EPC2": 1}),
        ("probability", {0: 0.003}, 0.003),
        ("probability", {0: "1/250"}, 0.004),
        ("terms", {0: " very HIGH", 1: "low"}, ANSWERS["terms"]),
        ("pairwise", {"I cannot judge": "Yes"}, "cannot-judge"),
    ],
)
def test_other_ways_to_answer(asked, kind, typed, answer):
    expert, book, number = asked(kind)
    book.fill(number, typed).upload(expert, partial=True)
    assert answers_of(expert) == [answer]


def test_a_pasted_percentage_is_what_it_shows(asked):
    expert, book, _ = asked("shares")
    book.fill(1, {0: 0.35, 1: 0, 2: 1})
    for cell in book.cells(1)[:3]:
        cell.number_format = "0%"
    book.upload(expert)
    assert answers_of(expert) == [ANSWERS["shares"]]


@pytest.mark.parametrize(
    ("kind", "typed", "line", "cause"),
    [
        ("ratings", {0: 12, 1: 3}, 0, "It says “12”. Give a number from 1 to 9."),
        ("ratings", {0: 2}, 1, "This still needs an answer."),
        ("shares", {0: 0.4, 1: 0, 2: 0}, 0, "Give a percentage: 40 for 40 in 100."),
        ("probability", {0: "NaN"}, 0, '"nan" is not a number'),
        ("probability", {0: datetime.date(2027, 3, 1)}, 0, "This is a date"),
        ("choice", {0: "The easy one"}, 0, "Pick one of the answers that are offered."),
        ("selection", {0: "Yes", 1: "perhaps"}, 1, "It says “perhaps”. Pick Yes"),
        ("pairwise", TYPED["pairwise"] | {1: 3}, 1, "Say which of the two matters more"),
        ("mass", {0: 10, 4: ("A or Z", 3)}, 4, "It says “A or Z: 3”. In the cell to the left"),
        ("mass", {0: 10, 4: ("A or B", None)}, 4, "Put tokens on this group"),
        ("mass", {4: ("A or B", 10), 5: ("B or A", 2)}, 5, "This group has a line already"),
    ],
)
def test_a_problem_names_its_cell_and_holds_the_answer_back(asked, kind, typed, line, cause):
    expert, book, number = asked(kind)
    book.fill(number, typed)
    if isinstance(typed.get(0), datetime.date):
        book.cell(number, 0).number_format = "d-mmm"
    [problem] = book.upload(expert, partial=True).problems
    assert problem.place == book.place(number, line)
    assert cause in problem.cause
    assert not answers_of(expert)
    assert expert.study.originals.count() == 1


def test_tokens_that_do_not_add_up_are_never_rescaled(asked):
    expert, book, _ = asked("mass")
    [problem] = book.fill(1, {0: 6, 1: 6}).upload(expert).problems
    assert problem.place == f"{book.place(1, 0)}:{book.cell(1, 6).coordinate}"
    assert problem.cause == "Place exactly 10 tokens. You have placed 12."
    assert expert.drafts.get().entries == {"EPC2": "6", "EPC10": "6"}


def test_cannot_judge_outranks_the_cells_and_says_so(asked):
    expert, book, _ = asked("shares")
    outcome = book.fill(1, {0: "40%", "I cannot": "Yes", "Your reason": "=1+1"}).upload(expert)
    assert list(expert.judgements.values_list("answer", "reason")) == [("cannot-judge", "=1+1")]
    assert "sets aside what is filled in" in outcome.remarks[0].cause


def test_comparisons_that_disagree_get_the_advice_of_the_forms(asked):
    expert, book, _ = asked("pairwise")
    outcome = book.fill(1, {0: "A more: 2", 1: "B more: 3", 2: "A more: 2"}).upload(expert)
    [advice], places = outcome.advice, [book.place(1, line) for line in range(3)]
    assert advice.place == "Questions!" + "{}, {} and {}".format(*places).replace("Questions!", "")
    assert f"For {places[1]}, the other two suggest “A more: 4, moderately" in advice.cause
    [_, line, _] = conflict_in(get_questionnaire(expert).slots[0]).lines
    assert line.would_fit.endswith("(4 of 9)")
    assert len(answers_of(expert)) == 1
    assert not book.fill(1, {"Your reason": "I mean it"}).upload(expert).advice


def test_moved_rows_and_a_renamed_sheet_are_read_as_before(asked):
    expert, book, _ = asked("shares")
    book.fill(1, TYPED["shares"])
    row = book.cell(1, 0).row
    book.sheet.move_range(f"A{row}:C{row}", rows=50)
    book.sheet.title = "Fragen"
    book.upload(expert)
    assert answers_of(expert) == [ANSWERS["shares"]]


def test_a_copied_sheet_is_not_read_over_the_first(asked):
    expert, book, _ = asked("probability")
    book.fill(1, {0: "0.1"})
    book.book.copy_worksheet(book.sheet)[book.cell(1, 0).coordinate] = "0.2"
    [problem] = book.upload(expert).problems
    assert problem.place.startswith("Questions Copy!")
    assert not answers_of(expert)


@pytest.mark.parametrize("sheet", ["Start", "Questions"])
def test_a_workbook_without_one_of_its_sheets(asked, sheet):
    expert, book, _ = asked("probability")
    del book.book[sheet]
    with pytest.raises(Refused, match="one of its sheets is missing"):
        book.upload(expert)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"a,b\n1,2", "not a Hepwise questionnaire"), (b"PK\x03\x04...", "damaged")],
)
def test_some_other_file(expert, content, cause):
    with pytest.raises(Refused, match=f"other.xlsx: .*{cause}"):
        offline.upload_workbook(expert, expert, "other.xlsx", content)


@given(titles=st.lists(st.text(min_size=1, max_size=130), min_size=2, max_size=6))
def test_every_entry_of_a_list_means_its_own_choice_whatever_the_titles(titles):
    choices = tuple(Choice(f"c{number}", title) for number, title in enumerate(titles))
    question = Question(Key("a", None, "q"), Kind.CHOICE, Stage.WEIGHING, "", "", choices=choices)
    terms = replace(question, kind=Kind.TERMS, items=(Item(entries.WHOLE, "", choices=choices),))
    for each in (question, terms):
        [field] = LAYOUTS[each.kind].fields(each)
        assert [field.entry(tidy(words)) for words in field.options] == [c.id for c in choices]
