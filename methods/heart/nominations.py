"""A task's type and conditions, as the panel decided or the experts voted, with the working."""

from methods import votes
from methods.evidence import Poll
from methods.kinds import named
from methods.wording import listed
from methods.working import Working, column


def chosen_type(poll: Poll, working: Working) -> str | None:
    """The task type, or None with a warning if the vote is tied."""
    leaders = votes.leaders(_count(poll, "The type with the most votes is used.", working))
    if len(leaders) == 1:
        return leaders[0]
    working.warn(f"The vote on the task type is tied between {listed(leaders)}. Decide on one.")
    return None


def chosen_epcs(poll: Poll, working: Working) -> list[str]:
    """The conditions that apply, in the order of the table."""
    shares = _count(poll, "A condition applies if it has more than half of the votes.", working)
    chosen = votes.majority(shares)
    if shares and not chosen:
        working.warn(
            "Experts named conditions, but none has more than half of the votes, so none is "
            "applied. Decide which apply."
        )
    return chosen


def _count(poll: Poll, rule: str, working: Working) -> dict[str, float]:
    question, shares = poll.question, votes.tally(poll)
    titles = {c.id: f"{c.id}: {c.title}" for c in question.choices if c.id in shares}
    picks = (named(question.kind, answer) for answer in poll.answers)
    told = ("; ".join(t for id_, t in titles.items() if id_ in ids) or "None" for ids in picks)
    columns = [column(question.label, "text")]
    working.answers_step(poll, "What was chosen for this task.", columns, ([[t]] for t in told))
    if not poll.decided:
        working.figures["provisional"] = True
        working.step(
            f"{question.key.question}-votes",
            f"{question.label}: the vote",
            f"Each vote counts with its expert's weight. {rule}",
            [column("Choice", "text"), column("Share of the votes", "share")],
            [[titles[id_], share] for id_, share in shares.items()],
        )
    return shares
