import json
from importlib.resources import files

import pytest

from reports.charts.comparison import paired, scatter
from reports.comparison import assessments_compared
from tests.reports.made import assess, direct_study, said


def compared(document):
    return assessments_compared(*assess(document).siblings[:2])


def two(first, second):
    document = direct_study(first)
    document["assessments"].append({"id": "b", "title": "Other", "method": "direct"})
    document["judgements"] += [said(task, hep, assessment="b") for task, hep in second.items()]
    return compared(document)


@pytest.fixture
def lng():
    return json.loads(files("examples").joinpath("lng-bunkering.json").read_bytes())


def test_the_factors_missing_from_the_lng_paper_are_named(lng):
    both = compared(lng)
    assert both.headline == "8 of 72 tasks differ by more than 1%."
    assert "(1.4, 2.2, 2.3, 2.8, 2.25, 2.26 and 2.39)" in both.findings[0]
    assert "as if “As printed” had left it out" in both.findings[0]
    for row in both.differing:
        assert (list(row.first.outcome.apoa)[-1] in row.omitted) == (row.task.id != "1.9")
    swapped = assessments_compared(both.second.assessed, both.first.assessed)
    assert swapped.findings[0] == both.findings[0]


def test_a_chance_match_among_unrelated_figures_is_not_called_a_slip(lng):
    for judgement in lng["judgements"]:
        if judgement["question"] == "hep" and judgement["task"] != "2.3":
            judgement["answer"] /= 7
    assert not any(row.omitted for row in compared(lng).rows)


def test_tasks_with_one_result_are_set_apart():
    both = two({"1": 0.01, "2": 0.02, "3": None, "4": None}, {"1": 0.001, "3": 0.5})
    assert [row.ratio for row in both.shared] == ["÷ 10.0"]
    assert [[row.task.id for row in rows] for _, rows in both.lone] == [["2"], ["3"]]
    assert both.figures.total.ratio is None
    assert list(both.statistics)[-1][1:] == ("None", "as fewer than 3 tasks have a result in both")


def test_opposite_orders_and_capped_totals_are_said():
    both = two({"1": 0.1, "2": 0.5, "3": 0.9}, {"1": 0.3, "2": 0.2, "3": 0.1})
    assert [row.task.id for row in both.differing] == ["3", "1", "2"]
    assert "opposite orders. The riskiest task is 3 in “Direct” and 1 in" in both.findings[1]
    assert "“Direct” are capped" in " ".join(both.cautions)


def test_nothing_in_common_draws_nothing():
    both = two({"1": 0.1}, {})
    assert both.headline == "No task has a result in both."
    assert (paired(both, 860), scatter(both, 860)) == (None, None)


def test_of_many_tasks_the_widest_gaps_are_named_and_all_are_drawn():
    ids = [str(n) for n in range(1, 101)]
    both = two(dict.fromkeys(ids, 1e-6), {id_: int(id_) * 1e-6 for id_ in ids})
    assert [lead.task for lead in paired(both, 300).leads.values()] == ids[:-16:-1]
    cloud = scatter(both, 300)
    assert cloud.svg().count('aria-label="') == len(cloud.leads) == 100


def test_a_crowd_has_one_dot_in_each_spot():
    same = dict.fromkeys(map(str, range(1, 301)), 1e-3)
    cloud = scatter(two(same, same | {"7": 1e-2}), 860)
    assert {lead.task for lead in cloud.leads.values()} == {"7", "300"}
    assert cloud.title == "All 300 tasks"
    assert "drawn as one" in cloud.caption


def test_a_plain_hep_is_read_against_creams_modes():
    document = direct_study({"1": 0.005})
    document["assessments"].append({"id": "b", "title": "CREAM", "method": "cream"})
    document["judgements"] += [
        said("1", "E1", "panel", "failure", assessment="b"),
        said("1", 2, "panel", "cii", assessment="b"),
    ]
    assert compared(document).shared[0].remarks == [
        "Control is opportunistic by CREAM; the other HEP fits strategic or tactical."
    ]
