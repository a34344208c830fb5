import json
import math
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings

import examples
from methods import evaluate, limits
from methods.faulttree import building, diagram
from methods.faulttree.diagram import TooLarge, compile_tree
from methods.faulttree.solution import solve
from methods.files import dump_study, parse_study, write_result
from tests.methods.faulttree.trees import Enumeration, redundant, small_trees, tangled, tree_of

REPEATED = tree_of(
    {"top": ("and", ["G1", "G2"]), "G1": ("or", "AB"), "G2": ("or", "AC")},
    dict.fromkeys("ABC", 0.1),
)
QUICK = settings(max_examples=60, deadline=None, derandomize=True)


@pytest.fixture(autouse=True)
def _forget_diagrams():
    diagram._compile.cache_clear()


def close(expected):
    return pytest.approx(float(expected), rel=1e-7, abs=0)


def with_tasks(tree, heps):
    """The result of a study in which the events named in ``heps`` are tasks."""
    data = tree.model_dump()
    for event in data["events"]:
        if event["id"] in heps:
            event.update(probability=None, assessment="a", task=event["id"])
    study = {
        "format": "hepwise-study/1",
        "title": "Tree",
        "tasks": [{"id": id_, "title": id_} for id_ in heps],
        "assessments": [{"id": "a", "title": "A", "method": "direct"}],
        "judgements": [
            {"assessment": "a", "task": id_, "question": "hep", "by": "panel", "answer": hep}
            for id_, hep in heps.items()
            if hep
        ],
        "fault_tree": data,
    }
    return evaluate(parse_study(study))


def test_a_repeated_event_is_counted_once():
    result = solve(REPEATED, {})
    assert result.top == close(0.109)
    assert [cut_set.events for cut_set in result.cut_sets] == [["A"], ["B", "C"]]
    assert result.cut_sets[0].share == close(0.1 / 0.109)
    assert (result.partial, result.warnings, result.failure) == (False, [], None)


def test_container_loss_is_led_by_the_events_of_the_paper():
    result = evaluate(examples.load("container-loss")).fault_tree
    assert (round(result.top, 4), result.cut_set_count) == (0.5564, 30)
    assert [cut_set.events for cut_set in result.cut_sets[:3]] == [["BE6"], ["BE7"], ["BE21"]]
    ranked = sorted(result.importance, key=lambda id_: -result.importance[id_].fussell_vesely)
    assert ranked[:3] == ["BE6", "BE7", "BE21"]


@QUICK
@given(small_trees())
def test_probabilities_and_importance_agree_with_enumeration(tree):
    result, exact = solve(tree, {}), Enumeration(tree)
    top = exact.probability()
    assert result.top == close(top)
    assert result.gates == {id_: close(exact.probability(id_)) for id_ in exact.gates}
    assert set(result.importance) == set(compile_tree(tree).events if top else ())
    for id_, measures in result.importance.items():
        p1, p0 = exact.probability(**{id_: 1}), exact.probability(**{id_: 0})
        assert dict(measures) == {
            "fussell_vesely": close((top - p0) / top),
            "birnbaum": close(p1 - p0),
            "raw": close(p1 / top),
            "rrw": close(top / p0) if p0 else None,
        }


@QUICK
@given(small_trees())
def test_cut_sets_agree_with_enumeration_and_a_short_list_holds_the_likeliest(tree):
    result, expected = solve(tree, {}), Enumeration(tree).cut_sets()
    assert {frozenset(cut_set.events) for cut_set in result.cut_sets} == expected
    assert result.cut_set_count == len(result.cut_sets) == len(expected)
    chances = [cut_set.probability for cut_set in result.cut_sets]
    assert chances == sorted(chances, reverse=True)
    with patch.object(limits, "LISTED_CUT_SETS", 2):
        short = solve(tree, {})
    assert [cut_set.probability for cut_set in short.cut_sets] == [*map(close, chances[:2])]
    assert short.partial == (len(expected) > 2)


@QUICK
@given(small_trees())
def test_the_way_taken_for_large_modules_agrees_with_enumeration(tree):
    diagram._compile.cache_clear()
    with patch.object(building, "_SMALL", 0):
        result, exact = solve(tree, {}), Enumeration(tree)
    assert result.top == close(exact.probability())
    assert {frozenset(cut_set.events) for cut_set in result.cut_sets} == exact.cut_sets()


def test_a_tiny_effect_beside_a_large_one_keeps_its_digits():
    gates = {"top": ("or", ["G", "A"]), "G": ("and", "BC")}
    importance = solve(tree_of(gates, {"A": 0.5, "B": 1e-100, "C": 1e-120}), {}).importance
    assert importance["B"].birnbaum == close(0.5e-120)
    assert importance["B"].fussell_vesely == close(1e-220)
    assert importance["A"].rrw == close(0.5e220)


def test_an_event_in_every_cut_set_has_a_null_rrw_in_valid_json():
    tree = tree_of({"top": ("and", "AG"), "G": ("or", "BC")}, dict.fromkeys("ABC", 0.1))
    importance = json.loads(write_result(with_tasks(tree, {"A": 0.3})))["fault_tree"]["importance"]
    assert (importance["A"]["rrw"], importance["A"]["fussell_vesely"]) == (None, 1)
    assert importance["B"]["rrw"] == close(1.9)


