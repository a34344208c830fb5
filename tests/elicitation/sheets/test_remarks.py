"""Codes with words or figures beside them."""

import pytest

from elicitation.sheets.grid import Cell
from elicitation.sheets.nominations import Nominations
from methods.errors import AnswerError
from methods.heart.model import HeartAssessment
from tests.elicitation.sheets.test_tasks import HEADER, notes, problems, read

HEART = HeartAssessment(id="heart", title="HEART", method="heart")


def cell(text):
    return Cell("A1", 0, 0, text)


@pytest.mark.parametrize(
    "written",
    [
        "C - complex task",
        "C: Complex task requiring…",
        "C: Complex task requiring high level of comprehension and skill.",
        "Type C – a complex task",
        "Complex task (C)",
        "C (0.16)",
        "C (0,16)",
        "C - complex (GEP 1.6E-01)",
    ],
)
def test_a_type_is_read_and_a_note_says_how(written):
    rows = [HEADER, [1, "a", written]]
    assert read(rows).nominations == [("1", "gtt", "C")]
    assert notes(rows).endswith("” as C.")


@pytest.mark.parametrize(
    ("written", "numbers"),
    [
        ("EPC2 - time shortage", [2]),
        ("EPC 2: shortage of time; EPC 15: operator inexperience", [2, 15]),
        ("2 - time shortage, 10, 15", [2, 10, 15]),
        ("EPC2 - time pressure and EPC15", [2, 15]),
        ("EPC2 - time shortage, inexperience", [2, 15]),
        ("EPC2 and inexperience", [2, 15]),
        ("EPC1 Unfamiliarity EPC2 Time shortage", [1, 2]),
        ("EPC2 (x11) EPC15 (3)", [2, 15]),
    ],
)
def test_conditions(written, numbers):
    assert read([HEADER, [1, "a", None, written]]).tasks[0].epcs == [f"EPC{n}" for n in numbers]


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        (["C - routine"], "List!C2: C is “Complex, high skill”, but “routine” suggests E"),
        (["C - low skill"], "suggests E"),
        (["C - complex or routine"], "suggests E"),
        (["A complex task"], "suggests C"),
        (["F - restore system without procedures"], "suggests B"),
        (["C (0.09)"], "its value is 0.16, not 0.09"),
        (["C - not complex"], "puts that in doubt"),
        (["C - ask Ana"], "does not say so"),
        (["C - complex (or D)"], "is not in the list"),
        ([None, "EPC2 - inexperience"], "List!D2: EPC2 is “Time shortage”, but"),
        ([None, "EPC15 Time shortage"], "suggests EPC2"),
        ([None, "EPC2 - time shortage and stress"], "suggests EPC29"),
        ([None, "EPC2 - no time shortage"], "puts that in doubt"),
        ([None, "EPC2 (0,4)"], "its value is 11, not 0,4"),
        ([None, "EPC2 - time shortage, fatigue"], "“fatigue” is not in the list"),
        ([None, "EPC2 (time shortage, stress)"], "is not in the list"),
        ([None, "EPC2 - time shortage or EPC10"], "is not in the list"),
        ([None, "EPC2 - time shortage 11"], "is not in the list"),
        ([None, "EPC2 - 11"], "is not in the list"),
    ],
)
def test_what_does_not_bear_the_code_out_is_refused(cells, cause):
    assert cause in problems([HEADER, [1, "a", *cells]])


def test_a_figure_is_held_to_the_table_in_force():
    marine = Nominations(HEART.model_copy(update={"table": "sohra"}))
    assert marine.conditions([cell("m-EPC2 (14,01)")]) == ["EPC2"]
    with pytest.raises(AnswerError, match=r"14\.01, not 11"):
        marine.conditions([cell("EPC2 (11)")])


@pytest.mark.parametrize("form", ["{} - {}", "{} ({})", "{1} ({0})", "{} {}"])
def test_every_code_is_read_with_its_own_title_and_with_no_other(form):
    known = Nominations(HEART)
    for entries, lookup in (
        (HEART.type_table.types, lambda each: [known.task_type(each)]),
        (HEART.epc_table.epcs, lambda each: known.conditions([each])),
    ):
        for entry in entries:
            assert lookup(cell(form.format(entry.id, entry.title))) == [entry.id]
            for other in (each for each in entries if each is not entry):
                with pytest.raises(AnswerError):
                    lookup(cell(form.format(entry.id, other.title)))
    assert known.reworded == []
