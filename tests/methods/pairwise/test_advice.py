import random
from itertools import combinations

from methods.pairwise import ahp
from methods.pairwise.advice import advise


def said(*triples):
    return [{"more": more, "less": less, "times": times} for more, less, times in triples]


def cr(answer, ids):
    eigenvalue = ahp.principal_eigenvalue(ahp.comparison_matrix(answer, ids))
    return ahp.consistency_ratio(eigenvalue, len(ids))


def pair(comparison):
    return {comparison["more"], comparison["less"]}


def test_there_is_no_advice_on_two_items_or_on_a_consistent_answer():
    assert advise(said(("A", "B", 9)), "AB") is None
    assert advise(said(("A", "B", 2), ("B", "C", 3), ("A", "C", 5)), "ABC") is None


def test_a_pair_entered_the_wrong_way_round_is_found():
    sound = said(("A", "B", 2), ("A", "C", 4), ("B", "C", 2), ("B", "D", 4), ("C", "D", 2))
    advice = advise([*sound, *said(("D", "A", 8))], "ABCD")
    assert advice.remedies[0].comparison == {"more": "A", "less": "D", "times": 8}
    assert advice.remedies[0].cr < 1e-9


def test_following_any_advice_lowers_the_ratio():
    generator, followed = random.Random(1), 0
    for _ in range(400):
        ids, most = "ABCDEFGHIJ"[: generator.randint(3, 10)], generator.choice([3, 5, 9])
        pairs = (generator.sample(each, 2) for each in combinations(ids, 2))
        answer = said(*((*each, generator.randint(1, most)) for each in pairs))
        before, advice = cr(answer, ids), advise(answer, ids)
        assert (advice is not None) == (before > 0.10)
        if advice:
            assert advice.remedies
            assert len(advice.triad) == 3
            for change in (remedy.comparison for remedy in advice.remedies):
                assert pair(change) in map(pair, advice.triad)
                assert change["times"] in range(1, 10)
                assert cr([change if pair(c) == pair(change) else c for c in answer], ids) < before
                followed += 1
    assert followed > 400
