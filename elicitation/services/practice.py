"""The practice study: a simulated panel, and one seat for the newcomer."""

from django.db import transaction

import methods
from elicitation import simulation
from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.links import link_token
from elicitation.models import Study, User
from elicitation.selectors.practice import get_practice
from elicitation.selectors.rounds import current_round
from elicitation.services.editing import editing
from elicitation.services.invitations import invite
from elicitation.services.judgements import Statement, record_judgements
from elicitation.services.rounds import open_round
from elicitation.services.studies import import_study


@transaction.atomic
def start_practice(user: User, document: methods.Study) -> Study:
    """The study with its first round open, and answered by its simulated experts."""
    study = import_study(user, document)
    open_round(user, study)
    simulate_answers(user, study)
    return study


def simulate_answers(user: User, study: Study) -> None:
    """Let the simulated experts, and only those, answer what the open round asks of them."""
    with editing(user, study) as trail:
        contents = Contents(trail.study)
        practice = get_practice(user, contents)
        if practice is None or not practice.panel_is_due:
            raise Refused("No simulated expert has a question to answer in an open round.")
        number = current_round(trail.study).number
        for expert, questions in practice.due.items():
            answers = [(q, simulation.simulated_answer(q, expert.code, number)) for q in questions]
            statements = [Statement(q, answer, simulation.REASON) for q, answer in answers]
            record_judgements(trail, contents, expert, statements)


def take_seat(user: User, study: Study, *, origin: str) -> str:
    """The token of the link to the newcomer's seat."""
    practice = get_practice(user, Contents(study))
    if practice is None or practice.seat is None:
        raise Refused("Only a practice study keeps a seat for you.")
    invite(user, study, [practice.seat], origin=origin, by_mail=False)
    return link_token(practice.seat.links.get(revoked_at=None).nonce)
