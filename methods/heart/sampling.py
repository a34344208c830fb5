"""HEART in every draw, and the other ways to pool the same answers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from methods import votes
from methods.arrays import Floats, arithmetic_mean
from methods.fusion.sampling import fused_shares
from methods.heart import formula
from methods.heart.forms import heart_forms
from methods.heart.model import HeartAssessment
from methods.pairwise.weights import sampled_weights
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled, Trace

if TYPE_CHECKING:
    from methods.heart.method import Heart

_FOR_COMPARISONS = {
    "AHP, column mean": {"apoa": "ahp", "priority": "column-mean"},
    "AHP, eigenvector": {"apoa": "ahp", "priority": "eigenvector"},
    "Fuzzy AHP, arithmetic mean": {"apoa": "fuzzy-ahp", "average": "arithmetic"},
    "Fuzzy AHP, geometric mean": {"apoa": "fuzzy-ahp", "average": "geometric"},
}
_FOR_BELIEFS = {
    "Credibility-weighted": {"rule": "credibility"},
    "Dempster’s rule": {"rule": "dempster"},
    "Yager’s rule": {"rule": "yager"},
    "Murphy’s rule": {"rule": "murphy"},
}


def pooling_rules(assessment: HeartAssessment) -> dict[str, dict[str, str]]:
    """The options, by label, of each rule that fits the answers. Direct shares have no other."""
    if assessment.apoa == "direct":
        return {}
    return _FOR_COMPARISONS if assessment.pairwise_rule else _FOR_BELIEFS


class HeartSampler:
    """Yields each leaf with its HEP in every draw."""

    def __init__(self, method: Heart, draws: Draws) -> None:
        self._method, self._evidence, self._draws = method, method.evidence, draws
        assessment = method.assessment
        self._forms = heart_forms(assessment)
        self._types = {entry.id: entry for entry in assessment.type_table.types}
        self._multipliers = {e.id: e.multiplier or np.nan for e in assessment.epc_table.epcs}

    def __iter__(self) -> Iterator[tuple[str, Sampled]]:
        for task in self._evidence.tree.leaves:
            trace = Trace(self._draws)
            yield task.id, trace.conclude(self._hep(task.id, trace))

    def _hep(self, task: str, trace: Trace) -> Floats:
        hep, gep = trace.nothing(), self._gep(task, trace)
        for epcs, rows in self._lists(task, trace).items():
            multipliers = [self._multipliers[id_] for id_ in epcs]
            effects = formula.assessed_effects(multipliers, self._apoa(task, epcs, trace))
            hep[rows] = formula.error_probability(gep, effects)[rows]
        return hep

    def _gep(self, task: str, trace: Trace) -> Floats:
        def drawn(id_: str) -> Floats:
            entry = self._types[id_]
            return trace.bounded("nominal", ["gep", id_], entry.p05, entry.gep, entry.p95)

        poll = self._evidence.poll(self._evidence.ask(self._forms.gtt, task))
        return trace.vote(poll, drawn) if poll else trace.nothing()

    def _lists(self, task: str, trace: Trace) -> dict[tuple[str, ...], list[int]]:
        """Random weights leave the list as voted, since nobody has weighed any other list."""
        lists: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
        if poll := self._evidence.poll(self._evidence.ask(self._forms.epcs, task)):
            for rows, panel in trace.panels(poll, "voted-list"):
                lists[tuple(votes.majority(votes.tally(panel)))] += rows
        return lists

    def _apoa(self, task: str, epcs: Sequence[str], trace: Trace) -> Floats:
        options, size = self._method.assessment, len(epcs)
        given, weighing = self._method.share_questions(task, epcs)
        as_given = options.apoa == "direct" or not given.needed
        if not epcs or (size == 1 and not as_given):
            return np.ones((self._draws.count, size))
        poll = self._evidence.poll(given if as_given else weighing)
        if poll is None:
            return trace.nothing(size)
        if as_given:
            shares = poll.by_item()
            return trace.pool(poll, lambda weights: arithmetic_mean(shares, weights), size)
        if rule := options.pairwise_rule:
            return sampled_weights(poll, rule, trace)
        return fused_shares(poll, options.rule, trace)
