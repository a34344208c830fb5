import pytest

from methods.records import Task
from methods.tree import Tree, union
from tests.methods.studies import assessed, decided, document, refusal, warnings


def family(heps, **parent):
    tasks = [{"id": "0", **parent}, *({"id": f"0.{n}", "parent": "0"} for n in range(len(heps)))]
    judgements = [decided("hep", hep, f"0.{n}") for n, hep in enumerate(heps) if hep]
    return assessed(document("direct", judgements, tasks=tasks))


def test_orders_depth_first_with_siblings_as_given():
    parents = {"b.1": "b", "b": None, "a": None, "b.0": "b"}
    tree = Tree(Task(id=id_, title="T", parent=parent) for id_, parent in parents.items())
    assert [task.id for task in tree.ordered] == ["b", "b.1", "b.0", "a"]
    assert [task.id for task in tree.leaves] == ["b.1", "b.0", "a"]
    assert [task.id for task in tree.roots] == ["b", "a"]
    assert (tree.depth("b"), tree.depth("b.0"), tree.children("a")) == (0, 1, ())


@pytest.mark.parametrize(
    ("structure", "dependency", "rule", "hep"),
    [
        ("parallel", "high", "minimum", 0.1),
        ("parallel", "low", "product", 0.02),
        ("serial", "high", "maximum", 0.2),
        ("serial", "low", "sum", 0.3),
    ],
)
def test_the_four_rules(structure, dependency, rule, hep):
    result = family([0.1, 0.2], structure=structure, dependency=dependency)
    top = result.tasks["0"]
    assert (top.rule, top.hep, result.total) == (rule, pytest.approx(hep), top.hep)
    assert top.reliability == pytest.approx(1 - hep)
    assert top.union == (pytest.approx(0.28) if rule == "sum" else None)


def test_a_sum_is_capped_and_says_so():
    top = family([0.7, 0.6], structure="serial", dependency="low").tasks["0"]
    assert (top.hep, top.raw_hep, top.union) == pytest.approx((1, 1.3, 0.88))
    assert "capped" in warnings(top)


def test_the_union_keeps_tiny_probabilities():
    assert union([1e-20, 1e-20]) == pytest.approx(2e-20, abs=0)
    assert union([1, 0.5]) == 1


def test_a_product_too_small_to_hold_is_not_a_silent_zero():
    top = family([1e-200, 1e-200], structure="parallel", dependency="low").tasks["0"]
    assert "too small" in warnings(top)


@pytest.mark.parametrize("structure", ["serial", "parallel"])
def test_a_missing_child_is_never_a_zero(structure):
    result = family([0.1, None], structure=structure, dependency="high")
    assert result.total is result.tasks["0"].reliability is None
    assert "0.1" in warnings(result.tasks["0"])


def test_a_parent_without_a_structure_has_no_hep():
    top = family([0.1, 0.2]).tasks["0"]
    assert top.hep is None
    assert "structure" in warnings(top)


@pytest.mark.parametrize(
    ("tasks", "problem"),
    [
        ([{"id": "1", "parent": "9"}], 'task 1, field parent: there is no task "9"'),
        ([{"id": "1", "parent": "1"}], "under itself"),
        ([{"id": "1", "parent": "2"}, {"id": "2", "parent": "1"}], "circle made of 1 and 2"),
        ([{"id": "1", "structure": "serial"}], "task 1, field dependency"),
        ([{"id": "1", "dependency": "low"}], "task 1, field structure"),
        (["1", "1"], "more than one task"),
    ],
)
def test_refuses_what_is_no_tree(tasks, problem):
    assert problem in refusal(document("direct", tasks=tasks))


def test_ten_levels_is_the_limit():
    chain = ["0", *({"id": str(n + 1), "parent": str(n)} for n in range(1999))]
    assessed(document("direct", tasks=chain[:10]))
    assert refusal(document("direct", tasks=chain)) == (
        "task 10, field parent: the task is 11 levels deep; the limit is 10"
    )
