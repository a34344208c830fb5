import json

import pytest
from pydantic import ValidationError

import examples
import methods
from methods.files import write_result
from reports.deferred import read_result, read_snapshot
from tests.reports.samples import full_report


@pytest.mark.parametrize("name", ["ship-navigation", "lng-bunkering"])
def test_a_snapshot_is_read_as_the_study_that_it_was(name):
    text = methods.write_study(examples.load(name))
    assert read_snapshot(text) == methods.read_study(text)


def test_a_result_is_read_with_every_working_in_its_place():
    result = full_report().subject.result
    assert any(result.risk.reduced.values())
    assert read_result(write_result(result)) == result


def test_a_working_is_read_only_when_it_is_used():
    data = json.loads(write_result(methods.evaluate(examples.load("ship-navigation"))))
    data["assessments"]["sohra"]["tasks"]["1.5"]["working"] = ["no step"]
    tasks = read_result(json.dumps(data)).assessments["sohra"].tasks
    assert tasks["1.4"].working[0].title
    with pytest.raises(ValidationError):
        list(tasks["1.5"].working)