def test_a_huge_number_of_cut_sets_is_counted_exactly_and_listed_in_part():
    result = solve(redundant(trains=25, parts=7), {})
    train = 1 - math.prod(1 - 0.01 / n for n in range(1, 8))
    assert result.top == close(train**25)
    assert (result.cut_set_count, len(result.cut_sets), result.partial) == (7**25, 1000, True)
    halved = [0.01**25] + [0.01**25 / 2] * 25 + [0.01**25 / 3] * 25 + [0.01**25 / 4] * 325
    assert [cut_set.probability for cut_set in result.cut_sets[:376]] == [*map(close, halved)]


def test_a_task_without_a_hep_leaves_no_top():
    result = with_tasks(REPEATED, {"A": None}).fault_tree
    assert (result.top, result.events["A"], result.cut_set_count) == (None, None, 2)
    assert (result.cut_sets, result.importance, result.gates) == ([], {}, {})
    assert "no HEP yet for A (task A)" in result.warnings[0]


def test_what_does_not_lead_to_the_top_is_named_and_not_needed():
    tree = tree_of({"top": ("or", "A"), "spare": ("or", "B")}, {"A": 0.1, "B": 0.2})
    result = with_tasks(tree, {"B": None}).fault_tree
    assert result.top == 0.1
    assert [warning.rpartition(": ")[2] for warning in result.warnings] == ["spare and B."]


def test_two_human_errors_in_a_cut_set_are_warned_of_even_if_it_is_not_listed(monkeypatch):
    monkeypatch.setattr(limits, "LISTED_CUT_SETS", 1)
    assert with_tasks(REPEATED, {"A": 0.1, "B": 0.1}).fault_tree.warnings == []
    (warning,) = with_tasks(REPEATED, {"B": 0.1, "C": 0.1}).fault_tree.warnings
    assert "human errors, such as B and C" in warning


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [("DIAGRAM_NODES", 2000, "2,000 nodes"), ("DIAGRAM_SECONDS", 0, "0 seconds")],
)
def test_a_limit_fails_the_tree_alone_and_the_worker_thread_goes_on(limit, value, words):
    tree = tangled(8)
    with ThreadPoolExecutor(1) as worker:
        with patch.object(limits, limit, value):
            result = worker.submit(with_tasks, tree, {"0,0": 0.01}).result()
            with pytest.raises(TooLarge, match=words):
                compile_tree(tree)
        assert words in result.fault_tree.failure
        assert result.fault_tree.top is None
        assert result.assessments["a"].total == close(0.01)
        assert worker.submit(solve, tree, {}).result().cut_set_count == 2 * 8 * 7


def test_the_top_survives_a_limit_that_only_the_cut_sets_reach(monkeypatch):
    tree = tangled(6)
    expected = solve(tree, {})
    monkeypatch.setattr(limits, "DIAGRAM_NODES", 100)
    result = solve(tree, {})
    assert (result.top, result.importance) == (expected.top, expected.importance)
    assert (result.cut_set_count, result.partial) == (None, True)
    assert "100 nodes" in result.failure


def test_racing_orders_gives_the_same_figures_every_time(monkeypatch):
    tree = tangled(6)
    direct = solve(tree, {})
    monkeypatch.setattr(building, "_SMALL", 64)
    raced = []
    for _ in range(2):
        diagram._compile.cache_clear()
        raced.append(solve(tree, {}))
    assert raced[0] == raced[1]
    assert (raced[0].top, raced[0].cut_sets[0].events) == (close(direct.top), ["0,0", "0,1"])
    assert list(raced[0].gates) == ["top"]


@pytest.mark.parametrize("shared", [[], ["E0"]], ids=["nested modules", "one module"])
def test_the_deepest_tree_overflows_no_stack(shared):
    last = limits.EVENTS - 1
    gates = {f"G{n}": ("or", [f"E{n}", f"G{n + 1}"]) for n in range(last)}
    gates[f"G{last}"] = "or", [f"E{last}", *shared]
    tree = tree_of(gates, {f"E{n}": 1e-4 for n in range(limits.EVENTS)})
    with ThreadPoolExecutor(1) as worker:
        result = worker.submit(solve, tree, {}).result()
    assert (result.top, result.cut_set_count) == (close(1 - 0.9999**2000), 2000)


def test_many_rows_are_evaluated_in_batches(monkeypatch):
    monkeypatch.setattr(diagram, "_CELLS", 100)
    p = np.random.default_rng(1).random((5, 21, 3))
    a, b, c = np.moveaxis(p, -1, 0)
    compiled = compile_tree(REPEATED)
    assert compiled.probability(p) == pytest.approx(a + (1 - a) * b * c)
    assert compiled.probability([0.1] * 3).shape == ()
    with pytest.raises(ValueError, match="expected 3 probabilities"):
        compiled.probability([0.1] * 6)


def test_other_probabilities_reuse_the_diagram():
    data = dump_study(examples.load("container-loss"))
    first = compile_tree(parse_study(data).fault_tree)
    data["fault_tree"]["events"][0] = {"id": "BE1", "probability": 0.5}
    assert compile_tree(parse_study(data).fault_tree) is first
