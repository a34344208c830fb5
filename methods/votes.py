"""Nominations settled by vote. A vote counts with its expert's weight."""

from collections import defaultdict
from collections.abc import Mapping

from methods.evidence import Poll
from methods.kinds import named

_FLOAT_NOISE = 1e-9


def tally(poll: Poll) -> dict[str, float]:
    """The share of the vote for each choice that got any, in the order of the choices."""
    shares: defaultdict[str, float] = defaultdict(float)
    for answer, weight in zip(poll.answers, poll.weights.tolist(), strict=True):
        for id_ in named(poll.question.kind, answer):
            shares[id_] += weight
    return {choice.id: shares[choice.id] for choice in poll.question.choices if choice.id in shares}


def leaders(shares: Mapping[str, float]) -> list[str]:
    """The choices with the most votes. More than one is a tie.

    >>> leaders({"E": 0.1 + 0.3, "F": 0.2, "G": 0.4})
    ['E', 'G']
    """
    most = max(shares.values())
    return [id_ for id_, share in shares.items() if share >= most - _FLOAT_NOISE]


def majority(shares: Mapping[str, float]) -> list[str]:
    """The choices with more than half of the votes.

    >>> majority({"EPC1": 0.5, "EPC2": 0.75})
    ['EPC2']
    """
    return [id_ for id_, share in shares.items() if share > 0.5 + _FLOAT_NOISE]
