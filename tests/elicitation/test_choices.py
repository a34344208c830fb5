import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicitation.choices import read_choice, read_selection, write_selection
from methods.errors import AnswerError
from methods.heart.forms import heart_forms
from methods.heart.model import HeartAssessment
from methods.questions import Choice

FORMS = heart_forms(HeartAssessment(id="a", title="A", method="heart"))
EPCS, TYPES = FORMS.epcs.choices, FORMS.gtt.choices


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("EPC 2, 10, 15", [2, 10, 15]),
        ("m-EPC17; m-EPC34", [17, 34]),
        ("epc2", [2]),
        ("15 2", [2, 15]),
        ("EPC 2 EPC-10 and 15,", [2, 10, 15]),
        ("2,10", [2, 10]),
        ("time shortage\nEPC01", [1, 2]),
        ("Age, perceptual tasks", [38]),
        (" None ", []),
    ],
)
def test_usual_ways_of_writing_a_list(text, numbers):
    assert read_selection(text, EPCS) == [f"EPC{number}" for number in numbers]


def test_an_empty_cell_is_not_an_empty_list():
    assert read_selection("  ", EPCS) is None
    assert read_choice("", TYPES) is None


@pytest.mark.parametrize(
    "text",
    ["2.10", "2-10", "2 - 10", "2/10", "39", "0", "-", ",", "2x", "PSF2", "2, 2", "none, 2", "²"],
)
def test_doubtful_text_is_refused(text):
    with pytest.raises(AnswerError):
        read_selection(text, EPCS)


def test_part_of_a_name_gets_a_suggestion():
    with pytest.raises(AnswerError, match=r"Did you mean EPC2 \(Time shortage\)"):
        read_selection("time", EPCS)


def test_a_number_that_two_ids_share_is_refused():
    choices = [Choice("P1", "Plan"), Choice("E1", "Execute")]
    assert read_choice("e1", choices) == "E1"
    with pytest.raises(AnswerError, match="P1 or E1"):
        read_choice("1", choices)


def test_a_choice_is_one():
    assert read_choice("g", TYPES) == "G"
    with pytest.raises(AnswerError, match="one only"):
        read_choice("G, H", TYPES)


@given(st.sets(st.integers(1, 38)), st.sampled_from([", ", ";", " ", " and ", "\n"]))
def test_any_list_is_read_back(numbers, separator):
    ids = [f"EPC{number}" for number in sorted(numbers)]
    assert read_selection(write_selection(ids), EPCS) == ids
    assert read_selection(separator.join(map(str, numbers)), EPCS) == (ids or None)
