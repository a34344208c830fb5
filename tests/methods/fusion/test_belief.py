import math
from collections import Counter
from functools import reduce
from itertools import product
from operator import and_

import pytest
from hypothesis import given
from hypothesis import strategies as st

from methods.fusion import belief as ds

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

keys = st.sets(st.sampled_from("ABCD"), min_size=1).map(lambda ids: "|".join(sorted(ids)))
tokens = st.lists(keys, min_size=1, max_size=4)
answers = tokens.map(lambda placed: {key: placed.count(key) / len(placed) for key in placed})


def masses(belief):
    return {
        mask: mass
        for mask, mass in zip(belief.family.sets, belief.masses, strict=True)
        if mass > 1e-12
    }


def by_definition(sets, sources):
    """The product of every combination of sets, on their intersection. Conflict is on 0."""
    meets = Counter()
    for picks in product(*([p for p in zip(sets, row, strict=True) if p[1]] for row in sources)):
        meets[reduce(and_, (mask for mask, _ in picks))] += math.prod(mass for _, mass in picks)
    return meets


def without_conflict(meets):
    agreed = sum(mass for mask, mass in meets.items() if mask)
    return {mask: mass / agreed for mask, mass in meets.items() if mask}


@given(st.lists(answers, min_size=1, max_size=4))
def test_the_rules_agree_with_their_definitions(given_answers):
    belief = ds.belief_of(given_answers, "ABCD")
    meets = by_definition(belief.family.sets, belief.masses)
    if set(meets) == {0}:
        with pytest.raises(ds.TotalConflictError):
            ds.dempster(belief)
    else:
        assert masses(ds.dempster(belief)) == pytest.approx(without_conflict(meets))

    meets[0b1111] += meets.pop(0, 0)
    assert masses(ds.yager(belief)) == pytest.approx(dict(+meets))

    n = len(given_answers)
    means = by_definition(belief.family.sets, [belief.masses.mean(axis=0)] * n)
    assert masses(ds.murphy(belief, [1] * n)) == pytest.approx(without_conflict(means))


def test_near_total_conflict():
    belief = ds.belief_of([{"A": 0.9, "C": 0.1}, {"B": 0.9, "C": 0.1}], "ABC")
    assert masses(ds.dempster(belief)) == {0b100: 1}
    assert masses(ds.yager(belief)) == pytest.approx({0b100: 0.01, 0b111: 0.99})


def test_200_experts_do_not_underflow():
    doubters = [{"A": 0.999, "B": 0.001}] * 199
    assert masses(ds.dempster(ds.belief_of([*doubters, {"B": 1}], "AB"))) == {0b10: 1}
    ids = [f"EPC{n}" for n in range(100)]
    even = ds.belief_of([dict.fromkeys(ids, 0.01)] * 200, ids)
    for fused in (ds.dempster(even), ds.yager(even), ds.murphy(even, [1] * 200)):
        assert ds.spread(fused) == pytest.approx([0.01] * 100)
