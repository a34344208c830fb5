import pytest

from methods.faulttree.model import Event
from methods.files import dump_study, parse_study
from tests.methods.studies import document, refusal

EVENTS = [{"id": "A", "probability": 0.1}, {"id": "B", "assessment": "a", "task": "1"}]


def gate(id_, *inputs, kind="or", **fields):
    return {"id": id_, "kind": kind, "inputs": list(inputs), **fields}


def study(*gates, events=EVENTS):
    return document("direct") | {"fault_tree": {"top": "T", "gates": list(gates), "events": events}}


def test_a_tree_is_kept_as_given():
    data = study(gate("T", "G", "A"), gate("G", "A", "B", kind="atleast", k=2))
    assert dump_study(parse_study(data))["fault_tree"] == data["fault_tree"]


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        (study(gate("G", "A")), 'fault tree, field top: there is no gate "T"'),
        (study(gate("T", "Z")), 'gate T, field inputs: there is no gate or event "Z"'),
        (study(gate("T")), "fault tree, gate T, field inputs: holds 0"),
        (study(gate("T", "A", "A")), "more than once"),
        (study(gate("T", "B"), gate("A", "B")), 'has the id "A"'),
        (study(gate("T", "G"), gate("G", "T")), "feeds itself"),
        (study(gate("T", "A", kind="atleast")), "needs a k from 1 to 1"),
        (study(gate("T", "A", kind="atleast", k=2)), "needs a k from 1 to 1"),
        (study(gate("T", "A", k=1)), 'the kind "atleast"'),
        (study(gate("T", "A", kind="xor")), 'not "xor"'),
        (study(gate("T", "A"), events=[{"id": "A"}]), "event A: needs either"),
        (study(gate("T", "B"), events=[EVENTS[1] | {"task": "9"}]), 'there is no task "9"'),
        (study(*[gate("T", "A")] * 3001), "the limit is 3,000"),
    ],
)
def test_refuses(data, problem):
    assert problem in refusal(data)


def test_a_chain_of_3000_gates_is_no_trouble():
    names = ["T", *(f"G{n}" for n in range(2999))]
    parse_study(study(*map(gate, names, [*names[1:], "A"])))
    assert "feeds itself" in refusal(study(*map(gate, names, [*names[1:], "T"])))


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"probability": 0.1, "p05": 0.01}, "needs both of the bounds"),
        ({"probability": 0.1, "p05": 0.2, "p95": 0.3}, "lies between its bounds"),
        ({"assessment": "a", "task": "1", "p05": 0.1, "p95": 0.2}, "only with a fixed probability"),
    ],
)
def test_bounds_must_enclose_a_fixed_probability(fields, cause):
    with pytest.raises(ValueError, match=cause):
        Event(id="A", **fields)
