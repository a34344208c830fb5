import pytest

from config.summary import render
from methods import Result, evaluate
from methods.cream.model import CONDITIONS
from methods.files import parse_study, write_result
from methods.heart.model import HeartAssessment
from methods.risk.suggestions import suggestions
from methods.slim.factors import COMMON_PSFS
from tests.methods.risk.studies import epc, heart_task, judged, measure, two_tasks, under
from tests.methods.studies import decided, document, slim


def after(data, *measures):
    return judged(data | {"risk": {"measures": list(measures)}}).operation.after.probability


def test_drivers_are_ranked_without_a_section_and_name_who_takes_over():
    risk = judged(two_tasks())
    assert risk.operation.before.verdict is None
    time, experience = risk.drivers
    assert (time.item, time.probability, time.reduction) == (
        "EPC2",
        pytest.approx(0.009),
        pytest.approx(0.75),
    )
    assert [(t.under, t.previous, t.task) for t in time.takeovers] == [("0", "1", "2")]
    assert (experience.probability, experience.tasks) == (pytest.approx(0.018), 2)
    assert experience.takeovers == []


def test_a_takeover_is_found_below_a_sum():
    data = two_tasks()
    data["tasks"][0]["parent"] = "top"
    data["tasks"].append({"id": "top", "title": "All", "structure": "serial", "dependency": "low"})
    assert [(t.under, t.task) for t in judged(data).drivers[0].takeovers] == [("0", "2")]


def test_severity_is_inherited_and_never_presumed():
    own = [{"task": "2", "severity": "extreme"}]
    tasks = judged(two_tasks(task_severities=own)).tasks
    assert [task.before.verdict for task in tasks.values()] == [None, None, "intolerable"]
    tasks = judged(two_tasks(severity="moderate", task_severities=own)).tasks
    assert [task.severity for task in tasks.values()] == ["moderate", "moderate", "extreme"]
    tasks = judged(two_tasks(task_severities=[{"task": "0", "severity": "minor"}])).tasks
    assert tasks["2"].before.verdict == "acceptable"


def test_measures_act_alone_and_together_with_their_working():
    measures = [
        measure(epc("EPC2", 0.5), tasks=["0"]),
        measure(epc("EPC15"), "M2", tasks=["1"]),
        measure({"kind": "gtt", "to": "H"}, "M3", status="dropped"),
    ]
    risk = judged(two_tasks("low", severity="major", measures=measures))
    assert risk.tasks["1"].after.probability == pytest.approx(
        0.003 * 3.5
    )  # EPC2 is not renormalised
    assert risk.operation.after.probability == pytest.approx(0.0105 + 0.009)
    assert risk.measures["M1"].probability == pytest.approx(0.021 + 0.009)
    assert risk.measures["M3"].probability == pytest.approx(2e-5 * 15)
    assert risk.reduced["a"]["1"].working[0].rows == [
        ["M1", "Time shortage (EPC2)", 0.5, 0.25, pytest.approx(3.5 / 6)],
        ["M2", "Inexperience (EPC15)", 0.5, 0, 0.5],
    ]
    assert list(risk.reduced["a"]) == ["0", "1"]
    assert [d.probability for d in risk.drivers_after] == pytest.approx([0.012, 0.0135])


def test_a_capped_hep_falls_from_its_raw_value():
    data = document("heart", heart_task("1", "C", {"EPC1": 1, "EPC2": 1}))
    reduced = judged(data | {"risk": {"measures": [measure(epc("EPC2"))]}}).reduced["a"]["1"]
    assert (reduced.hep, reduced.raw_hep) == (1, pytest.approx(2.72))
    assert after(data, measure(epc("EPC2")), measure(epc("EPC1"), "M2")) == pytest.approx(0.16)


def test_slim_keeps_its_line_although_the_task_is_an_anchor():
    judgements = [decided("weights", {"x": 3, "y": 1}, None), decided("ratings", {"x": 3, "y": 3})]
    data = slim(judgements, anchors=[{"task": "1", "hep": 1e-2}, {"sli": 9, "hep": 1e-5}])
    assert after(data, measure({"kind": "rating", "item": "x", "to": 7})) == pytest.approx(10**-3.5)
    assert [(d.item, d.probability) for d in judged(data).drivers] == [
        ("x", pytest.approx(10**-4.25)),
        ("y", pytest.approx(10**-2.75)),
    ]


