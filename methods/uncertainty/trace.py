"""What a sampler works with. A figure has a row for each draw, and is NaN where there is none."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from methods import votes
from methods.arrays import Floats, arithmetic_mean, floats, normalise
from methods.evidence import Poll
from methods.results import Omission, Source
from methods.uncertainty.draws import Draws, two_piece_lognormal

_ROWS_AT_ONCE = 1_000


class Sampled(NamedTuple):
    """A figure in every draw, with what was varied to get it and what was held."""

    values: Floats
    covers: frozenset[Source]
    omits: frozenset[Omission]


@dataclass
class Trace:
    """Varies the inputs of one figure, and notes which it could vary and which not."""

    draws: Draws
    covers: set[Source] = field(default_factory=set)
    omits: set[Omission] = field(default_factory=set)

    def nothing(self, *shape: int) -> Floats:
        return np.full((self.draws.count, *shape), np.nan)

    def use(self, other: Sampled) -> Floats:
        """The values of a figure that this one rests on."""
        self.covers |= other.covers
        self.omits |= other.omits
        return other.values

    def conclude(self, values: Floats) -> Sampled:
        return Sampled(values, frozenset(self.covers), frozenset(self.omits))

    def pool(self, poll: Poll, formula: Callable[[Floats], ArrayLike], *shape: int) -> Floats:
        """``formula`` of the authors' weights (rows, authors), in the rows where any is left."""
        pooled, weights = self.nothing(*shape), self._weights(poll)
        rows = np.flatnonzero(weights.any(axis=-1))
        if self._is_lone(poll):
            pooled[rows] = formula(poll.weights[None])
            return pooled
        self.covers.add("panel")
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some = rows[start : start + _ROWS_AT_ONCE]
            pooled[some] = formula(weights[some])
        return pooled

    def vote(self, poll: Poll, outcome: Callable[[str], Floats]) -> Floats:
        """The ``outcome`` of the choice that has the most votes in each row. A tie has none."""
        choices = sorted(set(poll.answers))
        ballots = [[answer == choice for choice in choices] for answer in poll.answers]
        shares = self.pool(poll, lambda weights: arithmetic_mean(ballots, weights), len(choices))
        leads = votes.leading(shares)
        outcomes = np.stack([outcome(choice) for choice in choices], axis=-1)
        return np.where(leads.sum(axis=-1) == 1, np.where(leads, outcomes, 0).sum(axis=-1), np.nan)

    def panels(self, poll: Poll, omission: Omission) -> Iterator[tuple[list[int], Poll]]:
        """For a step that cannot follow random weights: who is left, and in which rows."""
        if not self._is_lone(poll):
            self.omits.add(omission)
        if self.draws.is_random:
            yield list(range(self.draws.count)), poll
            return
        weights = self._weights(poll)
        alike: defaultdict[bytes, list[int]] = defaultdict(list)
        for index, row in enumerate(weights):
            alike[row.tobytes()].append(index)
        for rows in alike.values():
            if left := np.flatnonzero(weights[rows[0]]).tolist():
                authors, answers = (
                    [each[n] for n in left] for each in (poll.authors, poll.answers)
                )
                yield rows, Poll(poll.question, authors, answers, normalise(weights[rows[0], left]))

    def bounded(
        self, source: Source, name: Sequence[str], p05: float | None, p: float, p95: float | None
    ) -> Floats:
        """A probability with its percentiles. Those of the same source and name share a draw."""
        low, high = p05 or p, p95 or p
        if not p or low == high:
            self.omits.add("no-bounds")
            return np.full(self.draws.count, float(p))
        self.covers.add(source)
        return two_piece_lognormal(self.draws.normal(source, *name), low, p, high)

    def _is_lone(self, poll: Poll) -> bool:
        if len(poll.authors) == 1:
            self.omits.add("decision" if poll.decided else "one-expert")
        return len(poll.authors) == 1

    def _weights(self, poll: Poll) -> Floats:
        if poll.decided:
            return np.ones((self.draws.count, 1))
        return floats([self.draws.weights[by] for by in poll.authors]).T
