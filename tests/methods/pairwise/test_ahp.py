import math
import random

import numpy as np
import pytest

from methods.pairwise import ahp
from tests.methods.studies import assessed, compared, each, heart, outcome, step, warnings


def study(*upper_triangles, **options):
    size = {1: 2, 3: 3, 10: 5}[len(upper_triangles[0])]
    epcs = [f"EPC{n + 1}" for n in range(size)]
    answers = each("pairwise", [compared(epcs, upper) for upper in upper_triangles])
    return heart(epcs, answers, apoa="ahp", **options)


def test_five_items():
    matrix = ahp.comparison_matrix(
        compared("ABCDE", [1 / 5, 3, 1 / 2, 5, 7, 1, 7, 1 / 4, 3, 7]), "ABCDE"
    )
    assert ahp.eigenvector(matrix) == pytest.approx([0.152, 0.433, 0.072, 0.305, 0.038], abs=5e-4)
    index = ahp.consistency_index(ahp.principal_eigenvalue(matrix), 5)
    assert index == pytest.approx(0.0563, abs=5e-5)


@pytest.mark.parametrize(
    ("priority", "name", "shares"),
    [
        ("eigenvector", "Principal eigenvector", [0.7785, 0.1799, 0.0416]),
        ("column-mean", "Column mean", [0.7273, 0.2212, 0.0515]),
    ],
)
def test_the_result_names_its_priority_and_random_index(priority, name, shares):
    result = assessed(study([9, 9, 9], priority=priority))
    settings = {setting.name: setting for setting in result.settings}
    assert list(result.tasks["1"].apoa.values()) == pytest.approx(shares, abs=5e-5)
    assert settings["priority"].value == name
    assert "Saaty" in settings["random_index"].source


def test_two_items_have_no_consistency_ratio():
    result = outcome(study([3]))
    assert (result.cr, result.expert_cr) == (None, {"E1": None})
    assert "Not applicable" in step(result, "consistency").explanation


def test_experts_are_pooled_by_weighted_geometric_mean():
    result = outcome(study([8], [1], weights=(1, 2)))
    assert result.apoa == pytest.approx({"EPC1": 2 / 3, "EPC2": 1 / 3})


def test_an_inconsistent_expert_is_named_even_if_the_panel_is_consistent():
    result = outcome(study([9, 9, 9], *[[2, 4, 2]] * 4))
    assert result.cr < 0.1 < result.expert_cr["E1"]
    assert 0 <= result.expert_cr["E2"] < 1e-12
    assert len(result.warnings) == 1
    assert "E1" in warnings(result)
    assert "panel's consistency ratio" in warnings(outcome(study([9, 9, 9])))


def test_answers_are_read_back_in_words():
    (row,) = step(outcome(study([1 / 5])), "pairwise-answers").rows
    assert row == ["E1", 1, "Time shortage matters strongly more than Unfamiliarity", 5]


@pytest.mark.parametrize("n", range(2, 11))
def test_the_most_extreme_answers_match_a_general_eigenvalue_solver(n):
    dice, ids = random.Random(n), "ABCDEFGHIJ"[:n]
    pairs = math.comb(n, 2)
    uppers = [[9] * pairs, [1 / 9] * pairs]
    uppers += [dice.choices([1 / 9, 1, 9], [5, 1, 5], k=pairs) for _ in range(100)]
    matrices = ahp.comparison_matrices([compared(ids, upper) for upper in uppers], ids)
    weights, eigenvalues = ahp.principal_eigenpair(matrices)
    assert eigenvalues == pytest.approx(np.linalg.eigvals(matrices).real.max(axis=-1), rel=1e-12)
    products = np.einsum("mij,mj->mi", matrices, weights)
    assert products == pytest.approx(eigenvalues[:, None] * weights, rel=1e-12)
