import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from methods.errors import AnswerError
from methods.notation import natural_key, odds, parse_number, parse_probability, scientific

probabilities = st.floats(0, 1, exclude_min=True, exclude_max=True)


@pytest.mark.parametrize(
    ("p", "figure", "words"),
    [
        (0.009795821975, "9.80E-03", "about 1 in 100"),
        (2e-5, "2.00E-05", "about 1 in 50,000"),
        (1e-13, "1.00E-13", "about 1 in 10 trillion"),
        (1e-20, "1.00E-20", "less than 1 in 1,000 trillion"),
        (0.149, "1.49E-01", "about 1 in 7"),
        (0.402, "4.02E-01", "about 4 in 10"),
        (0.5, "5.00E-01", "about 1 in 2"),
        (0.999985, "9.9999E-01", "all but about 1 in 67,000"),
        (1, "1.00E+00", "taken as certain"),
        (0, "0.00E+00", "never"),
    ],
)
def test_shows_probabilities(p, figure, words):
    assert (scientific(p), odds(p)) == (figure, words)


@given(probabilities)
def test_nothing_between_reads_as_0_or_1(p):
    assert 0 < float(scientific(p)) < 1
    assert odds(p) not in ("never", "taken as certain", "about 1 in 1", "about 10 in 10")


@pytest.mark.parametrize(
    ("text", "p"),
    [
        *((text, 0.003) for text in ("0,003", "3e-3", "3E-03", "0.3%", " 0,3 % ", ".003", "3e−3")),
        *((text, 1 / 300) for text in ("1 in 300", "1/300", "1 out of 300", "About 1 in 300")),
        *((text, 0.001) for text in ("1 in 1,000", "1 in 1\u202f000", "1/1'000", "1 in 1e3")),
        *((text, 1e-6) for text in ("1 in 1.000.000", "1 in a million", "1 in 1 million")),
        ("1 in 2,5", 0.4),
        ("100%", 1),
    ],
)
def test_reads_a_probability_as_people_type_it(text, p):
    assert parse_probability(text) == p


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "not a number") for text in ("NaN", "inf", "Infinity", "1_0", "0.1.2", "10⁻³")),
        *((text, "above 0 and at most 1") for text in ("0", "-0.1", "300", "2 in 1", "101%")),
        *((text, "could mean 1000 or 1") for text in ("1,000", "1 in 1.000")),
        ("1/0", "must be above 0"),
        ("1e-999", "too small"),
        ("", "1 in 300"),
        ("9" * 5000, "too long"),
    ],
)
def test_refuses_what_is_no_probability(text, cause):
    with pytest.raises(AnswerError, match=cause):
        parse_probability(text)


@pytest.mark.parametrize(
    ("text", "number"),
    [("4,5", 4.5), ("−2.5", -2.5), ("1.234", 1.234), ("1.234,5", 1234.5), ("1,000,000", 1e6)],
)
def test_reads_a_number(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["2,500", "nan", "1e999", "1 2", "1½", "4%", ""])
def test_refuses_a_doubtful_number(text):
    with pytest.raises(AnswerError):
        parse_number(text)


@given(probabilities)
def test_reads_back_what_it_shows(p):
    assert parse_probability(repr(p)) == p
    assert parse_probability(scientific(p)) == pytest.approx(p, rel=0.01)


@given(st.text("0123456789.,e-+%/ in") | st.text())
def test_any_text_gives_a_finite_number_or_a_refusal(text):
    for parse in (parse_number, parse_probability):
        try:
            value = parse(text)
        except AnswerError:
            continue
        assert math.isfinite(value)


def test_ids_sort_naturally_and_stay_distinct():
    ids = ["1-2", "1.01", "1.1", "1.2", "1.10", "2", "A", "b"]
    assert sorted(ids[3:] + ids[2::-1], key=natural_key) == ids
