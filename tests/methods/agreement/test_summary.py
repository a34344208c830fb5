import math
import random
from collections import Counter
from itertools import combinations
from statistics import fmean

import pytest

from methods import Result, evaluate, limits
from methods.files import parse_study, write_result
from tests.methods.studies import assessed, compared, decided, document, each, heart, said, slim

EPCS = ["EPC1", "EPC2", "EPC3"]


def only(data):
    [question] = assessed(data).agreement.questions
    return question


def rated(table):
    ids = [f"f{n}" for n in range(len(table[0]))]
    answers = [dict(zip(ids, row, strict=True)) for row in table]
    return slim(each("ratings", answers), psfs=ids, weights=[1] * len(table))


def textbook_w(table):
    m, n = len(table), len(table[0])
    ranks = [[sorted(row).index(x) + (row.count(x) + 1) / 2 for x in row] for row in table]
    s = sum((sum(column) - m * (n + 1) / 2) ** 2 for column in zip(*ranks, strict=True))
    ties = sum(t**3 - t for row in table for t in Counter(row).values())
    return 12 * s / (m**2 * (n**3 - n) - m * ties)


@pytest.mark.parametrize("seed", range(10))
def test_kendalls_w_follows_the_formula_with_ties(seed):
    draw = random.Random(seed)
    table = [[draw.randint(1, 4) for _ in range(6)] for _ in range(4)]
    assert only(rated(table)).statistics["kendall_w"] == pytest.approx(textbook_w(table))


def test_fleiss_kappa_is_pooled_over_tasks():
    """P = (1 + 1/3 + 1/3 + 0) / 4 and Σp² = (6² + 4² + 2²) / 12², so κ = 1/22."""
    votes = {"1": "EEE", "2": "EEF", "3": "FFG", "4": "EFG"}
    judgements = [j for task, picks in votes.items() for j in each("gtt", picks, task)]
    found = assessed(document("heart", judgements, tasks=votes)).agreement
    assert found.rounds[-1].topics["gtt"].statistics["fleiss_kappa"] == pytest.approx(1 / 22)
    assert [question.task for question in found.questions] == ["4", "2", "3", "1"]
    assert found.rounds[-1].disputed == 3


def test_a_selection_is_yes_or_no_on_every_choice():
    """Of 38 conditions two experts differ on one, and give 3 ticks in all."""
    question = only(document("heart", each("epcs", [["EPC1", "EPC2"], ["EPC1"]])))
    chance = (3 / 76) ** 2 + (73 / 76) ** 2
    assert question.statistics["fleiss_kappa"] == pytest.approx((37 / 38 - chance) / (1 - chance))
    assert question.disagreement == 0.5


@pytest.mark.parametrize(
    ("data", "disagreement", "statistics"),
    [
        (document("direct", each("hep", [1e-3, 1e-2])), 0.5, {"spread": 1}),
        (document("direct", each("hep", [1e-9, 1])), 1, {"spread": 9}),
        (rated([[1, 5], [3, 5]]), 0.25, {"spread": 2, "kendall_w": 1}),
        (heart(["EPC1"], each("apoa", [{"EPC1": 0.25}, {"EPC1": 0.5}])), 0.5, {"spread": 0.25}),
        (
            heart(
                EPCS[:2],
                each("pairwise", [compared(EPCS[:2], [k]) for k in (3, 1 / 3)]),
                apoa="ahp",
            ),
            0.5,
            {"spread": 4, "conflict": 1, "kendall_w": 0},
        ),
        (
            heart(
                EPCS[:2],
                each("mass", [{"EPC1": 1}, {"EPC2": 0.2, "*": 0.8}]),
                apoa="dempster-shafer",
            ),
            1,
            {"spread": 0.6, "conflict": 0.2, "kendall_w": 0},
        ),
        (
            slim(
                each("importance", [{"x": 1, "y": 3}, {"x": 25, "y": 75}], None), weighting="points"
            ),
            0,
            {"spread": 0, "kendall_w": 1},
        ),
        (
            slim(each("importance", [{"x": "VL", "y": "M"}, {"x": "VH", "y": "M"}], None)),
            0.5,
            {"spread": 6, "kendall_w": 0},
        ),
    ],
)
def test_each_kind_has_its_figures(data, disagreement, statistics):
    question = only(data)
    assert (question.disagreement, question.statistics) == (
        pytest.approx(disagreement),
        pytest.approx(statistics),
    )


@pytest.mark.parametrize(
    ("data", "name"),
    [
        (rated([[5, 5], [3, 3]]), "kendall_w"),
        (document("heart", each("epcs", [[], []])), "fleiss_kappa"),
    ],
)
def test_an_undefined_statistic_is_null_with_a_reason(data, name):
    stored = Result.model_validate_json(write_result(evaluate(parse_study(data))))
    found = stored.assessments["a"].agreement
    for figures in (*found.questions, *found.rounds[-1].topics.values()):
        assert figures.statistics[name] is None
        assert figures.undefined[name]


