"""Shares from beliefs, in every draw."""

from contextlib import suppress

from methods.arrays import Floats, arithmetic_mean
from methods.evidence import Poll
from methods.fusion import belief as ds
from methods.fusion.sets import TooManySetsError
from methods.fusion.steps import FusionRule
from methods.uncertainty.trace import Trace


def fused_shares(poll: Poll, rule: FusionRule, trace: Trace) -> Floats:
    """Dempster's and Yager's rules take no weights, so only leaving someone out moves them."""
    ids = poll.question.item_ids
    shares = trace.nothing(len(ids))
    if rule in ("dempster", "yager"):
        combine = ds.dempster if rule == "dempster" else ds.yager
        for rows, panel in trace.panels(poll, "unweighted-rule"):
            with suppress(TooManySetsError, ds.TotalConflictError):
                shares[rows] = ds.spread(combine(ds.belief_of(panel.answers, ids)))
        return shares
    try:
        belief = ds.belief_of(poll.answers, ids)
        if rule == "murphy":
            return trace.pool(poll, lambda w: ds.spread(ds.murphy(belief, w)), len(ids))
    except TooManySetsError:
        return shares
    vectors = ds.spread(belief)
    return trace.pool(poll, lambda weights: _by_credibility(vectors, weights), len(ids))


def _by_credibility(vectors: Floats, weights: Floats) -> Floats:
    supports = ds.support(ds.similarity(vectors), weights)
    return ds.sharpen(arithmetic_mean(vectors, ds.credibility(supports, weights)))
