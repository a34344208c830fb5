import re

import pytest

from methods.files import parse_study
from methods.presets import OPTIONS, PRESETS
from methods.registry import METHODS
from methods.slim.factors import COMMON_PSFS
from tests.methods.studies import assessed, document, heart


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.id)
def test_a_preset_is_a_valid_start_with_no_hep(preset):
    result = assessed(document(**preset.options))
    assert result.total is None
    assert result.tasks["1"].warnings


@pytest.mark.parametrize("method", OPTIONS)
def test_every_choice_of_an_option_is_valid(method):
    for option in OPTIONS[method]:
        for choice in option.choices:
            parse_study(document(method, **{option.name: choice.id}))


def test_a_result_records_only_the_options_that_apply():
    names = [setting.name for setting in assessed(heart([], apoa="dempster-shafer")).settings]
    assert names == ["table", "task_types", "apoa", "rule"]


@pytest.mark.parametrize("method", METHODS)
def test_experts_meet_no_jargon_and_everything_is_described(method):
    options = {"psfs": [psf.model_dump() for psf in COMMON_PSFS]} if method == "slim" else {}
    (assessment,) = parse_study(document(method, **options)).assessments
    for form in METHODS[method].forms(assessment):
        assert not re.search("APOA|BPA|EPC|PSF|matrix", form.label + form.prompt + form.hint)
        assert all(choice.description and choice.example for choice in form.choices)
        assert all(item.description for item in form.items)
