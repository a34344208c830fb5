import pytest
from django.utils import timezone

from elicitation.services import runs
from tests.methods.studies import decided, document, each, said, slim
from tests.support.studies import store


def closed(owner, data, stage="weighing"):
    """The study, computed, with its last round closed."""
    study = store(owner, data)
    study.rounds.update(closed_at=timezone.now(), stage=stage)
    study.experts.filter(code="E1").update(name="Test <b>Master</b>")
    runs.compute(runs.request_run(owner, study).pk)
    return study


@pytest.fixture
def voted(owner):
    """Task 1 is clear. Task 2 is split on its type and on its conditions."""
    judgements = [
        *each("gtt", "EEE"),
        *each("epcs", [["EPC2"]] * 3),
        *each("gtt", "EF", "2"),
        said("E3", "gtt", "F", "2", reason="It follows a checklist."),
        *each("epcs", [["EPC1", "EPC2"], ["EPC2"], []], "2"),
    ]
    data = document("heart", judgements, weights=(1, 1, 1), tasks="12", table="heart")
    return closed(owner, data, "nomination")


@pytest.fixture
def advised(owner):
    judgements = [
        *each("psfs", [["stress", "fatigue"], ["stress"]], None),
        *each("proposals", [["Swell", "stress"], ["swell"]], None),
    ]
    return closed(owner, slim(judgements, psfs=()), "nomination")


@pytest.fixture
def weighed(owner):
    """Task 1 is disputed after two rounds, task 2 is not, and task 3 is decided."""
    judgements = [
        *each("hep", [0.1, 0.001, 1e-5]),
        said("E3", "hep", 0.001, round=2, reason="I had missed the alarm."),
        *each("hep", [0.01, 0.01, 0.02], "2"),
        *each("hep", [0.1, 1e-4], "3"),
        decided("hep", 0.01, "3"),
    ]
    return closed(owner, document("direct", judgements, weights=(1, 1, 1), tasks="123"))
