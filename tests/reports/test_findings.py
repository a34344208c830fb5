import pytest

import examples
from reports.findings import Lack, riskiest_remarks, total_finding
from reports.subject import CAPPED, DECIDED, NO_RESULT, PROVISIONAL
from reports.warnings import grouped_warnings
from tests.reports.made import assess, direct_study, said, subject_from
from tests.support.studies import small_study


@pytest.mark.parametrize(
    ("structure", "dependency", "hep", "words"),
    [
        ("serial", "low", 0.75, "1 − ∏(1 − p) gives 6.25E-01"),
        ("serial", "high", 0.5, "highest HEP of the 2 tasks one level down: that of task 1."),
        ("parallel", "high", 0.25, "lowest HEP of the 2 tasks one level down: that of task 2."),
        ("parallel", "low", 0.125, "product"),
    ],
)
def test_the_total_names_its_rule(structure, dependency, hep, words):
    top = {"structure": structure, "dependency": dependency}
    finding = total_finding(assess(direct_study({"1": 0.5, "2": 0.25}, top)))
    assert finding.hep == pytest.approx(hep)
    assert words in " ".join(finding.sentences)


def test_a_capped_total_shows_its_raw_value():
    assessed = assess(direct_study({"1": 0.75, "2": 0.75}))
    assert "gives 1.5, which is capped" in " ".join(total_finding(assessed).sentences)
    assert assessed.tasks["top"].marks == [CAPPED]
    assert riskiest_remarks(assessed) == ["1 other task has the same HEP."]


def test_no_total_gives_every_cause():
    finding = total_finding(assess(direct_study({"1": 0.1, "2": None}, top={})))
    assert (finding.hep, finding.lacks) == (None, (Lack.INPUT, Lack.OUTLINE))
    assert "1 of 2 tasks has no result" in finding.sentences[0]


@pytest.mark.parametrize(("ids", "words"), [("", "no tasks"), ("12", "2 tasks at its top")])
def test_there_is_no_total_without_one_top_task(ids, words):
    tasks = [{"id": id_, "title": "Alone"} for id_ in ids]
    assert words in total_finding(assess(direct_study({}, tasks=tasks))).sentences[0]


def test_a_total_below_the_riskiest_task_is_explained():
    assessed, *_ = subject_from(examples.load("ship-navigation")).assessments.values()
    assert assessed.riskiest[0].id == "2.1"
    assert "task 2 fails only if all" in riskiest_remarks(assessed)[0]


def test_marks_tell_decided_provisional_and_missing_figures_apart():
    direct = assess(direct_study({"1": None, "2": None}, judgements=[said("1", 0.1, "panel")]))
    assert [task.marks for task in direct.leaves] == [[DECIDED], [NO_RESULT]]

    document = small_study()
    assert assess(document).tasks["2"].marks == []  # a type and conditions set by the panel
    document["judgements"][2]["by"] = "E1"
    assert assess(document).tasks["2"].marks == [PROVISIONAL]


def test_seventy_waiting_tasks_are_one_reason_and_no_caution():
    heps = {str(number): 0.01 if number < 2 else None for number in range(72)}
    warnings = grouped_warnings(assess(direct_study(heps)))
    [reason] = warnings.reasons_for_waiting
    assert (len(warnings.waiting), len(reason.tasks), warnings.cautions) == (70, 70, [])
