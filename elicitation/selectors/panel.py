"""Who is on the panel, and how far each has got."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Max, TextChoices

from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.links import link_url
from elicitation.models import Expert, Judgement, Link, Mail, Role, Study, Submission, User
from elicitation.questionnaire import Questionnaire, State
from elicitation.selectors.links import latest_links
from elicitation.selectors.questionnaire import questionnaires

_KEEPING = ("expert.kept", "expert.readmitted")


class Progress(TextChoices):
    NOT_INVITED = "not-invited", "Not invited"
    LINK_READY = "link-ready", "Link ready"
    QUEUED = "queued", "Mail queued"
    SENT = "sent", "Mail sent"
    FAILED = "failed", "Mail failed"
    STARTED = "started"
    SUBMITTED = "submitted"
    DECLINED = "declined"
    EXPIRED = "expired", "Link expired"
    REVOKED = "revoked", "Link revoked"
    EXCLUDED = "excluded"


@dataclass(frozen=True)
class Seat:
    """An expert as a member sees them. Drafts are private, so only their number shows."""

    expert: Expert
    progress: Progress
    asked: int
    submitted: int
    drafted: int
    submitted_at: datetime | None
    still_counts: bool  # although they have declined
    link: Link | None  # the latest; like the next two, for analysts alone
    url: str | None  # if the link works; whoever holds it can answer
    mail: Mail | None  # the latest for that link in this round

    @property
    def awaits_link(self) -> bool:
        return self.link is None and self.expert.is_approachable

    @property
    def mail_failed(self) -> bool:
        return self.mail is not None and self.mail.status == Mail.Status.FAILED


def profile_choices(study: Study) -> dict[str, list[str]]:
    """The positions and levels of education that the study's rule scores, if it has one."""
    rule = study.weight_rule
    return {
        "position": [option.label for option in rule.position] if rule else [],
        "education": [option.label for option in rule.education] if rule else [],
    }


def is_promised(study: Study) -> bool:
    """Whether an expert may have read the privacy promise, here or where a file came from."""
    return (
        Link.objects.filter(expert__study=study).exists()
        or study.judgements.filter(expert__simulated=False).exists()
        or study.audit_entries.filter(action="questionnaire.exported").exists()
    )


def awaiting_decision(contents: Contents) -> list[Expert]:
    """Those whose answers count although they have declined, and no analyst has said they may."""
    if not (experts := _still_counted(contents)):
        return []
    acts = contents.study.audit_entries.filter(action__in=("expert.declined", *_KEEPING))
    latest = dict(acts.order_by("pk").values_list("subject", "action"))
    return [expert for expert in experts if latest.get(expert.subject) not in _KEEPING]


def _still_counted(contents: Contents) -> list[Expert]:
    gone = [e for e in contents.experts.values() if e.declined_at and e.weight and not e.excluded]
    said = Judgement.objects.filter(expert__in=gone).order_by()
    heard = set(said.values_list("expert", flat=True).distinct())
    return [expert for expert in gone if expert.pk in heard]


def list_seats(viewer: User, contents: Contents) -> list[Seat]:
    return _seats(viewer, contents, list(contents.experts.values()))


def get_seat(viewer: User, contents: Contents, expert: Expert) -> Seat:
    return _seats(viewer, contents, [expert])[0]


def _seats(viewer: User, contents: Contents, experts: list[Expert]) -> list[Seat]:
    study = contents.study
    is_analyst = authorise(viewer, study).covers(Role.ANALYST)
    links = latest_links(study)
    posted = Mail.objects.filter(link__expert__study=study).exclude(status=Mail.Status.DROPPED)
    mails = {(mail.link_id, mail.round_id): mail for mail in posted}
    submissions = Submission.objects.filter(expert__study=study).order_by()
    times = dict(submissions.values_list("expert").annotate(Max("at")))
    seats, still_counted = [], _still_counted(contents)
    for sheet in questionnaires(contents, experts, brief=True):
        expert, link = sheet.expert, links.get(sheet.expert.pk)
        mail = mails.get((link.pk, sheet.round.pk)) if link else None
        seats.append(
            Seat(
                expert=_coded(expert) if study.is_pseudonymous and not is_analyst else expert,
                progress=_progress(sheet, link, mail),
                asked=len(sheet.slots),
                submitted=sheet.count(State.SUBMITTED),
                drafted=sum(
                    s.draft is not None and s.state != State.SUBMITTED for s in sheet.slots
                ),
                submitted_at=times.get(expert.pk),
                still_counts=expert in still_counted,
                link=link if is_analyst else None,
                url=link_url(link) if link and link.works and is_analyst else None,
                mail=mail if is_analyst else None,  # its error may quote the address
            )
        )
    return seats


def _coded(expert: Expert) -> Expert:
    kept = ("pk", "code", "weight", "excluded", "reason", "simulated")
    return Expert(**{field: getattr(expert, field) for field in kept})


def _progress(sheet: Questionnaire, link: Link | None, mail: Mail | None) -> Progress:
    applies = {
        Progress.EXCLUDED: sheet.expert.excluded,
        Progress.DECLINED: sheet.expert.declined_at,
        Progress.SUBMITTED: sheet.slots and sheet.count(State.SUBMITTED) == len(sheet.slots),
        Progress.REVOKED: link and link.revoked_at,
        Progress.EXPIRED: link and link.is_expired,
        Progress.STARTED: sheet.count(State.UNANSWERED) < len(sheet.slots),
    }
    if reached := [progress for progress, true in applies.items() if true]:
        return reached[0]
    if mail:
        return Progress(mail.status)
    return Progress.LINK_READY if link else Progress.NOT_INVITED