def any_study(draw, unanimous=False):
    makers = {
        "gtt": lambda: draw.choice("EFG"),
        "epcs": lambda: draw.sample(EPCS, draw.randint(0, 3)),
        "pairwise": lambda: compared(EPCS, draw.choices([1 / 9, 1 / 3, 1, 5, 9], k=3)),
    }
    judgements = []
    for name, make in makers.items():
        judgements += each(name, [make()] * 5 if unanimous else [make() for _ in range(5)])
    return heart(EPCS, judgements, apoa="ahp")


@pytest.mark.parametrize("seed", range(10))
def test_figures_are_bounded_and_blind_to_order(seed):
    draw = random.Random(seed)
    data = any_study(draw)
    found = assessed(data).agreement
    assert all(0 <= question.disagreement <= 1 for question in found.questions)
    assert fmean(x for row in found.between for x in row) == pytest.approx(
        found.rounds[-1].disagreement
    )

    codes = [expert["id"] for expert in data["experts"]]
    renamed = dict(zip(codes, draw.sample(codes, 5), strict=True)) | {"panel": "panel"}
    judgements = [j | {"by": renamed[j["by"]]} for j in reversed(data["judgements"])]
    other = assessed(data | {"judgements": judgements}).agreement
    for one, two in zip(found.questions, other.questions, strict=True):
        assert (one.disagreement, one.statistics) == (
            pytest.approx(two.disagreement),
            pytest.approx(two.statistics),
        )

    alike = assessed(any_study(draw, unanimous=True)).agreement
    assert [question.disagreement for question in alike.questions] == [0, 0, 0]


def test_a_large_panel_is_measured_in_full():
    heps = [10 ** -(1 + n % 7 / 2) for n in range(limits.EXPERTS)]
    judgements = [j for task in "12" for j in each("hep", heps, task)]
    found = assessed(document("direct", judgements, weights=[1] * len(heps), tasks="12")).agreement
    expected = fmean(min(abs(math.log10(a / b)) / 2, 1) for a, b in combinations(heps, 2))
    assert [question.disagreement for question in found.questions] == pytest.approx([expected] * 2)


def test_only_answers_that_stand_are_compared():
    answers = [{"x": 1, "y": 1}, "cannot-judge", {"x": 9, "y": 9}, {"x": 9, "y": 9}]
    judgements = [
        *each("ratings", answers),
        said("E4", "ratings", "withdrawn", revision=2),
        said("E5", "ratings", {"x": 9}),
    ]
    assert assessed(slim(judgements, weights=(1, 1, 0, 1, 1))).agreement is None


def test_experts_with_no_question_in_common_have_no_figure():
    judgements = [
        *each("hep", [0.1, 0.01]),
        said("E2", "hep", 0.1, "2"),
        said("E3", "hep", 0.1, "2"),
    ]
    found = assessed(document("direct", [*judgements, decided("hep", 0.1)], tasks="12")).agreement
    assert found.between == [[], [0.5], [None, 0]]
    assert [question.settled for question in found.questions] == [True, False]


@pytest.mark.parametrize(
    ("again", "after", "verdict"),
    [(0.1, 0, "converging"), (0.01, 0.5, "steady"), (0.001, 1, "diverging")],
)
def test_convergence_compares_the_same_questions_and_experts(again, after, verdict):
    judgements = [
        *each("hep", [0.1, 0.01]),
        *each("hep", [0.1, 0.1], "2"),
        said("E2", "hep", again, round=2),
        said("E3", "hep", 0.1, round=2),
        *(j | {"round": 2} for j in each("hep", [0.1, 0.1], "3")),
    ]
    first, second = assessed(document("direct", judgements, tasks="123")).agreement.rounds
    assert (first.questions, first.disagreement, first.movement) == (2, 0.25, None)
    assert second.questions == 3
    expected = {"questions": 1, "before": 0.5, "after": after, "verdict": verdict}
    assert second.movement.model_dump() == pytest.approx(expected)


def test_a_dissenter_who_drops_out_is_not_convergence():
    later = [said("E3", "hep", "cannot-judge", round=2), said("E1", "hep", 0.1, round=2)]
    found = assessed(document("direct", each("hep", [0.1, 0.1, 0.001]) + later)).agreement
    assert found.questions[0].by_round == pytest.approx({1: 2 / 3, 2: 0})
    assert found.rounds[-1].movement.verdict == "steady"


def test_rounds_before_the_last_twenty_count_as_one():
    later = [said("E2", "hep", 0.1, round=number) for number in range(2, 31)]
    found = assessed(document("direct", each("hep", [0.1, 0.1]) + later)).agreement
    assert [each.round for each in found.rounds] == list(range(11, 31))
