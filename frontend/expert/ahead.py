"""What a question's page needs to go on without waiting for the server, as JSON for its scripts."""

import json
from itertools import islice

from elicitation import entries
from elicitation.questionnaire import Slot
from elicitation.wording import read_back
from frontend.expert.forms import AnswerForm
from frontend.expert.visits import Visit
from methods.pairwise.steps import STRENGTHS

QUESTIONS_IN_RESERVE = 10


def questions_ahead(visit: Visit, slot: Slot) -> str:
    """The addresses of the next open questions. One who is checking goes back to the check."""
    slots = visit.questionnaire.slots
    later = slots[[each.address for each in slots].index(slot.address) + 1 :]
    urls = (visit.entry_url(each) for each in later if not each.finished)
    return json.dumps([] if visit.checking else list(islice(urls, QUESTIONS_IN_RESERVE)))


def pairs_ahead(visit: Visit, form: AnswerForm) -> str:
    """The later pairs that are open, and for each strength a sentence that reads it back."""
    if form.step is None:
        return ""
    question = form.slot.question
    pairs = [
        {
            "number": row.number,
            "name": row.name,
            "url": visit.page_url(form.slot, row.number),
            "items": [item.id for item in pair],
        }
        for row, pair in zip(form.rows, entries.pairs(question).values(), strict=True)
        if row.number > form.step and not row.text
    ]
    strengths = [1, *STRENGTHS]
    blanks = [{"more": "{more}", "less": "{less}", "times": times} for times in strengths]
    sentences = dict(zip(strengths, read_back(question, blanks), strict=True))
    return json.dumps({"pairs": pairs, "sentences": sentences})
