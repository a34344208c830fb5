import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicitation.errors import Refused
from elicitation.outline import Row, extend, parents, read_outline


def shape(rows):
    return [(row.code, row.title, row.level) for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        "1 Plan\n1.1 Agree\n2 Connect",
        "1. Plan\n   1.1. Agree\n2. Connect\n",
        "\ufeff1\tPlan\r\n\r\n1.1\tAgree\t\r\n2\tConnect",
        "1) Plan\n1.1) Agree\n2) Connect",
        "1.Plan\n1.1.Agree\n2.Connect",
        "1:\u00a0Plan\n1.1 - Agree\n2 – Connect",
        "1 Plan\n2 Connect\n1.1 Agree",
        "Plan\n  Agree\nConnect",
        "- Plan\n\t• Agree\n- Connect",
        "1. Plan\n    1. Agree\n2. Connect",
        "1. Plan\n    a) Agree\n2. Connect",
    ],
)
def test_outlines_as_people_paste_them(text):
    assert shape(extend([], read_outline(text))) == [
        ("1", "Plan", 0),
        ("1.1", "Agree", 1),
        ("2", "Connect", 0),
    ]


def test_1_10_is_not_1_1_and_follows_1_2():
    rows = read_outline("1 A\n1.10 J\n1.2 C\n1.1 B")
    assert [row.code for row in rows] == ["1", "1.1", "1.2", "1.10"]


def test_a_number_that_ends_in_zero_heads_its_section():
    assert shape(read_outline("1.0 Plan\n1.1 Agree")) == [("1.0", "Plan", 0), ("1.1", "Agree", 1)]


def test_a_title_may_start_with_a_figure():
    rows = read_outline("Open the valve\n3 men to the manifold\nStart the pump")
    assert rows[1].title == "3 men to the manifold"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 A\n1 B", "Line 2: the number 1 is used twice"),
        ("1 A\n2.1 B", "Line 2: task 2.1 has no task 2 above it"),
        ("1 A\n2\n3 C", "Line 2: task 2 has no title"),
        ("1 A\nand so on\n2 B", "Line 2 has no number"),
    ],
)
def test_faults_name_the_line(text, cause):
    with pytest.raises(Refused, match=cause):
        read_outline(text)


def test_pasted_tasks_go_under_the_top_task_which_gains_a_rule():
    rows = extend([Row("0", "Bunker", pk=7)], read_outline("Plan\nConnect"))
    assert shape(rows) == [("0", "Bunker", 0), ("1", "Plan", 1), ("2", "Connect", 1)]
    assert (rows[0].pk, rows[0].structure, rows[0].dependency) == (7, "serial", "low")


def test_a_pasted_task_0_is_the_top_task():
    rows = extend([Row("0", "Untitled", pk=7)], read_outline("0 Bunker\n1 Plan\n1.1 Agree"))
    assert shape(rows) == [("0", "Bunker", 0), ("1", "Plan", 1), ("1.1", "Agree", 2)]


@given(st.lists(st.integers(0, 4), min_size=1, max_size=30))
def test_numbers_and_indents_give_the_same_tree(wishes):
    levels = [0]
    for wish in wishes:
        levels.append(min(wish, levels[-1] + 1))
    indented = extend([], read_outline("\n".join("  " * level + "Task" for level in levels)))
    numbered = read_outline("\n".join(f"{row.code} {row.title}" for row in indented))
    assert [row.level for row in indented] == levels
    assert numbered == indented


@given(st.text(alphabet="012.-) \t\nab•"))
def test_any_text_gives_a_tree_or_a_refusal(text):
    try:
        rows = extend([Row("0", "Top")], read_outline(text))
    except Refused:
        return
    assert parents(rows).count(None) == 1
    assert all(row.code for row in rows)
