"""Nominations settled by vote. A vote counts with its expert's weight."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from methods.arrays import Floats
from methods.evidence import Poll
from methods.kinds import named, namer, plain
from methods.questions import Choice, Item, Kind

CLEAR = 0.75
"""The share of the votes that settles a point without discussion."""

QUORUM = 2
_FLOAT_NOISE = 1e-9


def tally(poll: Poll) -> dict[str, float]:
    """The share of the vote for each choice that got any, in the order of the choices."""
    return {choice.id: share for choice, share in standings(poll)}


def standings(poll: Poll) -> list[tuple[Choice, float]]:
    """``tally``, with each choice in full."""
    names, shares = namer(poll.question.kind), dict[str, float]()
    for answer, weight in zip(poll.answers, poll.weights.tolist(), strict=True):
        for id_ in names(answer):
            shares[id_] = shares.get(id_, 0.0) + weight
    return [(choice, shares[choice.id]) for choice in poll.question.choices if choice.id in shares]


def leaders(shares: Mapping[str, float]) -> list[str]:
    """The choices with the most votes. More than one is a tie.

    >>> leaders({"E": 0.1 + 0.3, "F": 0.2, "G": 0.4})
    ['E', 'G']
    """
    most = max(shares.values())
    return [id_ for id_, share in shares.items() if share >= most - _FLOAT_NOISE]


def leading(shares: Floats) -> NDArray[np.bool_]:
    """``leaders`` for many votes at once, with the choices along the last axis.

    >>> leading(np.array([[0.5, 0.5], [0.4, 0.6]])).tolist()
    [[True, True], [False, True]]
    """
    return np.asarray(shares >= shares.max(axis=-1, keepdims=True) - _FLOAT_NOISE)


def is_tied(poll: Poll | None) -> bool:
    """Whether a vote for one choice has no winner."""
    return poll is not None and len(leaders(tally(poll))) > 1


def majority(shares: Mapping[str, float]) -> list[str]:
    """The choices with more than half of the votes.

    >>> majority({"EPC1": 0.5, "EPC2": 0.75})
    ['EPC2']
    """
    return [id_ for id_, share in shares.items() if share > 0.5 + _FLOAT_NOISE]


@dataclass(frozen=True)
class Support:
    """Who voted for one choice."""

    choice: Choice
    share: float
    voters: list[str]


@dataclass(frozen=True)
class Contest:
    """The vote on a question, or on one of its items. The best supported choice comes first."""

    item: Item | None
    supports: list[Support]


def contests(poll: Poll) -> list[Contest]:
    """The vote in full. Proposals that differ only in case or spacing count as one."""
    question = poll.question
    if question.kind is Kind.TERMS:
        return [
            Contest(item, _supports(poll, item.choices, [{a[item.id]} for a in poll.answers]))
            for item in question.items
        ]
    if question.kind is Kind.PROPOSALS:
        texts = {plain(text): " ".join(text.split()) for a in poll.answers[::-1] for text in a}
        choices = tuple(Choice(id_, title) for id_, title in sorted(texts.items()))
        return [Contest(None, _supports(poll, choices, [set(map(plain, a)) for a in poll.answers]))]
    ballots = [named(question.kind, answer) for answer in poll.answers]
    return [Contest(None, _supports(poll, question.choices, ballots))]


def clear_answer(poll: Poll) -> Any:
    """The answer on which the vote is clear at every point, or None if there is none."""
    kind = poll.question.kind
    if len(poll.authors) < QUORUM or kind not in (Kind.CHOICE, Kind.SELECTION, Kind.TERMS):
        return None
    if kind is Kind.SELECTION:
        shares = tally(poll)
        clear = all(_is_clear(share) or _is_clear(1 - share) for share in shares.values())
        return majority(shares) if clear else None
    firsts = [contest.supports[0] for contest in contests(poll)]
    if not all(_is_clear(first.share) for first in firsts):
        return None
    ids = [first.choice.id for first in firsts]
    return ids[0] if kind is Kind.CHOICE else dict(zip(poll.question.item_ids, ids, strict=True))


def _is_clear(share: float) -> bool:
    return share >= CLEAR - _FLOAT_NOISE


def _supports(poll: Poll, choices: tuple[Choice, ...], ballots: list[set[str]]) -> list[Support]:
    votes: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for author, weight, ballot in zip(poll.authors, poll.weights.tolist(), ballots, strict=True):
        for id_ in ballot:
            votes[id_][author] = weight
    found = [
        Support(c, sum(votes[c.id].values()), [*votes[c.id]]) for c in choices if c.id in votes
    ]
    return sorted(found, key=lambda support: -round(support.share, 9))
