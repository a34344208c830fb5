import io
import zipfile

import pytest

from elicitation import entries, wording
from elicitation.errors import Refused
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, offline, rounds
from elicitation.sheets.questionnaire import writing
from elicitation.sheets.questionnaire.layouts import LAYOUTS
from methods.questions import Kind
from tests.frontend.expert.panel import ANSWERS, link_of, next_round, say, study_asking
from tests.support.questionnaire import TYPED, Workbook
from tests.support.studies import small_study, store


def first(study):
    return study.experts.get(code="E1")


def test_every_kind_of_question_has_a_layout():
    assert set(LAYOUTS) == set(Kind) == set(TYPED)


@pytest.mark.parametrize("kind", ["pairwise", "mass", "terms", "choice", "proposals"])
def test_it_asks_in_the_words_of_the_forms(owner, kind):
    expert = first(study_asking(owner, kind))
    text = Workbook.of(expert, by=owner).text
    assert "A night berthing in a rising wind." in text
    for question in (slot.question for slot in get_questionnaire(expert).slots):
        things = [*question.items, *question.choices]
        shown = [words for each in things for words in (each.title, each.description)]
        assert all(words in text for words in (question.prompt, question.hint, *shown))
    fixed = {
        "mass": wording.DO_NOT_KNOW.title,
        "choice": wording.NONE_APPLIES,
        "proposals": wording.NOTHING_TO_ADD,
    }
    assert fixed.get(kind, "I cannot judge this") in text
    assert "APOA" not in text


def test_only_the_answer_cells_are_open_and_nothing_is_preselected(owner):
    book = Workbook.of(first(study_asking(owner, "pairwise")), by=owner)
    assert all(sheet.protection.sheet for sheet in book.book)
    opened = [cell for row in book.sheet for cell in row if not cell.protection.locked]
    assert [cell for cell in opened if cell.column != 4] == book.cells(1)
    assert [cell.value for cell in book.cells(1)] == [None] * 5
    assert [len(book.options(cell)) for cell in book.cells(1)] == [17, 17, 17, 1, 0]


def test_cells_for_words_are_text_so_that_a_fraction_is_no_date(owner):
    book = Workbook.of(first(study_asking(owner, "probability")), by=owner)
    assert {cell.number_format for cell in book.cells(1)} == {"@"}


def test_it_holds_no_link_and_no_other_name(owner):
    study = study_asking(owner, "ratings", video="https://example.org/film")
    study.experts.filter(code="E2").update(name="Other Person", email="other@example.org")
    token = link_of(owner, first(study)).rstrip("/").rpartition("/")[2]
    say(study, "E1", "ratings", ANSWERS["ratings"])
    say(study, "E2", "ratings", {"stress": 4, "fatigue": 6}, "Seen it twice")
    next_round(owner, study)
    archive = zipfile.ZipFile(io.BytesIO(offline.export_workbook(first(study), first(study))))
    everything = "".join(archive.read(name).decode() for name in archive.namelist())
    assert "Seen it twice" in everything
    assert "The others said: 4" in everything
    for secret in (token, "testserver", "Other Person", "other@", "example.org/film", "hyperlink"):
        assert secret not in everything


def test_the_others_are_not_shown_in_the_round_that_they_answer(owner):
    study = study_asking(owner, "probability")
    say(study, "E2", "probability", 0.0123, "Seen it twice")
    text = Workbook.of(first(study), by=owner).text
    assert "Seen it twice" not in text
    assert "0.0123" not in text


@pytest.mark.parametrize("text", ["=1+1", "{=A1}", "<r>x</r>", "https://example.org", "1.10"])
def test_users_text_stays_text(owner, text):
    expert = first(store(owner, small_study(title=text, scenario=text)))
    answers.save_draft(expert, get_questionnaire(expert).slots[0].address, {}, reason=text)
    link_of(owner, expert)
    book = Workbook.of(expert)
    cells = [cell for cell in (*book.start["B"], *book.sheet["C"]) if cell.value == text]
    assert [(cell.data_type, cell.hyperlink) for cell in cells] == [("s", None)] * 3


def test_a_long_scenario_is_all_there_in_rows_that_show_it(owner):
    words = [f"word{number}" for number in range(2000)]
    book = Workbook.of(first(store(owner, small_study(scenario=" ".join(words)))), by=owner)
    assert [word for word in book.text.split() if word.startswith("word")] == words
    assert max(row.height for row in book.start.row_dimensions.values()) < 409


def test_a_draft_is_filled_in_for_the_expert_alone(owner, expert):
    link_of(owner, expert)
    address = get_questionnaire(expert).slots[0].address
    answers.save_draft(expert, address, {"EPC2": "lots"}, reason="Private")
    assert [c.value for c in Workbook.of(expert).cells(1)] == ["lots", None, None, "Private"]
    assert [c.value for c in Workbook.of(expert, by=owner).cells(1)] == [None] * 4


def test_an_answer_that_was_sent_back_comes_with_the_comment(owner):
    study = study_asking(owner, "probability")
    say(study, "E1", "probability", 0.3)
    rounds.send_back(owner, first(study).judgements.get(), "Did you mean 0.3%?")
    book = Workbook.of(first(study), by=owner)
    assert "Please look at this answer again: Did you mean 0.3%?" in book.text
    assert book.cell(1, 0).value == entries.write(Kind.PROBABILITY, 0.3)["answer"]


def test_too_long_a_workbook_is_refused(owner, expert, monkeypatch):
    monkeypatch.setattr(writing, "MOST_LINES", 3)
    with pytest.raises(Refused, match="4 lines to fill in, and the limit is 3"):
        offline.export_workbook(owner, expert)