@pytest.mark.parametrize("variant", ["index", "weights"])
def test_an_improved_condition_gives_what_assessing_it_so_would(variant):
    def study(time):
        levels = {id_: each.levels[1].id for id_, each in CONDITIONS.items()} | {"time": time}
        judgements = [decided("failure", "E1"), decided("conditions", levels)]
        return document("cream", judgements, variant=variant)

    better = measure({"kind": "condition", "item": "time", "to": "adequate"})
    assessed = judged(study("adequate")).operation.before.probability
    assert after(study("continuously-inadequate"), better) == pytest.approx(assessed)
    assert judged(study("continuously-inadequate")).drivers[0].item == "time"


def test_the_top_event_can_stand_for_the_operation():
    events = [{"id": f"E{n}", "assessment": "a", "task": n} for n in "12"]
    gates = [{"id": "top", "kind": "and", "inputs": ["E1", "E2", "F"]}]
    tree = {"top": "top", "gates": gates, "events": [*events, {"id": "F", "probability": 0.5}]}
    data = two_tasks() | {"fault_tree": tree}
    assert [d.probability for d in judged(data).drivers] == pytest.approx([2.7e-5, 2.7e-5])
    section = {"figure": "top-event", "measures": [measure(epc("EPC15"), tasks=["2"])]}
    operation = judged(data | {"risk": section}).operation
    assert (operation.before.probability, operation.after.probability) == pytest.approx(
        (1.62e-4, 5.4e-5)
    )


@pytest.mark.parametrize(
    ("second", "warning"),
    [
        (measure(epc("EPC9"), "M2"), "no longer applies"),
        (measure({"kind": "gtt", "to": "Z"}, "M2"), "no longer applies"),
        (measure({"kind": "gtt", "to": "A"}, "M2"), "lowers no HEP"),
        (measure(epc("EPC2"), "M2", tasks=["2"]), "lowers no HEP"),
        (measure(epc("EPC2"), "M2", tasks=[]), "tasks have been removed"),
        (measure(epc("EPC2", 0.25), "M2"), "only the strongest counts"),
    ],
)
def test_an_idle_measure_gives_a_warning_and_changes_nothing(second, warning):
    risk = judged(two_tasks(measures=[measure(epc("EPC2", 0.5)), second]))
    assert warning in risk.measures["M2"].warnings[0]
    assert risk.measures["M1"].warnings == []
    assert risk.operation.after.probability == pytest.approx(0.021)


@pytest.mark.parametrize(
    ("section", "warning"),
    [
        ({"assessment": "gone"}, 'no assessment "gone"'),
        ({"figure": "top-event"}, "no fault tree"),
        ({}, "no total yet"),
    ],
)
def test_without_a_figure_there_is_no_verdict(section, warning):
    data = two_tasks(severity="minor", measures=[measure(epc("EPC2"))], **section)
    data["tasks"].append({"id": "3", "title": "Unanswered", "parent": "0"})
    risk = judged(data)
    assert (risk.operation.after.verdict, risk.drivers) == (None, [])
    assert warning in risk.warnings[0]


def test_a_figure_given_outright_cannot_be_lowered():
    data = document("direct", [decided("hep", 0.1)], tasks=under("serial", "low", "1"))
    assert "No measure can lower task 1" in judged(data).warnings[0]


def test_the_verdict_is_stored_and_printed():
    study = parse_study(two_tasks(severity="major", measures=[measure(epc("EPC2"))]))
    result = evaluate(study)
    assert Result.model_validate_json(write_result(result)).risk == result.risk
    assert "intolerable (3.60E-02); after measures tolerable (9.00E-03)" in render(
        study, result, 300
    )


def test_everything_that_we_ship_has_suggestions():
    epcs = HeartAssessment(id="a", title="A", method="heart").epc_table.epcs
    shipped = {"epc": epcs, "rating": COMMON_PSFS, "condition": CONDITIONS.values()}
    assert all(suggestions(kind, e.id, e.title) for kind, each in shipped.items() for e in each)
