import pytest

from methods import votes
from methods.arrays import normalise
from methods.evidence import Poll
from methods.questions import Choice, Item, Key, Kind, Question, Stage

CHOICES = tuple(Choice(id_, id_) for id_ in "ABC")


def poll(kind, answers, weights=None):
    items = tuple(Item(id_, id_, choices=CHOICES) for id_ in "xy")
    asked = {"items": items} if kind is Kind.TERMS else {"choices": CHOICES}
    question = Question(Key("a", "1", "q"), kind, Stage.NOMINATION, "", "", **asked)
    authors = [f"E{n}" for n, _ in enumerate(answers, 1)]
    return Poll(question, authors, list(answers), normalise(weights or [1] * len(answers)))


@pytest.mark.parametrize(
    ("cast", "answer"),
    [
        (poll(Kind.CHOICE, "AAAB"), "A"),
        (poll(Kind.CHOICE, "AAB"), None),
        (poll(Kind.CHOICE, "A"), None),
        (poll(Kind.CHOICE, "AB", [1, 3]), "B"),
        (poll(Kind.SELECTION, [["A", "B"], ["A"], ["A"], []]), ["A"]),
        (poll(Kind.SELECTION, [["A", "B"], ["A"]]), None),
        (poll(Kind.SELECTION, [[], []]), []),
        (poll(Kind.TERMS, [{"x": "A", "y": "B"}] * 2), {"x": "A", "y": "B"}),
        (poll(Kind.TERMS, [{"x": "A", "y": "B"}, {"x": "A", "y": "C"}]), None),
        (poll(Kind.PROPOSALS, [["Swell"], ["Swell"]]), None),
    ],
)
def test_a_vote_is_clear_from_three_quarters_on_every_point(cast, answer):
    assert votes.clear_answer(cast) == answer


def test_spellings_of_one_proposal_count_together():
    [contest] = votes.contests(poll(Kind.PROPOSALS, [["Ice", "Swell"], ["swell "]]))
    found = [(each.choice.title, each.share, each.voters) for each in contest.supports]
    assert found == [("Swell", 1, ["E1", "E2"]), ("Ice", 0.5, ["E1"])]
