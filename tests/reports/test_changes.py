from copy import deepcopy

import pytest

from methods.files import parse_study
from reports.changes import BetweenRuns
from tests.reports.made import direct_study, said, subject_from
from tests.support.studies import decision, small_study


def between(before, after, edits=(), names=None):
    runs = (subject_from(parse_study(document), names) for document in (before, after))
    return BetweenRuns(*runs, ("Run 1", "Run 2"), edits)


def amendments(interval):
    return [interval.amendment(revision) for revision in interval.revisions]


def tree(probability, task="2"):
    events = [{"id": "A", "assessment": "a", "task": task}, {"id": "B", "probability": probability}]
    return {
        "top": "G",
        "gates": [{"id": "G", "kind": "and", "inputs": ["A", "B"]}],
        "events": events,
    }


def test_the_same_inputs_and_a_kept_answer_are_no_change():
    before = direct_study({"1": 0.1})
    after = before | {"judgements": [*before["judgements"], said("1", 0.1, round=2)]}
    interval = between(before, after)
    assert interval.headline == "Nothing changed in the inputs."
    assert interval.findings == ["No total moved."]


def test_answers_and_decisions_say_who_and_why():
    before = direct_study({"1": 0.1, "2": 0.2})
    more = [
        said("1", 0.01, round=2, reason="New checklist"),
        said("1", "cannot-judge", "E2"),
        said("2", "withdrawn", round=2, reason="Wrong task"),
        said("2", 0.02, "panel", reason="Meeting"),
    ]
    after = before | {"judgements": before["judgements"] + more}
    interval = between(before, after, names={"E1": "Master (E1)"})
    assert interval.headline == "3 answers and 1 panel decision changed."
    assert [(a.sentence[:-19], a.before, a.after, a.reason) for a in amendments(interval)] == [
        ("Master (E1) changed the answer on", ["1.00E-01"], ["1.00E-02"], "New checklist"),
        ("E2 answered", [], ["Cannot judge"], ""),
        ("Master (E1) withdrew the answer on", ["2.00E-01"], [], "Wrong task"),
        ("The panel decided", [], ["2.00E-02"], "Meeting"),
    ]
    assert interval.findings == ["The total of “Direct” fell from 3.00E-01 to 3.00E-02."]


def test_only_the_part_of_an_answer_that_changed_is_shown():
    before, after = small_study(), small_study()
    after["judgements"].append(decision("1", "epcs", ["EPC2", "EPC10"]) | {"revision": 2})
    [amendment] = amendments(between(before, after))
    assert [line[-7:] for line in amendment.before + amendment.after] == ["(EPC15)", "(EPC10)"]


def test_a_task_is_not_paired_with_the_one_that_took_its_number():
    before = direct_study({"1": 0.1, "2": 0.2}, fault_tree=tree(0.5))
    after = direct_study({"1": 0.2, "2": 0.3}, fault_tree=tree(0.5, task="1"))
    after["tasks"][1]["title"] = "Step 2"
    interval = between(before, after, [{"1": None, "2": "1"}])
    rows = interval.compared["a"].rows[1:]
    assert [(r.fate, r.pair.first, r.pair.second) for r in rows] == [
        ("Was 2", 0.2, 0.2),
        ("New", None, 0.3),
        ("Removed", 0.1, None),
    ]
    assert interval.sections == {
        "Tasks": [
            "Task 1 “Step 1” was removed.",
            "Task 2 “Step 2” was added.",
            "Task 1 “Step 2”: number changed from “2” to “1”.",
        ]
    }
    assert [revision.key.task for revision in interval.revisions] == ["2"]


def test_the_fault_tree_and_its_top_event():
    before, after = (direct_study({"2": 0.2}, fault_tree=tree(p)) for p in (0.5, 0.05))
    interval = between(before, after)
    assert interval.sections == {"Fault tree": ["Event B: probability changed from 0.5 to 0.05."]}
    assert interval.findings == ["The top event fell from 1.00E-01 to 1.00E-02."]
    added = between(direct_study({"2": 0.2}), after)
    assert added.findings == ["The top event now has a figure: 1.00E-02."]


@pytest.mark.parametrize(
    ("section", "fields", "sentence"),
    [
        ("experts", {"weight": 2}, "Master (E1): weight changed from 1 to 2."),
        ("experts", {"excluded": True}, "Master (E1): excluded changed from no to yes."),
        ("experts", {"reason": "Pilot"}, "Master (E1): reason was set to “Pilot”."),
        (
            "tasks",
            {"dependency": "high"},
            "Task 0 “Moor”: dependency changed from “low” to “high”.",
        ),
        (
            "assessments",
            {"table": "sohra"},
            "“HEART”: table of conditions changed from “HEART” to “Marine (SOHRA)”.",
        ),
        (
            "assessments",
            {"multipliers": {"EPC2": {"value": 9, "source": "Fleet"}}},
            "“HEART”, multipliers: EPC2 was added, with value 9 and source “Fleet”.",
        ),
    ],
)
def test_a_change_of_set_up_in_words(section, fields, sentence):
    after = small_study()
    after[section][0] |= fields
    interval = between(small_study(), after, names={"E1": "Master (E1)"})
    assert list(interval.sections.values()) == [[sentence]]


def test_a_section_that_the_comparison_knows_nothing_of():
    measure = {"id": "M1", "title": "Drill", "effect": {"kind": "epc", "item": "EPC2", "by": 0.5}}
    before = small_study(risk={"measures": [measure]})
    after = deepcopy(before)
    after["risk"]["measures"][0]["effect"]["by"] = 1
    assert between(before, after).sections == {
        "Risk": ["Measure M1 “Drill”, effect: by changed from 0.5 to 1."]
    }
    added = between(small_study(), before).sections["Risk"][-1]
    assert added.startswith("Measure M1 “Drill” was added")
    assert "item “EPC2” and by 0.5" in added
