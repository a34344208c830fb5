"""What the panel picked or the experts voted for, with the working."""

from methods import votes
from methods.evidence import Poll
from methods.questions import Kind, Stage
from methods.wording import listed
from methods.working import Working, column


def winner(poll: Poll, working: Working) -> str | None:
    """The choice with the most votes, or None with a warning if the vote is tied."""
    leaders = votes.leaders(count(poll, "The choice with the most votes is used.", working))
    if len(leaders) == 1:
        return leaders[0]
    topic = poll.question.label.lower()
    working.warn(f"The vote on the {topic} is tied between {listed(leaders)}. Decide on one.")
    return None


def count(poll: Poll, rule: str, working: Working) -> dict[str, float]:
    """Each choice's share of the votes. A vote on a nomination makes the result provisional."""
    question, shares, titles = poll.question, {}, {}
    for choice, share in votes.standings(poll):
        shares[choice.id], titles[choice.id] = share, f"{choice.id}: {choice.title}"
    if question.kind is Kind.CHOICE:
        told = [titles[answer] for answer in poll.answers]
    else:
        told = ["; ".join(t for id_, t in titles.items() if id_ in ids) for ids in poll.answers]
    rows = ([[text or "None"]] for text in told)
    working.answers_step(
        poll, "What was chosen for this task.", [column(question.label, "text")], rows
    )
    if not poll.decided:
        if question.stage is Stage.NOMINATION:
            working.figures["provisional"] = True
        working.step(
            f"{question.key.question}-votes",
            f"{question.label}: the vote",
            f"Each vote counts with its expert's weight. {rule}",
            [column("Choice", "text"), column("Share of the votes", "share")],
            [[titles[id_], share] for id_, share in shares.items()],
        )
    return shares
