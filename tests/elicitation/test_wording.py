import pytest

from elicitation.wording import read_back
from methods.questions import Choice, Item, Key, Kind, Question, Stage

TERMS = (Choice("H", "High"),)
ITEMS = (Item("a", "Noise", choices=TERMS), Item("b", "Haste", choices=(Choice("H", "Huge"),)))


@pytest.mark.parametrize(
    ("kind", "answer", "lines"),
    [
        ("choice", "H", ["High"]),
        ("selection", [], ["None of these"]),
        ("shares", {"a": 0.07, "b": 0}, ["Noise: 7%", "Haste: 0%"]),
        ("shares", {"removed": 1}, ["removed: 100%"]),
        (
            "pairwise",
            [{"more": "b", "less": "a", "times": times} for times in (1, 4, 2.5)],
            [
                "“Haste” and “Noise” matter equally",
                "“Haste” matters moderately to strongly more than “Noise” (4 of 9)",
                "“Haste” matters slightly more than “Noise” (2.5 of 9)",
            ],
        ),
        (
            "mass",
            {"a": 0, "a|b": 0.7, "*": 0.3},
            ["One of “Noise” or “Haste”: 7 of 10 tokens", "Don’t know: 3 of 10 tokens"],
        ),
        ("ratings", {"a": 2}, ["Noise: 2 (1 is worst, 9 is best)"]),
        ("terms", {"a": "H", "b": "H"}, ["Noise: High", "Haste: Huge"]),
        ("points", {"a": 1, "b": 1500}, ["Noise: 1 point", "Haste: 1,500 points"]),
        ("number", 4.96, ["4.96"]),
        ("probability", 0.003, ["3.00E-03, about 1 in 330"]),
        ("mass", "cannot-judge", ["Cannot judge this"]),
        ("mass", "withdrawn", ["Withdrawn"]),
    ],
)
def test_an_answer_in_words(kind, answer, lines):
    key = Key("assessment", None, "question")
    asked = {"choices": TERMS} if kind in ("choice", "selection") else {"items": ITEMS}
    question = Question(key, Kind(kind), Stage.WEIGHING, "", "", **asked)
    assert read_back(question, answer) == lines
