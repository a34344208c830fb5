from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicitation import merging, outline
from elicitation.sheets.reading import read_pasted
from elicitation.sheets.tasks import ListedTask, read_tasks

STUDY = "0 Moor\n1 Prepare\n1.1 Brief\n1.2 Test winches\n2 Send lines"


def stored(rows):
    return [replace(row, pk=pk) for pk, row in enumerate(rows, 1)]


def merged(listed, *, keep=True, old=None, heading="ID\tTitle"):
    old = old or stored(outline.read_outline(STUDY))
    tasks = read_tasks(read_pasted(f"{heading}\n{listed}")).tasks
    same = merging.match(old, [task.row for task in tasks])
    return merging.merge(old, tasks, same, old if keep else old[:1])


def drawn(rows):
    return " ".join(f"{'>' * row.level}{row.code}={row.pk or 'new'}" for row in rows)


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ("3\tMake fast", "0=1 >1=2 >>1.1=3 >>1.2=4 >2=5 >3=new"),
        ("1\tGet ready\n1.2\tTest winches", "0=1 >1=2 >>1.1=3 >>1.2=4 >2=5"),
        ("2\tCall the port\n3\tsend lines.", "0=1 >1=2 >>1.1=3 >>1.2=4 >2=new >3=5"),
        ("1\tSend lines", "0=1 >2=2 >>1.1=3 >>1.2=4 >1=5"),
        ("A\tBrief", "0=1 >1=2 >>A=3 >>1.2=4 >2=5"),
        ("3\tMoor", "0=1 >1=2 >>1.1=3 >>1.2=4 >2=5 >3=new"),
    ],
    ids=["added", "reworded", "shifted", "id taken", "stays in its group", "named as the top"],
)
def test_tasks_keep_their_identity_and_their_place(listed, expected):
    assert drawn(merged(listed)) == expected


def test_what_is_not_kept_goes_but_the_top_stays():
    assert drawn(merged("1\tBrief\n2\tSend lines", keep=False)) == "0=1 >1=3 >2=5"


def test_a_rule_changes_only_where_the_list_gives_one():
    old = stored(outline.read_outline(STUDY))
    old[1] = replace(old[1], structure="parallel")
    assert merged("1\tPrepare\n1.1\tBrief", old=old)[1].structure == "parallel"
    heading = "ID\tTitle\tStructure\tDependency"
    row = merged("1\tPrepare\tserial\thigh\n1.1\tBrief", old=old, heading=heading)[1]
    assert (row.structure, row.dependency) == ("serial", "high")


@st.composite
def outlines(draw):
    rows = []
    codes = st.sampled_from(["1", "2", "3", "1.1", "1.2", "2.1", "1.1.1"])
    top = draw(st.booleans())
    for code in ["0"] * top + draw(st.lists(codes, min_size=1, unique=True)):
        level = draw(st.integers(top, rows[-1].level + 1)) if rows else 0
        rows.append(outline.Row(code, draw(st.sampled_from("abcdef")), level))
    return rows


@given(outlines(), outlines(), st.booleans())
def test_merging_loses_and_repeats_no_task(old, new, by_id):
    old = stored(old)
    above = [None if at is None else new[at].code for at in outline.parents(new)]
    listed = [ListedTask(row, up, None, None, "") for row, up in zip(new, above, strict=True)]
    rows = merging.merge(old, listed, merging.match(old, new, by_id=by_id), old)
    assert sorted(row.pk for row in rows if row.pk) == [row.pk for row in old]
    tasks = {task["id"]: task for task in outline.as_data(rows)}
    assert len(tasks) == len(rows)
    for task in listed:
        assert tasks[task.row.code]["title"] == task.row.title
        assert task.parent in (None, tasks[task.row.code]["parent"])
