"""A task's conditions, as the panel decided or the experts voted, with the working."""

from methods import votes
from methods.ballots import count
from methods.evidence import Poll
from methods.working import Working


def chosen_epcs(poll: Poll, working: Working) -> list[str]:
    """The conditions that apply, in the order of the table."""
    shares = count(poll, "A condition applies if it has more than half of the votes.", working)
    chosen = votes.majority(shares)
    if shares and not chosen:
        working.warn(
            "Experts named conditions, but none has more than half of the votes, so none is "
            "applied. Decide which apply."
        )
    return chosen
