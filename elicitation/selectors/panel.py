"""Who is on the panel, and how far each has got."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Max, TextChoices

from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.links import link_url
from elicitation.models import Expert, Link, Mail, Role, Submission, User
from elicitation.selectors.questionnaire import Questionnaire, State, questionnaires


class Progress(TextChoices):
    NOT_INVITED = "not-invited", "Not invited"
    LINK_READY = "link-ready", "Link ready"
    QUEUED = "queued", "Mail queued"
    SENT = "sent", "Mail sent"
    FAILED = "failed", "Mail failed"
    STARTED = "started"
    SUBMITTED = "submitted"


@dataclass(frozen=True)
class Seat:
    """An expert as the analyst sees them. Drafts are private, so only their number shows."""

    expert: Expert
    progress: Progress
    asked: int
    submitted: int
    drafted: int
    submitted_at: datetime | None
    url: str | None  # for analysts alone, as whoever holds it can answer
    mail: Mail | None  # the latest for the present link


def list_seats(viewer: User, contents: Contents) -> list[Seat]:
    return _seats(viewer, contents, list(contents.experts.values()))


def get_seat(viewer: User, contents: Contents, expert: Expert) -> Seat:
    return _seats(viewer, contents, [expert])[0]


def _seats(viewer: User, contents: Contents, experts: list[Expert]) -> list[Seat]:
    study = contents.study
    may_copy = authorise(viewer, study).covers(Role.ANALYST)
    live = Link.objects.filter(expert__study=study, revoked_at=None)
    links = {link.expert_id: link for link in live}
    mails = {mail.link_id: mail for mail in Mail.objects.filter(link__in=live)}
    submissions = Submission.objects.filter(expert__study=study).order_by()
    times = dict(submissions.values_list("expert").annotate(Max("at")))
    seats = []
    for sheet in questionnaires(contents, experts):
        link = links.get(sheet.expert.pk)
        mail = mails.get(link.pk) if link else None
        seats.append(
            Seat(
                expert=sheet.expert,
                progress=_progress(sheet, link, mail),
                asked=len(sheet.slots),
                submitted=sheet.count(State.SUBMITTED),
                drafted=sheet.count(State.STARTED, State.READY),
                submitted_at=times.get(sheet.expert.pk),
                url=link_url(link) if link and may_copy else None,
                mail=mail,
            )
        )
    return seats


def _progress(sheet: Questionnaire, link: Link | None, mail: Mail | None) -> Progress:
    if sheet.slots and sheet.count(State.SUBMITTED) == len(sheet.slots):
        return Progress.SUBMITTED
    if sheet.count(State.UNANSWERED) < len(sheet.slots):
        return Progress.STARTED
    if mail:
        return Progress(mail.status)
    return Progress.LINK_READY if link else Progress.NOT_INVITED
