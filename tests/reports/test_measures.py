from methods.files import parse_study
from reports.measures import prospect
from tests.reports.made import direct_study, said, subject_from


def test_a_capped_total_still_shows_what_each_condition_is_worth():
    def task(id_, type_, condition):
        answers = {"gtt": type_, "epcs": [condition], "apoa": {condition: 1}}
        return [said(id_, answer, "panel", question) for question, answer in answers.items()]

    document = direct_study(
        dict.fromkeys("123"),
        assessments=[{"id": "a", "title": "HEART", "method": "heart", "apoa": "direct"}],
        judgements=[*task("1", "A", "EPC1"), *task("2", "A", "EPC1"), *task("3", "E", "EPC2")],
    )
    subject = subject_from(parse_study(document))
    said_of = [prospect(subject.tree, each).sentences for each in subject.result.risk.drivers]
    assert said_of == [
        [
            "If removed in 2 tasks, the figure stays as it is.",
            "The tasks’ own HEPs fall by 9.00E-01 in all.",  # each from 1 to 0.55
        ],
        [
            "If removed in 1 task, the figure stays as it is.",
            "The tasks’ own HEPs fall by 2.00E-01 in all.",  # from 0.22 to 0.02
        ],
    ]
