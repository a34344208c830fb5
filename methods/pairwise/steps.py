"""The working of pairwise comparison: what was said, how it was pooled, and its consistency."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any

from methods.arrays import Floats
from methods.evidence import Poll
from methods.pairwise import ahp
from methods.pairwise.options import PairwiseRule
from methods.pairwise.weights import Weighing
from methods.results import Cell
from methods.wording import listed
from methods.working import Working, column

STRENGTHS = {
    2: "slightly",
    3: "moderately",
    4: "moderately to strongly",
    5: "strongly",
    6: "strongly to very strongly",
    7: "very strongly",
    8: "very strongly to extremely",
    9: "extremely",
}
_CONSISTENCY = tuple(map(column, ("λmax", "CI", "RI", "CR")))
_PRIORITIES = {
    "column-mean": "Each column is scaled to sum to 1, and each row is then averaged: "
    "wᵢ = meanⱼ (aᵢⱼ / Σₖ aₖⱼ).",
    "eigenvector": "The weights are the principal eigenvector of the pooled comparisons, scaled to "
    "sum to 1: A w = λmax w.",
}
_PANEL_RATIO_FROM = {
    "arithmetic": "the centroids of the pooled cells, so it also grows with fuzziness and "
    "disagreement",
    "geometric": "the middle values of the pooled cells",
}
_REVISE = "Have the comparisons discussed and revised."
_REVISE_IF_NEED_BE = (
    "Under fuzzy AHP with the arithmetic mean, even consistent answers can give that. Have the "
    "comparisons revised if the ratio stays too high with the geometric mean."
)
_ITEM, _WEIGHT = column("Item", "text"), column("Weight", "share")
_FUZZY_STAGES = tuple(map(column, ("Row mean r", "Fuzzy weight", "Crisp weight")))


def shown_weights(poll: Poll, rule: PairwiseRule, weighing: Weighing, working: Working) -> Floats:
    """The weights of a poll's ``weighing``, with its working."""
    titles = [item.title for item in poll.question.items]
    _show_answers(poll, working)
    _show_pooled(titles, weighing.pooled, rule, working)
    _show_consistency(poll, weighing, rule, working)
    figures = [array.tolist() for array in (*weighing.stages, weighing.weights)]
    rows = zip(titles, *figures, strict=True)
    if rule in _PRIORITIES:
        title = f"Weights by {rule.replace('-', ' ')}"
        working.step("priorities", title, _PRIORITIES[rule], [_ITEM, _WEIGHT], rows)
    else:
        explanation = (
            "r is the geometric mean of a row, and its fuzzy weight is (l/Σu, m/Σm, u/Σl). The "
            "crisp weight is (l + m + u) / 3, which is then scaled to sum to 1."
        )
        columns = [_ITEM, *_FUZZY_STAGES, _WEIGHT]
        working.step("fuzzy-weights", "Fuzzy weights", explanation, columns, rows)
    return weighing.weights


def in_words(comparison: Mapping[str, Any], titles: Mapping[str, str]) -> str:
    """One comparison as a sentence, which shows if it was entered the wrong way round.

    >>> in_words({"more": "b", "less": "a", "times": 3}, {"a": "Noise", "b": "Haste"})
    'Haste matters moderately more than Noise'
    """
    return _sentence(titles[comparison["more"]], titles[comparison["less"]], comparison["times"])


@lru_cache(maxsize=4096)
def _sentence(more: str, less: str, times: float) -> str:
    if times == 1:
        return f"{more} and {less} matter equally"
    return f"{more} matters {STRENGTHS[max(round(times), 2)]} more than {less}"


def _show_answers(poll: Poll, working: Working) -> None:
    """Each author's comparisons, in the order of the items."""
    pairs = {}
    for place, (a, b) in enumerate(combinations(poll.question.items, 2)):
        pairs[a.id, b.id], pairs[b.id, a.id] = (place, a.title, b.title), (place, b.title, a.title)
    rows: list[list[Sequence[Cell]]] = [[()] * len(answer) for answer in poll.answers]
    for own, answer in zip(rows, poll.answers, strict=True):
        for each in answer:
            (place, more, less), times = pairs[each["more"], each["less"]], float(each["times"])
            own[place] = _sentence(more, less, times), times
    explanation = "Each pair was compared once, from 1 (equal) to 9 (extremely more)."
    working.answers_step(poll, explanation, [column("Comparison", "text"), column("Times")], rows)


def _show_pooled(titles: list[str], pooled: Floats, rule: PairwiseRule, working: Working) -> None:
    if rule in _PRIORITIES:
        pooling = "Each cell is the weighted geometric mean of the answers: aᵢⱼ = ∏ answer^weight."
    else:
        pooling = (
            "An answer k becomes the triangle (k − 1, k, k + 1), except that 1 and 9 stay crisp, "
            f"and the opposite cell gets (1/u, 1/m, 1/l). Each cell is the weighted {rule} mean."
        )
    working.step(
        "pooled-matrix",
        "Pooled comparisons",
        f"A cell says how many times its row outweighs its column. {pooling}",
        [_ITEM, *map(column, titles)],
        [[title, *row] for title, row in zip(titles, pooled.tolist(), strict=True)],
    )


def _show_consistency(poll: Poll, weighing: Weighing, rule: PairwiseRule, working: Working) -> None:
    experts, panel = [] if poll.decided else poll.authors, weighing.panel
    if panel is None:
        working.figures["expert_cr"] = dict.fromkeys(experts)
        explanation = "Not applicable: a single comparison cannot contradict itself."
        working.step("consistency", "Consistency", explanation, [], [])
        return
    formula = "CI = (λmax − n) / (n − 1) and CR = CI / RI. Up to 0.10 is acceptable."
    own = dict(zip(experts, weighing.authors, strict=False))
    if own:
        working.step(
            "expert-consistency",
            "Consistency of each expert",
            f"How far each expert's own comparisons contradict one another. {formula}",
            [column("Expert", "expert"), *_CONSISTENCY],
            [[by, *figures] for by, figures in own.items()],
        )
    basis = _PANEL_RATIO_FROM.get(rule, "the pooled comparisons")
    explanation = f"The panel's ratio comes from {basis}. {formula}"
    working.step("consistency", "Consistency of the panel", explanation, _CONSISTENCY, [[*panel]])
    expert_cr = {by: figures.cr for by, figures in own.items()}
    working.figures.update(cr=panel.cr, expert_cr=expert_cr)
    _warn_of_inconsistency(panel.cr, expert_cr, rule, working)


def _warn_of_inconsistency(
    cr: float, expert_cr: Mapping[str, float], rule: PairwiseRule, working: Working
) -> None:
    limit = ahp.ACCEPTABLE_CR
    if cr > limit:
        advice = _REVISE_IF_NEED_BE if rule == "arithmetic" else _REVISE
        working.warn(f"The panel's consistency ratio is {cr:.3f}, above {limit:.2f}. {advice}")
    if over := [f"{by} ({ratio:.3f})" for by, ratio in expert_cr.items() if ratio > limit]:
        working.warn(
            f"The consistency ratio is above {limit:.2f} for {listed(over)}. Ask them to revise "
            "the comparisons that contradict one another."
        )
