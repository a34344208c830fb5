"""Putting on record the answers that an analyst collected elsewhere."""

from collections.abc import Sequence
from dataclasses import asdict

from elicitation.addresses import Person
from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.models import Expert, Original, Study, User
from elicitation.selectors.collected import AnswerInstructions, get_collected
from elicitation.services.editing import editing
from elicitation.services.experts import add_experts
from elicitation.services.imports import keep_original
from elicitation.services.judgements import Statement, record_together
from elicitation.sheets.answers.findings import Author, Newcomer
from elicitation.sources import Source


def import_answers(user: User, study: Study, source: Source, how: AnswerInstructions) -> int:
    """Record the answers that differ from those on record, all or none, and return how many.

    The sheets are read again under the study's lock, as it may have changed since the preview.
    """
    sheets = source.book.visible
    with editing(user, study) as trail:
        contents = Contents(trail.study)
        collected = get_collected(user, contents, sheets, how)
        if causes := collected.obstacles:
            raise Refused(*causes)
        news = [answer for answer in collected.answers if answer.is_news]
        if news:
            seats = _seat(user, contents, collected.newcomers)
            said = [(seats[a.author], Statement(a.question, a.value, a.reason)) for a in news]
            replies = {doubt.name: doubt.reply for doubt in collected.doubts}  # holds no names
            read_as = asdict(how) | {"replies": replies, "answers": len(news)}
            keep_original(trail, source.kept_name, source.content, Original.Kind.ANSWERS)
            trail.record("answers.imported", f"assessment {how.assessment}", after=read_as)
            record_together(trail, contents, said)
    return len(news)


def _seat(user: User, contents: Contents, newcomers: Sequence[Newcomer]) -> dict[Author, Expert]:
    """Every author's seat, with new ones for the newcomers."""
    seats: dict[Author, Expert] = {expert.code: expert for expert in contents.experts.values()}
    if newcomers:
        seating = add_experts(user, contents.study, [Person(each.name) for each in newcomers])
        if seating.repeated:
            raise Refused(f"{seating.repeated[0].name} is on the panel already. Pick their seat.")
        seats.update(zip(newcomers, seating.added, strict=True))
    return seats
