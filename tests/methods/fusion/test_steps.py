import pytest

import examples
from methods import evaluate, limits
from tests.methods.studies import assessed, each, heart, outcome, step, warnings

A, B, C = "EPC1", "EPC2", "EPC3"


def study(*masses, epcs=(A, B, C), **options):
    return heart(list(epcs), each("mass", masses), apoa="dempster-shafer", **options)


def test_the_conflicts_are_those_of_table_4_of_the_lng_paper():
    task = evaluate(examples.load("lng-bunkering")).assessments["heart"].tasks["1.1"]
    upper = list(step(task, "conflict").pairs.values)
    assert upper == pytest.approx([0.67, 0.66, 0.63, 0.67, 0.77, 0.63, 0.62, 0.73, 0.77, 0.63])


@pytest.mark.parametrize("experts", [1, 3])
def test_squaring_sharpens_even_a_unanimous_panel(experts):
    rows = step(outcome(study(*[{A: 0.6, B: 0.4}] * experts)), "fused").rows
    assert [*rows[0][1:], *rows[1][1:]] == pytest.approx([0.6, 0.69, 0.4, 0.31], abs=0.005)


def test_sets_are_spread_evenly():
    rows = step(outcome(study({f"{A}|{B}": 0.4, "*": 0.6})), "spread").rows
    assert rows[0][1:] == pytest.approx([0.4, 0.4, 0.2])


def test_an_expert_whom_nobody_supports_is_named():
    result = outcome(study({A: 1}, {A: 1}, {B: 1}))
    assert result.apoa == {A: 1, B: 0, C: 0}
    assert "credibility of E3 is 0" in warnings(result)


def test_without_any_support_the_weights_decide():
    result = outcome(study({A: 1}, {B: 1}, weights=(3, 1)))
    assert result.apoa == pytest.approx({A: 0.9, B: 0.1, C: 0})


@pytest.mark.parametrize(
    ("masses", "names"),
    [
        ([{A: 1}, {"*": 1}, {B: 1}], "E1 with E3"),
        ([{f"{A}|{B}": 1}, {f"{B}|{C}": 1}, {f"{A}|{C}": 1}], "all of E1, E2 and E3"),
    ],
)
def test_total_conflict_gives_no_hep_and_names_the_experts(masses, names):
    result = outcome(study(*masses, rule="dempster"))
    assert result.hep is None
    assert names in warnings(result)
    assert step(result, "conflict").pairs


@pytest.mark.parametrize("rule", ["credibility", "dempster", "yager", "murphy"])
def test_says_when_a_rule_ignores_weights(rule):
    result = assessed(study({A: 0.5, B: 0.5}, {A: 1}, weights=(1, 2), rule=rule))
    assert ("weights are ignored" in warnings(result)) == (rule in ("dempster", "yager"))


def test_answers_that_would_yield_billions_of_sets_are_turned_down():
    epcs = [f"EPC{n}" for n in range(1, 39)]
    masses = [{"|".join(epcs[:n] + epcs[n + 1 :]): 0.5, "*": 0.5} for n in range(38)]
    result = outcome(study(*masses, epcs=epcs, weights=[1] * 38, rule="dempster"))
    assert result.hep is None
    assert "2,048" in warnings(result)


def test_answers_that_name_too_many_sets_give_a_warning_and_no_agreement(monkeypatch):
    monkeypatch.setattr(limits, "FOCAL_SETS", 2)
    result = assessed(study({A: 0.5, B: 0.5}, {"*": 1}))
    assert (result.tasks["1"].hep, result.agreement) == (None, None)
    assert "more than 2 different sets" in result.tasks["1"].warnings[0]
