"""Properties that hold for every method and option."""

import copy
import math
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.studies import VARIANTS, simulated_study
from methods import Result, evaluate, read_study, write_study
from methods.files import parse_study, write_result
from tests.methods.studies import compared, decided, each, heart, outcome, slim

OPTIONS = [
    {"apoa": "direct"},
    *({"apoa": "ahp", "priority": priority} for priority in ("column-mean", "eigenvector")),
    *({"apoa": "fuzzy-ahp", "average": average} for average in ("arithmetic", "geometric")),
    *(
        {"apoa": "dempster-shafer", "rule": r}
        for r in ("credibility", "dempster", "yager", "murphy")
    ),
    *({"weighting": weighting} for weighting in ("it2", "fuzzy", "points", "ahp", "fuzzy-ahp")),
]
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
quick = settings(max_examples=15, derandomize=True, deadline=None)
every_option = pytest.mark.parametrize("options", OPTIONS, ids=lambda o: "-".join(o.values()))


def pairwise(ids):
    times = st.sampled_from([*range(1, 10), *(1 / k for k in range(2, 9))])
    pairs = math.comb(len(ids), 2)
    return st.lists(times, min_size=pairs, max_size=pairs).map(lambda ks: compared(ids, ks))


def masses(ids):
    sets = st.sets(st.sampled_from(ids), min_size=1).map(lambda members: "|".join(sorted(members)))
    tokens = st.lists(sets, min_size=9, max_size=9).map(lambda keys: [*keys, "*"])
    return tokens.map(lambda keys: {key: keys.count(key) / 10 for key in keys})


@st.composite
def studies(draw, options):
    ids = [
        f"EPC{n}" for n in draw(st.lists(st.integers(1, 38), min_size=2, max_size=5, unique=True))
    ]
    weights = draw(st.lists(st.floats(0.1, 10), min_size=1, max_size=4))

    def answers(question, strategy, task="1"):
        return each(question, [draw(strategy) for _ in weights], task)

    def by_item(values):
        return st.fixed_dictionaries(dict.fromkeys(ids, values))

    if "apoa" in options:
        question, strategy = {
            "direct": ("apoa", by_item(st.floats(0, 1))),
            "dempster-shafer": ("mass", masses(ids)),
        }.get(options["apoa"], ("pairwise", pairwise(ids)))
        return heart(ids, answers(question, strategy), weights=weights, **options)
    values = st.integers(1, 100) if "points" in options.values() else st.sampled_from("LMH")
    asked = ("pairwise", pairwise(ids)) if "ahp" in options["weighting"] else None
    importance = answers(*asked or ("importance", by_item(values)), None)
    ratings = answers("ratings", by_item(st.integers(1, 9)))
    return slim(importance + ratings, psfs=ids, weights=weights, **options)


def shuffled(value, random):
    """The same data with every list and object in another order."""
    if isinstance(value, list):
        return [shuffled(part, random) for part in random.sample(value, len(value))]
    if isinstance(value, dict):
        return {key: shuffled(value[key], random) for key in random.sample(list(value), len(value))}
    return value


@every_option
@quick
@given(data=st.data(), random=st.randoms(use_true_random=True))
def test_the_order_and_names_of_experts_and_items_do_not_matter(options, data, random):
    study = data.draw(studies(options))
    other = shuffled(study, random)
    names = {expert["id"]: f"X{n}" for n, expert in enumerate(other["experts"])}
    for expert in other["experts"]:
        expert["id"] = names[expert["id"]]
    for judgement in other["judgements"]:
        judgement["by"] = names.get(judgement["by"], "panel")
    assert outcome(other).hep == pytest.approx(outcome(study).hep, rel=1e-9)


@every_option
@quick
@given(data=st.data())
def test_shares_sum_to_1_and_documents_survive_writing(options, data):
    study = parse_study(data.draw(studies(options)))
    result = evaluate(study)
    assessment = result.assessments["a"]
    shares = (assessment.weights or assessment.tasks["1"].apoa).values()
    assert min(shares) >= 0
    assert options == {"apoa": "direct"} or sum(shares) == pytest.approx(1)
    assert 0 < assessment.total <= 1
    assert read_study(write_study(study)) == study
    stored = Result.model_validate_json(write_result(result))
    assert stored == result
    assert repr(stored.assessments) == repr(result.assessments)  # down to each cell's type
    for step in assessment.working + assessment.tasks["1"].working:
        assert all(len(row) == len(step.columns) for row in step.rows), step.id


@every_option
@quick
@given(data=st.data())
def test_an_expert_with_weight_0_might_as_well_be_absent(options, data):
    study = data.draw(studies(options))
    study["experts"][0]["weight"] = 0
    absent = study | {"judgements": [j for j in study["judgements"] if j["by"] != "E1"]}
    assert outcome(study).hep == outcome(absent).hep


@pytest.mark.parametrize("variant", [name for name in VARIANTS if "slim" not in name])
def test_a_task_has_the_same_digits_whatever_is_computed_beside_it(variant):
    study = simulated_study(6, 3, variant)
    del study["judgements"][-1]  # so that the tasks differ in who has answered
    (together,) = evaluate(parse_study(study)).assessments.values()
    for task in ("1.1", "1.4", "1.6"):
        own = [judgement for judgement in study["judgements"] if judgement["task"] == task]
        (alone,) = evaluate(parse_study(study | {"judgements": own})).assessments.values()
        assert alone.tasks[task].apoa or alone.tasks[task].conditions or alone.tasks[task].hep
        assert alone.tasks[task] == together.tasks[task]


def test_evaluating_changes_nothing():
    study = parse_study(heart(["EPC2", "EPC1"], [decided("apoa", {"EPC2": 1, "EPC1": 0})]))
    before = copy.deepcopy(study)
    assert evaluate(study) == evaluate(study)
    assert study == before


def test_the_package_loads_without_django():
    script = "import sys, methods; sys.exit('django' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], check=True)
