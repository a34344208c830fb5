"""Planning, opening and closing rounds, and saying who is asked what."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from django.utils import timezone

from elicitation.documents import Contents
from elicitation.errors import NotFound, Refused
from elicitation.models import Assignment, Judgement, Query, Round, Study, User
from elicitation.selectors.questionnaire import questionnaires
from elicitation.selectors.rounds import current_round
from elicitation.services import invitations
from elicitation.services.audit import Trail, acting
from elicitation.services.judgements import clean_text, place
from methods.questions import Key, Stage


@dataclass(frozen=True)
class Terms:
    """What may change even while a round is open."""

    last_minute: datetime | None = None  # on the clocks of the time zone, and so without one
    time_zone: str = "UTC"
    message: str = ""
    remind_every: int | None = None  # days


def plan_round(
    user: User, study: Study, stage: Stage, *, only: Collection[Key] | None = None
) -> Round:
    """Say what the next round asks. It follows a closed round, or replaces a planned one."""
    with acting(user, study) as trail:
        round_ = current_round(trail.study)
        if round_.is_open:
            raise Refused(f"Close round {round_.number} before you plan the next.")
        if stage not in (Stage.NOMINATION, Stage.WEIGHING):
            raise Refused("A round asks experts either to nominate or to weigh.")
        if round_.state is Round.State.CLOSED:
            _close(trail, round_)
            round_ = Round(study=study, number=round_.number + 1, time_zone=round_.time_zone)
        round_.stage, round_.only = stage, None if only is None else _addresses(trail, stage, only)
        round_.save()
        asked = None if only is None else sorted(map(place, only))
        trail.record("round.planned", _subject(round_), after={"stage": stage, "only": asked})
    return round_


def set_terms(user: User, study: Study, terms: Terms) -> None:
    """A deadline that has closed the current round can be moved, which opens it again."""
    with acting(user, study) as trail:
        round_ = current_round(trail.study)
        if terms.remind_every is not None and not 1 <= terms.remind_every <= 60:
            raise Refused("Reminders can go every 1 to 60 days.")
        before, deadline = _terms(round_), _deadline(terms)
        if deadline and deadline != round_.deadline and deadline <= timezone.now():
            raise Refused("That deadline has already passed.")
        round_.deadline, round_.time_zone = deadline, terms.time_zone
        round_.message = clean_text(terms.message, "The message").strip()
        round_.remind_every = terms.remind_every
        if trail.record_changes("round.changed", _subject(round_), before, _terms(round_)):
            round_.save()


def open_round(user: User, study: Study) -> None:
    """Open the current round, or open it again, and tell the experts."""
    with acting(user, study) as trail:
        round_ = current_round(trail.study)
        if round_.is_open:
            return
        if round_.is_past_deadline:
            raise Refused("The deadline has passed. Move it or remove it first.")
        contents = Contents(trail.study)
        sheets = questionnaires(contents, list(contents.experts.values()))
        if not (asked := [sheet.expert for sheet in sheets if sheet.slots]):
            raise Refused("No expert would be asked anything in this round.")
        round_.opened_at, round_.closed_at = round_.opened_at or timezone.now(), None
        round_.save()
        trail.record("round.opened", _subject(round_))
        invitations.announce_round(trail, round_, asked)


def close_round(user: User, study: Study) -> None:
    """Take no more answers. Drafts are kept, and do not count."""
    with acting(user, study) as trail:
        round_ = current_round(trail.study)
        if round_.state is Round.State.PLANNED:
            raise Refused(f"Round {round_.number} has not been opened.")
        _close(trail, round_)


def assign(user: User, study: Study, experts_by_task: Mapping[str, Collection[str]]) -> None:
    """Give each of these tasks to some experts only, by their codes. None at all means everyone."""
    with acting(user, study) as trail:
        contents = Contents(trail.study)
        for code, chosen in experts_by_task.items():
            if code not in contents.tasks or not set(chosen) <= contents.experts.keys():
                raise Refused(f"Task {code} or one of its experts is no longer in the study.")
            task = contents.tasks[code]
            before = sorted(task.assignments.values_list("expert__code", flat=True))
            if before != (after := sorted(set(chosen))):
                task.assignments.all().delete()
                Assignment.objects.bulk_create(
                    Assignment(task=task, expert=contents.experts[expert]) for expert in after
                )
                trail.record("task.assigned", f"task {code}", before=before, after=after)


def send_back(user: User, judgement: Judgement, comment: str) -> Query:
    """Ask an expert to look at one answer again, in the round that is open."""
    with acting(user, judgement.study) as trail:
        round_, expert = current_round(trail.study), judgement.expert
        if expert is None:
            raise NotFound("This is a decision of the panel, not an expert's answer.")
        if not round_.is_open:
            raise Refused("An answer can be sent back only while a round is open.")
        if not (comment := clean_text(comment, "The comment").strip()):
            raise Refused("Say what the expert should look at again.")
        query = Query.objects.create(
            judgement=judgement, round=round_, comment=comment, raised_by=user
        )
        [sheet] = questionnaires(Contents(trail.study), [expert])
        if not any(slot.query == query for slot in sheet.slots):
            raise Refused("This answer has been replaced, or its question is no longer asked.")
        subject = expert.subject
        trail.record("answer.sent_back", subject, after={"judgement": judgement.pk}, reason=comment)
        trail.seal(query)
        invitations.announce_query(trail, query)
    return query


def _close(trail: Trail, round_: Round) -> None:
    if round_.closed_at is None:
        round_.closed_at = min(filter(None, (timezone.now(), round_.deadline)))
        round_.save()
        trail.record("round.closed", _subject(round_))


def _deadline(terms: Terms) -> datetime | None:
    if terms.time_zone not in available_timezones():
        raise Refused(f"“{terms.time_zone}” is not a time zone, such as Europe/Istanbul.")
    if terms.last_minute is None:
        return None
    if not 2000 <= terms.last_minute.year <= 2200:
        raise Refused(f"Check the year of the deadline, {terms.last_minute.year}.")
    zone = ZoneInfo(terms.time_zone)
    wall = terms.last_minute.replace(second=0, microsecond=0)
    instant = wall.replace(tzinfo=zone, fold=1).astimezone(UTC)  # the later, if it comes twice
    if instant.astimezone(zone).replace(tzinfo=None) != wall:
        raise Refused(f"The clocks in {terms.time_zone} skip {wall:%H:%M} on that day.")
    return instant + timedelta(minutes=1)


def _addresses(trail: Trail, stage: Stage, keys: Collection[Key]) -> list[list[Any]]:
    contents = Contents(trail.study)
    asked = {key for key, question in contents.survey.questions.items() if question.stage == stage}
    if unknown := [key for key in keys if key not in asked]:
        raise Refused(*(f"{place(key)}: this round cannot ask it." for key in unknown))
    if not keys:
        raise Refused("Pick at least one question.")
    return [list(contents.address(key)) for key in keys]


def _terms(round_: Round) -> dict[str, Any]:
    return {
        "deadline": round_.deadline_text,
        "time_zone": round_.time_zone,
        "message": round_.message,
        "remind_every": round_.remind_every,
    }


def _subject(round_: Round) -> str:
    return f"round {round_.number}"
