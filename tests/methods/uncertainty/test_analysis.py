"""The analysis against known answers."""

import json

import pytest

from methods import evaluate
from methods.files import parse_study
from methods.uncertainty.analysis import analyse
from tests.methods.studies import decided, document, each, heart, refusal, said, slim
from tests.methods.uncertainty.made import analysed, panel_study

ROOT = {"id": "0", "structure": "serial", "dependency": "low"}
TWO_TASKS = [ROOT, {"id": "1", "parent": "0"}, {"id": "2", "parent": "0"}]


def percentiles(interval):
    return [interval.p05, interval.p50, interval.p95]


def tasks_of(data):
    return analysed(data).assessments["a"].tasks


def typed(*types):
    decisions = [(decided("gtt", t, str(n)), decided("epcs", [], str(n))) for n, t in types]
    return document("heart", sum(decisions, ()), tasks=TWO_TASKS)


def with_tree(data, *events):
    gate = {"id": "top", "kind": "and", "inputs": [event["id"] for event in events]}
    return data | {"fault_tree": {"top": "top", "gates": [gate], "events": list(events)}}


@pytest.mark.parametrize(
    ("gtt", "bounds"), [("E", [0.007, 0.02, 0.045]), ("G", [8e-5, 4e-4, 9e-3])]
)
def test_a_task_type_alone_reproduces_its_bounds(gtt, bounds):
    interval = tasks_of(heart([], gtt=gtt))["1"]
    assert percentiles(interval) == pytest.approx(bounds, rel=0.005)
    assert (interval.covers, interval.omits, interval.worst) == (["nominal"], ["decision"], 1)


def test_an_anchor_alone_reproduces_its_bounds():
    anchors = [{"sli": 1, "hep": 0.1, "p05": 0.05, "p95": 0.4}, {"sli": 9, "hep": 1e-5}]
    interval = tasks_of(slim([decided("sli", 1)], anchors=anchors))["1"]
    assert percentiles(interval) == pytest.approx([0.05, 0.1, 0.4], rel=0.005)
    assert (interval.covers, interval.omits) == (["anchors"], ["decision", "no-bounds"])


def test_a_fixed_event_alone_reproduces_its_bounds():
    fixed = {"id": "A", "probability": 0.01, "p05": 0.002, "p95": 0.03}
    linked = {"id": "B", "assessment": "a", "task": "1"}
    tree = analysed(with_tree(document("direct", each("hep", [0.5])), fixed, linked)).fault_tree
    assert percentiles(tree.top) == pytest.approx([0.001, 0.005, 0.015], rel=0.005)
    assert (tree.top.covers, tree.top.omits) == (["events"], ["one-expert"])
    assert (tree.without["E1"].top, tree.without["E2"].top) == (None, pytest.approx(0.005))


def test_two_equal_experts_share_the_weight_uniformly():
    data = document("direct", each("hep", [1e-4, 1e-2]), weights=(7, 7))
    interval = tasks_of(data | {"sampling": {"samples": 10_000}})["1"]
    assert percentiles(interval) == pytest.approx([10**-3.9, 1e-3, 10**-2.1], rel=0.06)


def test_tasks_of_one_type_move_together_and_share_the_worst_place():
    tasks = tasks_of(typed((1, "E"), (2, "E")))
    assert percentiles(tasks["0"]) == pytest.approx([0.014, 0.04, 0.09], rel=0.005)
    assert [task.worst for task in tasks.values()] == [None, 0.5, 0.5]


def test_tasks_of_different_types_do_not():
    tasks = tasks_of(typed((1, "E"), (2, "M")))
    assert tasks["0"].p05 > 1.2 * (tasks["1"].p05 + tasks["2"].p05)
    assert 0.2 < tasks["1"].worst < 0.4
    assert tasks["1"].worst + tasks["2"].worst == pytest.approx(1)


def test_one_draw_of_weights_serves_every_task_and_the_top_event():
    answers = [*each("hep", [0.01, 0.1]), *each("hep", [0.1, 0.01], "2")]
    events = [{"id": id_, "assessment": "a", "task": id_} for id_ in "12"]
    uncertainty = analysed(with_tree(document("direct", answers, tasks="12"), *events))
    assert uncertainty.assessments["a"].tasks["1"].p95 > 0.08
    assert percentiles(uncertainty.fault_tree.top) == pytest.approx([0.001] * 3)


