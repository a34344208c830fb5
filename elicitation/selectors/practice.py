"""Where a study with a simulated panel stands."""

from dataclasses import dataclass

from elicitation import simulation
from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.models import Expert, User
from elicitation.selectors.questionnaire import questionnaires
from methods.questions import Question

SEAT = "You"
"""The code of the seat that is kept for the newcomer."""


@dataclass(frozen=True)
class Practice:
    simulated: int
    seat: Expert | None
    answered: bool  # from that seat, in the current round
    due: dict[Expert, list[Question]]  # what simulated experts have yet to answer in an open round

    @property
    def panel_is_due(self) -> bool:
        return any(self.due.values())


def get_practice(viewer: User, contents: Contents) -> Practice | None:
    """None for a study that has no simulated expert."""
    authorise(viewer, contents.study)
    simulated = [expert for expert in contents.experts.values() if expert.simulated]
    if not simulated:
        return None
    seat = contents.experts.get(SEAT)
    sheets = questionnaires(contents, [*simulated, seat] if seat else simulated)
    due = {
        sheet.expert: [
            slot.question
            for slot in sheet.slots
            if slot.question.kind in simulation.KINDS and not slot.finished
        ]
        for sheet in sheets
        if sheet.expert.simulated and sheet.round.is_open
    }
    answered = seat is not None and any(slot.submitted for slot in sheets[-1].slots)
    return Practice(len(simulated), seat, answered, due)
