import pytest

import examples
from reports import testimony as record
from reports.answers import in_words
from reports.working import step_tables
from tests.reports.made import assess, direct_study, said, subject_from
from tests.support.studies import small_study


def fates(assessed, task):
    statements = record.testimony(assessed, task)[-1].statements
    return [(statement.author, statement.fate.label) for statement in statements]


def test_every_version_is_shown_with_what_became_of_it():
    document = direct_study({"1": None})
    document["experts"][3]["weight"] = 0
    document["judgements"] = [
        said("1", 0.2, round=2),
        said("1", 0.1, revision=3),
        said("1", "cannot-judge", "E2"),
        said("1", 0.3, "E3"),
        said("1", "withdrawn", "E3", revision=2),
        said("1", 0.3, "E4"),
    ]
    assessed = assess(document, {"E1": "Master"})
    assert fates(assessed, "1") == [
        ("Master", "Used"),
        ("Master", "Superseded"),
        ("E2", "Cannot judge"),
        ("E3", "Withdrawn"),
        ("E3", "Superseded"),
        ("E4", "Not counted"),
    ]
    assert record.testimony(assessed, "1")[0].statements[0].answer == ["2.00E-01"]


def test_cannot_judge_is_said_once_and_still_said_when_it_is_superseded():
    document = direct_study({"1": None})
    document["judgements"] = [said("1", "cannot-judge", round=n) for n in (1, 2)]
    (testimony,) = record.testimony(assess(document), "1")
    assert [(each.fate.label, each.answer) for each in testimony.statements] == [
        ("Cannot judge", []),
        ("Superseded", ["Cannot judge"]),
    ]


def test_a_decision_comes_first_and_outranks():
    document = direct_study({"1": 0.1})
    document["judgements"].append(said("1", 0.2, "panel"))
    assert fates(assess(document), "1") == [("The panel", "Decision"), ("E1", "Outranked")]


def test_an_answer_on_an_earlier_list_is_stale():
    document = small_study()
    stale = said("1", {"EPC3": 0.5}, question="apoa", assessment="heart", items=["EPC3"])
    document["judgements"].append(stale)
    assessed = assess(document)
    assert fates(assessed, "1") == [("E1", "Stale")]
    assert record.testimony(assessed, "1")[-1].statements[0].answer == ["EPC3: 0.5"]


def test_a_comparison_is_read_back_the_right_way_round():
    document = small_study()
    document["assessments"][0]["apoa"] = "ahp"
    pairs = [{"more": "EPC15", "less": "EPC2", "times": 3}]
    document["judgements"].append(said("1", pairs, question="pairwise", assessment="heart"))
    [line] = record.testimony(assess(document), "1")[-1].statements[0].answer
    assert "(EPC15)” matters moderately more than" in line
    assert line.endswith("(EPC2)” (3 of 9)")


def test_an_answer_to_a_question_no_longer_asked_is_kept_as_stored():
    assert in_words(None, {"ü": 1}) == ['{"ü": 1}']


@pytest.mark.parametrize("name", examples.NAMES)
def test_every_judgement_and_step_of_an_example_is_described(name):
    subject = subject_from(examples.load(name))
    statements = []
    for assessed in subject.assessments.values():
        for task in (None, *assessed.tasks):
            statements += [s for each in record.testimony(assessed, task) for s in each.statements]
            steps = (assessed.tasks[task].outcome if task else assessed.outcome).working
            tables = step_tables(subject, steps)
            values = [[[cell.value for cell in row] for row in table.rows] for table in tables]
            assert values == [step.pairs.table()[1] if step.pairs else step.rows for step in steps]
    assert len(statements) == len(subject.study.judgements)
    assert all(statement.answer for statement in statements)
