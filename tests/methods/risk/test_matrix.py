import pytest

from methods.risk.matrix import starting_matrix
from tests.methods.risk.studies import epc, measure, two_tasks
from tests.methods.studies import refusal


def changed(band, **fields):
    matrix = starting_matrix().model_dump()
    matrix["bands"][band] |= fields
    return matrix


@pytest.mark.parametrize(
    ("probability", "band"), [(0, 0), (0.00999, 2), (0.01, 3), (0.7 * 0.1 / 0.7, 4), (1, 4)]
)
def test_an_edge_belongs_to_the_higher_band_whatever_the_rounding(probability, band):
    assert starting_matrix().band(probability) == band


@pytest.mark.parametrize(
    ("risk", "message"),
    [
        (
            {"matrix": changed(4, verdicts=["tolerable"] * 3 + ["intolerable"])},
            "“Very likely, Major” is tolerable, although the less likely “Likely, Major” is intol",
        ),
        (
            {"matrix": changed(4, verdicts=["intolerable", "tolerable"] + ["intolerable"] * 2)},
            "“Very likely, Moderate” is tolerable, although the less severe “Very likely, Minor”",
        ),
        ({"matrix": changed(2, at_least=0.01)}, "“Likely” must start above “Possible”"),
        ({"matrix": changed(0, at_least=1e-9)}, "“Remote”, must start at 0"),
        ({"matrix": changed(1, verdicts=["tolerable"])}, "“Unlikely” needs 4 verdicts"),
        ({"severity": "huge"}, 'risk, field severity: must be "minor", '),
        ({"task_severities": [{"task": "9", "severity": "minor"}]}, 'there is no task "9"'),
        ({"task_severities": [{"task": "1", "severity": "minor"}] * 2}, "task 1 more than once"),
        ({"measures": [measure(epc("EPC2"), tasks=["9"])]}, "measure M1, field tasks: there is no"),
        ({"measures": [measure(epc("EPC2", 1.5))]}, "M1, field effect.by: must be at most 1"),
        ({"measures": [measure({"kind": "luck"})]}, 'field effect.kind: must be "epc", '),
        ({"measures": [measure(epc("EPC2") | {"bye": 1})]}, 'Did you mean "by"?'),
        ({"measures": [measure(epc("EPC2"), date="2031-02-30")]}, "field date: must be a date"),
        ({"measures": [measure(epc("EPC2"), date=0)]}, "field date: must be a date"),
    ],
)
def test_a_faulty_section_is_refused_by_place(risk, message):
    assert message in refusal(two_tasks(**risk))
