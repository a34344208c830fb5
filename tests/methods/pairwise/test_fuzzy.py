"""Printed figures are from Uflaz et al. 2022 (navigation), task 1.5, to three decimals."""

import numpy as np
import pytest

import examples
from methods import evaluate
from methods.files import dump_study, parse_study
from methods.pairwise import fuzzy
from tests.methods.studies import compared, each, heart, outcome, step, warnings


def task(average="arithmetic"):
    data = dump_study(examples.load("ship-navigation"))
    data["assessments"][0]["average"] = average
    return evaluate(parse_study(data)).assessments["sohra"].tasks["1.5"]


@pytest.mark.parametrize(
    ("times", "triangle"),
    [(1, [1, 1, 1]), (2, [1, 2, 3]), (8, [7, 8, 9]), (9, [9, 9, 9]), (1.5, [1, 1.5, 2.5])],
)
def test_the_scale_and_its_reciprocals(times, triangle):
    cells = fuzzy.fuzzify([[1, times], [1 / times, 1]])
    assert cells[0, 1].tolist() == triangle
    assert cells[1, 0].tolist() == [1 / value for value in reversed(triangle)]


def test_table_7():
    printed = [
        [(1, 1, 1), (0.24, 0.317, 0.467), (0.3, 0.433, 0.8), (1.2, 1.8, 2.4)],
        [(2.2, 3.2, 4.2), (1, 1, 1), (1.2, 2, 2.8), (3, 4, 5)],
        [(1.4, 2.4, 3.4), (0.45, 0.567, 0.9), (1, 1, 1), (2, 3, 4)],
        [(0.583, 0.667, 0.9), (0.203, 0.257, 0.35), (0.25, 0.333, 0.5), (1, 1, 1)],
    ]
    cells = [row[1:] for row in step(task(), "pooled-matrix").rows]
    np.testing.assert_allclose(cells, printed, atol=5e-4)


def test_table_8():
    printed = [
        [(0.542, 0.705, 0.973), (0.087, 0.145, 0.263)],
        [(1.678, 2.249, 2.769), (0.269, 0.462, 0.75)],
        [(1.059, 1.421, 1.87), (0.17, 0.292, 0.506)],
        [(0.415, 0.489, 0.63), (0.066, 0.1, 0.171)],
    ]
    cells = [row[1:3] for row in step(task(), "fuzzy-weights").rows]
    np.testing.assert_allclose(cells, printed, atol=1e-3)


@pytest.mark.parametrize(("average", "cr"), [("arithmetic", 0.098), ("geometric", 0.009)])
def test_the_panels_consistency_depends_on_the_average(average, cr):
    assert task(average).cr == pytest.approx(cr, abs=5e-4)


def test_a_consistent_panel_is_told_why_the_centroids_exceed_the_limit():
    epcs = ["EPC1", "EPC2", "EPC3"]
    answers = each("pairwise", [compared(epcs, [2, 4, 2])] * 3)
    result = outcome(heart(epcs, answers, apoa="fuzzy-ahp"))
    assert result.cr == pytest.approx(0.138, abs=5e-4)
    assert "even consistent answers" in warnings(result)
    assert not outcome(heart(epcs, answers, apoa="fuzzy-ahp", average="geometric")).warnings
