"""Small studies with simulated answers, evaluated with no database."""

import methods
from methods.files import parse_study
from reports.subject import Subject

SUM = {"structure": "serial", "dependency": "low"}


def said(task, answer, by="E1", question="hep", **more):
    judgement = {"assessment": "a", "task": task, "question": question, "by": by, "answer": answer}
    return judgement | more


def direct_study(heps, top=SUM, **changes):
    """A task under one top task for each entry of ``heps``. None leaves it unanswered."""
    leaves = [{"id": id_, "title": f"Step {id_}", "parent": "top"} for id_ in heps]
    return {
        "format": "hepwise-study/1",
        "title": "Simulated",
        "experts": [{"id": f"E{number}"} for number in range(1, 6)],
        "tasks": [{"id": "top", "title": "Everything", **top}, *leaves],
        "assessments": [{"id": "a", "title": "Direct", "method": "direct"}],
        "judgements": [said(id_, hep) for id_, hep in heps.items() if hep is not None],
    } | changes


def subject_from(study, names=None):
    return Subject(study, methods.evaluate(study), names or {})


def assess(document, names=None):
    return next(iter(subject_from(parse_study(document), names).assessments.values()))
