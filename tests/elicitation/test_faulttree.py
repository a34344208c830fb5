import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicitation.errors import Refused
from elicitation.faulttree import TreeDraft
from methods.faulttree.model import FaultTree
from methods.records import Task
from tests.support.sample_trees import generated


def shared():
    gates = {"T": ["G", "H"], "G": ["A", "B"], "H": ["A"]}
    draft = TreeDraft(
        {
            "top": "T",
            "gates": [{"id": id_, "kind": "or", "inputs": below} for id_, below in gates.items()],
            "events": [{"id": id_, "probability": 0.1} for id_ in "AB"],
        }
    )
    draft.describe("G", {"id": "G", "kind": "atleast", "k": 2})
    return draft


def test_removing_everywhere_names_the_emptied_gate_and_the_lowered_k():
    draft = shared()
    assert draft.remove("A") == [
        "“H” goes too, as it is left with no input.",
        "“G” will occur when at least 1 of its inputs do, not 2.",
    ]
    assert [*draft.gates, *draft.events] == ["T", "G", "B"]


def test_removing_from_one_gate_keeps_the_other_use():
    draft = shared()
    draft.remove("A", "H")
    assert draft.gates["G"]["inputs"] == ["A", "B"]


@pytest.mark.parametrize(("move", "cause"), [("AHT", "no input"), ("BGT", "cannot need 2")])
def test_a_move_may_not_starve_a_gate(move, cause):
    draft = shared()
    draft.move(*move)
    with pytest.raises(Refused, match=cause):
        draft.check()


@pytest.mark.parametrize(("dependency", "tasks"), [("low", ["1", "2"]), ("high", ["0"])])
def test_only_independent_parallel_tasks_are_multiplied(dependency, tasks):
    top = Task(id="0", title="Check", structure="parallel", dependency=dependency)
    draft = TreeDraft()
    draft.grow_from([top, *(Task(id=id_, title="Look", parent="0") for id_ in "12")], "a", "")
    assert [event["task"] for event in draft.events.values()] == tasks
    assert (draft.gates["G1"]["kind"] == "and") == (dependency == "low")


@given(st.integers(0, 1000), st.data())
def test_any_removal_leaves_a_valid_tree_with_nothing_loose(seed, data):
    draft = TreeDraft(generated(12, seed))
    id_ = data.draw(st.sampled_from([*draft.gates, *draft.events]))
    draft.remove(id_, data.draw(st.sampled_from([None, *draft.parents(id_)])))
    if draft.section:
        assert not list(FaultTree.model_validate(draft.section).problems((), ()))
        assert [n for n in (*draft.gates, *draft.events) if not draft.parents(n)] == [draft.top]
