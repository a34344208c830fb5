import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from reports.tables import show
from tests.reports.made import assess, direct_study


@given(st.floats(1e-300, 1, exclude_max=True) | st.floats(1e-16, 1e-2).map(lambda gap: 1 - gap))
@example(2e-5)
@example(0.999985)
@example(1e-13)
@example(1e-20)
@example(1 - 2**-53)
def test_no_probability_or_reliability_reads_as_0_or_1(hep):
    task = assess(direct_study({"1": hep})).tasks["1"]
    assert 0 < float(show(task.hep, "probability")) < 1
    assert task.reliability.value == task.outcome.reliability
    assert 0 < float(task.reliability.text.removeprefix("1 − ")) < 1


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [
        (0.999985, "reliability", "0.999985"),
        (0.9902, "reliability", "0.9902"),
        (0.0, "reliability", "0.0000"),
        (1.0, "share", "1.0000"),
        (2e-5, "share", "2.00E-05"),
        (-2.5, "number", "−2.5"),
        (-0.0, "number", "0"),
        (29.92, "number", "29.92"),
        (250000.0, "number", "250,000"),
        (None, "probability", "–"),
        ("-fatigue", "number", "-fatigue"),
    ],
)
def test_figures_read_as_expected(value, style, text):
    assert show(value, style) == text
