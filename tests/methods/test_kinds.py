import pytest

from methods.errors import AnswerError
from methods.kinds import check_answer
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Choice, Item, Key, Kind, Question, Stage
from tests.methods.studies import compared

TERMS = (Choice("L", "Low"), Choice("H", "High"))


def question(kind, ids="ABC"):
    fields = {"items": tuple(Item(id_, id_, choices=TERMS) for id_ in ids), "bounds": (1, 9)}
    if kind in (Kind.CHOICE, Kind.SELECTION):
        fields = {"choices": tuple(Choice(id_, id_) for id_ in ids)}
    return Question(Key("a", "1", "q"), kind, Stage.WEIGHING, "Label", "Prompt?", **fields)


@pytest.mark.parametrize(
    ("kind", "answer"),
    [
        (Kind.CHOICE, "A"),
        (Kind.SELECTION, []),
        (Kind.SELECTION, ["C", "A"]),
        (Kind.SHARES, {"A": 0, "B": 1, "C": 0.9}),
        (Kind.PAIRWISE, compared("ABC", [1, 2.5, 1 / 9])),
        (Kind.MASS, {"A": 0.6, "B": 0.3, "C": 0.1}),
        (Kind.MASS, {"A|C": 0.5, "*": 0.5}),
        (Kind.RATINGS, {"A": 1, "B": 4.5, "C": 9}),
        (Kind.TERMS, {"A": "L", "B": "H", "C": "H"}),
        (Kind.POINTS, {"A": 0, "B": 0, "C": 100}),
        (Kind.NUMBER, 4.96),
        (Kind.PROBABILITY, 1),
        *((kind, answer) for kind in Kind for answer in (CANNOT_JUDGE, WITHDRAWN)),
    ],
)
def test_accepts(kind, answer):
    check_answer(question(kind), answer)


@pytest.mark.parametrize(
    ("kind", "answer", "cause"),
    [
        (Kind.CHOICE, "Z", '"Z" is not one of A, B or C'),
        (Kind.SELECTION, "A", "must be a list"),
        (Kind.SELECTION, ["A", "A"], "names A more than once"),
        (Kind.SHARES, {"A": 0.5}, "lacks a share for B and C"),
        (Kind.SHARES, {"A": 40, "B": 0, "C": 0}, "share of A must be a number from 0 to 1, not 40"),
        (Kind.SHARES, {"A": True, "B": 0, "C": 0}, "not true"),
        (Kind.PAIRWISE, compared("AB", [2]), "lacks the comparison of A with C and B with C"),
        (Kind.PAIRWISE, compared("ABC", [2, 2, 10]), "from 1 to 9, not 10"),
        (Kind.PAIRWISE, compared("AB", [2]) + compared("BA", [2]), "A and B more than once"),
        (Kind.PAIRWISE, compared("AA", [2]), "with itself"),
        (Kind.PAIRWISE, [{"more": "A", "less": "B"}], '"times"'),
        (Kind.MASS, {"A": 0.6, "B": 0.6}, "must sum to 1, but sum to 1.2"),
        (Kind.MASS, {"A": 0.333, "B": 0.333, "C": 0.333}, "sum to 0.999"),
        (Kind.MASS, {"A": 1.5, "B": -0.5}, "from 0 to 1"),
        (Kind.MASS, {"A|B": 0.5, "B|A": 0.5}, "the same set"),
        (Kind.MASS, {"A|A": 1}, "more than once"),
        (Kind.MASS, {"A|*": 1}, "is not one of"),
        (Kind.RATINGS, {"A": 0, "B": 1, "C": 1}, "from 1 to 9, not 0"),
        (Kind.RATINGS, {"A": "4", "B": 1, "C": 1}, 'not "4"'),
        (Kind.TERMS, {"A": "L", "B": "H", "C": "X"}, 'must be L or H, not "X"'),
        (Kind.POINTS, {"A": 0, "B": 0, "C": 0}, "above 0"),
        (Kind.NUMBER, 9.5, "from 1 to 9"),
        (Kind.NUMBER, float("nan"), "not NaN"),
        (Kind.PROBABILITY, 0, "above 0"),
        (Kind.PROBABILITY, 10**400, "enormous"),
        *((kind, None, "null") for kind in Kind),
    ],
    ids=lambda value: type(value).__name__ if isinstance(value, int) else None,
)
def test_refuses(kind, answer, cause):
    with pytest.raises(AnswerError, match=cause):
        check_answer(question(kind), answer)


def test_names_every_missing_pair():
    missing = "A with C, A with D, B with C and B with D"
    with pytest.raises(AnswerError, match=missing):
        check_answer(question(Kind.PAIRWISE, "ABCD"), compared("AB", [2]) + compared("CD", [3]))