def test_a_decision_carries_no_spread_and_nobody_has_influence():
    analysis = analysed(document("direct", [*each("hep", [0.1, 0.3]), decided("hep", 0.2)]))
    total = analysis.assessments["a"].total
    assert (percentiles(total), total.covers, total.omits) == ([0.2] * 3, [], ["decision"])
    assert analysis.assessments["a"].without == {}


@pytest.mark.parametrize("rule", ["dempster", "yager"])
def test_a_rule_without_weights_does_not_claim_to_cover_the_panel(rule):
    masses = each("mass", [{"EPC2": 0.9, "EPC15": 0.1}, {"EPC2": 0.2, "EPC15": 0.8}])
    analysis = analysed(heart(["EPC2", "EPC15"], masses, apoa="dempster-shafer", rule=rule))
    outcome = analysis.assessments["a"]
    assert outcome.total.covers == ["nominal"]
    assert "unweighted-rule" in outcome.total.omits
    assert outcome.without["E1"].total < outcome.without["E2"].total


def test_without_the_only_expert_there_is_no_result_and_no_total():
    answers = [said("E1", "hep", 0.1), *each("hep", [0.01, 0.04], "2")]
    variant = analysed(document("direct", answers, tasks=TWO_TASKS)).assessments["a"].without["E1"]
    assert variant.tasks == {"0": None, "1": None, "2": pytest.approx(0.04)}
    assert (variant.total, variant.worst) == (None, ["2"])
    assert (variant.ratio, variant.moved, variant.moved_ratio) == (None, "2", pytest.approx(2))


def test_a_task_without_a_result_has_no_interval():
    tied = [*each("gtt", "EG"), decided("epcs", [])]
    data = with_tree(
        document("heart", tied, tasks=TWO_TASKS), {"id": "A", "assessment": "a", "task": "1"}
    )
    assert tasks_of(data) == {"0": None, "1": None, "2": None}
    assert analysed(data).fault_tree.top is None


def test_samples_in_which_the_anchors_cross_are_counted_and_left_out():
    anchors = [{"sli": 1, "hep": 0.1, "p05": 0.01, "p95": 0.2}, {"sli": 9, "hep": 0.01}]
    assert tasks_of(slim([decided("sli", 5)], anchors=anchors))["1"].lost == 100


def test_the_order_of_experts_tasks_and_answers_does_not_matter_and_the_seed_does():
    data = panel_study({"method": "heart", "apoa": "ahp"})
    turned = data | {name: data[name][::-1] for name in ("experts", "tasks", "judgements")}
    first, second = tasks_of(data), tasks_of(turned)
    assert first == tasks_of(data) != tasks_of(data | {"sampling": {"seed": 2}})
    for id_, interval in first.items():
        assert percentiles(second[id_]) == pytest.approx(percentiles(interval), rel=1e-12)
        assert second[id_].worst == pytest.approx(interval.worst)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "data",
    [
        document("direct", tasks=(), weights=()),
        document("direct", [decided("hep", 0.1)], weights=()),
        document("direct", each("hep", [0.1, 0.2]), weights=(0, 0)),
        document("direct", each("hep", [1e-300, 1, 1]), weights=(1e-300, 1e6, 0)),
        slim(tasks=(), weights=()),
        slim([decided("sli", 3)], weights=()),
        heart(["EPC2"], weights=(), apoa="ahp"),
        with_tree(document("direct", weights=()), {"id": "A", "probability": 0}),
    ],
)
def test_sparse_and_extreme_studies_give_strict_json(data):
    assert json.dumps(analysed(data).model_dump(), allow_nan=False)


def test_progress_only_grows():
    study, seen = parse_study(panel_study({"method": "heart", "apoa": "ahp"})), []
    analyse(study, evaluate(study), progress=seen.append)
    assert seen == sorted(seen)
    assert seen[0] < 0.1 < 0.9 < seen[-1] <= 1


@pytest.mark.parametrize("sampling", [{"samples": 10}, {"samples": 10**6}, {"seed": -1}])
def test_sampling_beyond_the_limits_is_refused_by_name(sampling):
    assert next(iter(sampling)) in refusal(document("direct") | {"sampling": sampling})


def test_an_anchors_bounds_must_enclose_it():
    anchors = [{"sli": 1, "hep": 0.1, "p05": 0.2}, {"sli": 9, "hep": 1e-5}]
    assert "between p05 and p95" in refusal(slim(anchors=anchors))
