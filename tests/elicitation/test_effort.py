import pytest

from elicitation import effort
from methods.questions import Kind


@pytest.mark.parametrize("kind", Kind)
def test_every_kind_of_question_has_an_allowance(kind):
    assert effort._SECONDS_A_PART[kind] > 0
