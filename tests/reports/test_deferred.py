import json

import pytest
from pydantic import ValidationError

import examples
import methods
from methods.files import parse_study, write_result
from reports.deferred import read_result, read_snapshot
from tests.reports.made import direct_study
from tests.reports.samples import full_report


@pytest.mark.parametrize("name", ["ship-navigation", "lng-bunkering"])
def test_a_snapshot_is_read_as_the_study_that_it_was(name):
    text = methods.write_study(examples.load(name))
    assert read_snapshot(text) == methods.read_study(text)


def test_a_result_is_read_with_every_working_in_its_place():
    result = full_report().subject.result
    assert any(result.risk.reduced.values())
    assert read_result(write_result(result)) == result


def test_a_result_in_another_layout_is_read_whole():
    result = full_report().subject.result
    assert read_result(json.dumps(json.loads(write_result(result)))) == result


def test_words_that_look_like_the_layout_are_only_words():
    trap = '\n  "judgements": [\n    {}\n  ]\u2028          "working": ['
    document = direct_study({"working": 0.1}) | {"scenario": trap}
    document["judgements"][0]["reason"] = trap
    study = parse_study(document)
    assert read_snapshot(methods.write_study(study)) == study
    assert read_result(write_result(result := methods.evaluate(study))) == result


def test_working_and_judgements_are_read_only_when_they_are_used():
    study = parse_study(direct_study({"1": 0.1}))
    result = write_result(methods.evaluate(study)).replace('"rows"', '"spoilt"')
    snapshot = methods.write_study(study).replace('"answer"', '"spoilt"')
    task = read_result(result).assessments[study.assessments[0].id].tasks["1"]
    assert task.hep == 0.1
    for unread in (task.working, read_snapshot(snapshot).judgements):
        with pytest.raises(ValidationError):
            list(unread)
