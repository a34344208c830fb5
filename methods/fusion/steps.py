"""From the experts' beliefs to shares, with the working."""

from functools import lru_cache
from itertools import combinations
from typing import Literal

import numpy as np

from methods import limits
from methods.arrays import Floats, arithmetic_mean
from methods.evidence import Poll
from methods.fusion import belief as ds
from methods.fusion.sets import TooManySetsError
from methods.wording import listed
from methods.working import Working, column

FusionRule = Literal["credibility", "dempster", "yager", "murphy"]

_RULES = {
    "dempster": "Masses are multiplied across the experts, and each product goes to the conditions "
    "that its sets have in common. Products with none in common are dropped, and the rest is "
    "scaled to sum to 1: m(C) = Σ ∏ mₑ(Aₑ) / (1 − k).",
    "yager": "Masses are multiplied across all experts at once, and each product goes to the "
    "conditions that its sets have in common: m(C) = Σ ∏ mₑ(Aₑ). Products with none in common "
    "count as “don't know”.",
    "murphy": "The weighted mean of the n experts' masses is combined with itself n − 1 times by "
    "Dempster's rule: m = mean ⊕ … ⊕ mean.",
}


def fused_shares(poll: Poll, rule: FusionRule, working: Working) -> Floats | None:
    """The items' shares, or None with a warning if the answers cannot be combined."""
    try:
        belief = ds.belief_of(poll.answers, poll.question.item_ids)
        _show_answers(poll, belief, working)
        if rule == "credibility":
            return _by_credibility(poll, belief, working)
        return _by_combination(poll, belief, rule, working)
    except TooManySetsError:
        working.warn(
            f"The answers lead to more than {limits.FOCAL_SETS:,} different sets of conditions, "
            "which is the limit. Shorten the list of conditions, or ask for simpler answers."
        )
    except ds.TotalConflictError:
        working.warn(
            f"Dempster's rule gives no result, as the conflict is total: {_opponents(poll, belief)}"
            ". Have them discuss it, or choose another rule."
        )
    return None


def _show_answers(poll: Poll, belief: ds.Belief, working: Working) -> None:
    working.answers_step(
        poll,
        "The belief (mass) placed on each condition or set of conditions. A row sums to 1.",
        [column(title, "share") for title in _set_titles(poll, belief)],
        ([row] for row in belief.masses.tolist()),
    )
    explanation = (
        "How much of two experts' belief rests on conditions that exclude each other, from 0 to 1: "
        "k = Σ m₁(A) × m₂(B) over the sets that do not meet."
    )
    _pairs_step("conflict", explanation, poll, ds.conflict(belief), working)


def _pairs_step(id_: str, explanation: str, poll: Poll, table: Floats, working: Working) -> None:
    if len(poll.authors) > 1:
        working.pairs_step(id_, f"{id_.capitalize()} between experts", explanation, poll, table)


def _by_credibility(poll: Poll, belief: ds.Belief, working: Working) -> Floats:
    titles = [item.title for item in poll.question.items]
    vectors = ds.spread(belief)
    if belief.family.sets[-1].bit_count() > 1:
        working.step(
            "spread",
            "Belief in single conditions",
            "The mass of a set is shared evenly among its members: p(x) = Σ m(A) / |A|.",
            [column("Expert", "text" if poll.decided else "expert")]
            + [column(title, "share") for title in titles],
            [[by, *row] for by, row in zip(poll.authors, vectors.tolist(), strict=True)],
        )
    mean = arithmetic_mean(vectors, _credibilities(poll, vectors, working))
    shares = ds.sharpen(mean)
    working.step(
        "fused",
        "Fused belief",
        "e is the mean of the experts' beliefs, weighted by credibility, and APOA = e² / Σ e². "
        "Squaring favours the leading condition: a unanimous 0.6 and 0.4 become 0.69 and 0.31.",
        [column("Condition", "text"), column("e", "share"), column("APOA", "share")],
        zip(titles, mean.tolist(), shares.tolist(), strict=True),
    )
    return shares


def _credibilities(poll: Poll, vectors: Floats, working: Working) -> Floats:
    if len(poll.authors) == 1:
        return poll.weights
    similarities = ds.similarity(vectors)
    explanation = "How alike two experts' beliefs are, from 0 to 1: the cosine a · b / (|a| |b|)."
    _pairs_step("similarity", explanation, poll, similarities, working)
    supports = ds.support(similarities, poll.weights)
    credibilities = ds.credibility(supports, poll.weights)
    figures = (array.tolist() for array in (supports, poll.weights, credibilities))
    working.step(
        "credibility",
        "Credibility",
        "An expert's support is the sum of their similarities to the others. Credibility is "
        "support × weight, scaled to sum to 1, or the weight alone if nobody has any support.",
        [
            column("Expert", "expert"),
            column("Support"),
            column("Expert's weight", "share"),
            column("Credibility", "share"),
        ],
        zip(poll.authors, *figures, strict=True),
    )
    if not credibilities.all():
        ignored = [by for by, value in zip(poll.authors, credibilities, strict=True) if not value]
        working.warn(
            f"The credibility of {listed(ignored)} is 0, as nobody shares any of that belief, so "
            "it has no effect. Ask for the reasons: a lone view may be the right one."
        )
    return credibilities


def _by_combination(poll: Poll, belief: ds.Belief, rule: FusionRule, working: Working) -> Floats:
    if rule == "murphy":
        fused = ds.murphy(belief, poll.weights)
    else:
        fused = ds.dempster(belief) if rule == "dempster" else ds.yager(belief)
    masses = zip(_set_titles(poll, fused), fused.masses.tolist(), strict=True)
    working.step(
        "combined",
        f"Belief combined by {rule.capitalize()}'s rule",
        _RULES[rule],
        [column("Conditions", "text"), column("Mass", "share")],
        [[title, mass] for title, mass in masses if mass],
    )
    if rule == "yager" and fused.masses[-1] > 0.5:
        working.warn(
            "Yager's rule leaves more than half of the belief on “don't know”, which pulls the "
            "shares towards being equal. Have the experts discuss it, or choose another rule."
        )
    shares = ds.spread(fused)
    working.step(
        "fused",
        "Fused belief",
        "The mass of a set is shared evenly among its members: APOA(x) = Σ m(A) / |A|.",
        [column("Condition", "text"), column("APOA", "share")],
        zip([item.title for item in poll.question.items], shares.tolist(), strict=True),
    )
    return shares


def _set_titles(poll: Poll, belief: ds.Belief) -> tuple[str, ...]:
    return _titles(belief.family.sets, tuple([item.title for item in poll.question.items]))


@lru_cache(maxsize=32)
def _titles(sets: tuple[int, ...], titles: tuple[str, ...]) -> tuple[str, ...]:
    members = ([title for n, title in enumerate(titles) if mask >> n & 1] for mask in sets)
    return tuple("Don't know" if len(m) == len(titles) else " or ".join(m) for m in members)


def _opponents(poll: Poll, belief: ds.Belief) -> str:
    backed = ds.spread(belief) > 0
    overlap = np.matmul(backed, backed.T)
    pairs = combinations(enumerate(poll.authors), 2)
    if apart := [f"{a} with {b}" for (i, a), (j, b) in pairs if not overlap[i, j]]:
        return f"there is no common ground for {listed(apart, 'or')}"
    return f"no condition has some belief from all of {listed(poll.authors)}"
