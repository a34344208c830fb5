"""Every sampler against the point calculation."""

import pytest

import examples
from methods import evaluate
from methods.files import parse_study
from methods.registry import METHODS
from methods.survey import Survey
from methods.uncertainty.draws import Draws
from methods.uncertainty.summary import figures
from tests.methods.studies import assessed, compared, decided, document, each, heart, slim
from tests.methods.uncertainty.made import OPTIONS, analysed, named, panel_study

every_option = pytest.mark.parametrize("options", OPTIONS, ids=named)
TWO = ["EPC2", "EPC15"]
MASSES = each("mass", [{"EPC2": 1}, {"EPC15": 1}, {"EPC2": 0.4, "*": 0.6}])
RATINGS = each("ratings", [{"x": 2, "y": 7}, {"x": 5, "y": 3}])
SPECIAL = {
    "no conditions": heart([]),
    "lone condition": heart(["EPC2"], apoa="ahp"),
    "capped": heart(["EPC1"], gtt="A", apoa="ahp"),
    "decided shares": heart(
        TWO, [*MASSES, decided("apoa", {"EPC2": 0.3, "EPC15": 1})], apoa="dempster-shafer"
    ),
    "total conflict": heart(TWO, MASSES, apoa="dempster-shafer", rule="dempster"),
    "no support": heart(TWO, MASSES, apoa="dempster-shafer"),
    "tied type": document("heart", [*each("gtt", "EG"), decided("epcs", [])]),
    "voted conditions": document(
        "heart",
        [
            decided("gtt", "G"),
            *each("epcs", [TWO, TWO, ["EPC2"]]),
            *each("pairwise", [compared(TWO, [3]), compared(TWO, [1 / 2])]),
        ],
        apoa="ahp",
    ),
    "unanswered": heart(TWO),
    "decided weights": slim([*RATINGS, decided("weights", {"x": 1, "y": 3}, None)]),
    "decided index": slim([*RATINGS, decided("sli", 4.5)]),
    "no factors": slim([decided("sli", 4.5)], psfs=()),
    "no weights": slim(RATINGS),
    "no anchors": slim([decided("sli", 4.5)], anchors=[]),
    "anchor that tips": slim(
        each("ratings", [{"x": 2}, {"x": 6}]),
        psfs=["x"],
        anchors=[{"task": "1", "hep": 0.1}, {"sli": 5, "hep": 0.01}],
    ),
    "decided context": document("cream", [decided("cii", 0.6), *each("failure", ["P1"])]),
}


def close_to(heps):
    return {id_: hep and pytest.approx(hep, rel=1e-9, abs=0) for id_, hep in heps.items()}


def heps(result):
    return {id_: task.hep for id_, task in result.tasks.items()}


def assert_reproduces_the_point_result(study):
    draws = Draws.nominal({expert.id: expert.counted_weight for expert in study.experts})
    result = evaluate(study)
    for id_, method in Survey(study).methods.items():
        sampled = {task: figures(s.values.clip(max=1))[0] for task, s in method.sample(draws)}
        point = heps(result.assessments[id_])
        expected = {task.id: point[task.id] for task in method.evidence.tree.leaves}
        assert sampled == close_to(expected)


def assert_leaving_out_is_excluding(data):
    without = analysed(data | {"sampling": {"samples": 100}}).assessments["a"].without
    for id_, variant in without.items():
        experts = [expert | {"excluded": expert["id"] == id_} for expert in data["experts"]]
        excluded = assessed(data | {"experts": experts})
        assert variant.tasks == close_to(heps(excluded))
    return without


def test_the_options_tried_here_are_all_that_pool_differently():
    for name, method in METHODS.items():
        tried = {pair for o in OPTIONS if o["method"] == name for pair in o.items()}
        offered = {(o.name, c.id) for o in method.options if o.name != "table" for c in o.choices}
        assert offered | {("method", name)} == tried


@every_option
@pytest.mark.parametrize("gaps", [0, 0.5])
def test_a_sampler_agrees_with_the_point_calculation(options, gaps):
    data = panel_study(options, gaps=gaps, seed=3)
    assert_reproduces_the_point_result(parse_study(data))
    assert len(assert_leaving_out_is_excluding(data)) >= 3


@pytest.mark.parametrize("name", SPECIAL)
def test_so_it_does_in_special_cases(name):
    assert_reproduces_the_point_result(parse_study(SPECIAL[name]))
    assert_leaving_out_is_excluding(SPECIAL[name])


@pytest.mark.parametrize("name", examples.NAMES)
def test_so_it_does_on_the_published_studies(name):
    assert_reproduces_the_point_result(examples.load(name))


@every_option
def test_a_unanimous_panel_adds_no_spread(options):
    if options["method"] == "heart":
        types = [{"id": id_, "title": id_, "gep": 1e-4} for id_ in "GH"]
        options = options | {"task_types": {"title": "Exact", "source": "", "types": types}}
    data = panel_study(options, unanimous=True)
    point = heps(assessed(data))
    for id_, interval in analysed(data).assessments["a"].tasks.items():
        assert [interval.p05, interval.p95] == pytest.approx([point[id_]] * 2, rel=1e-9, abs=0)


@pytest.mark.parametrize("apoa", ["ahp", "fuzzy-ahp", "dempster-shafer"])
def test_each_other_pooling_rule_gives_what_choosing_it_would(apoa):
    options = {"method": "heart", "apoa": apoa}
    pooling = analysed(panel_study(options)).assessments["a"].pooling
    assert sorted(rule.used for rule in pooling) == [False, False, False, True]
    assert len({rule.total for rule in pooling}) == 4
    for rule in pooling:
        chosen = heps(assessed(panel_study(options | rule.options)))
        assert rule.tasks == close_to(chosen)
