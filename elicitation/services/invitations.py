"""Giving experts their personal links, and telling them when they are needed."""

import secrets
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta

from django.conf import settings
from django.utils import timezone

from elicitation.errors import NotFound, Refused
from elicitation.links import link_token, link_url
from elicitation.models import Expert, Link, Mail, Query, Round, Study, User
from elicitation.selectors.links import latest_links
from elicitation.selectors.rounds import current_round
from elicitation.services.audit import Trail, acting
from elicitation.services.mail import mailed_since, post
from elicitation.tokens import digest

JUST_NOW = timedelta(minutes=10)
"""A round that is opened again within this time is not announced again."""


def invite(
    user: User,
    study: Study,
    experts: Sequence[Expert],
    *,
    origin: str,
    by_mail: bool,
    last_day: date | None = None,
) -> list[Mail]:
    """See that each expert has a link that works. If asked, mail it, but only in an open round.

    ``origin`` is the address at which the analyst reaches the server. ``HEPWISE_URL`` outranks it.
    """
    with acting(user, study) as trail:
        expires_at, latest, links = expiry_of(last_day), latest_links(study), []
        for expert in experts:
            if expert.study_id != study.pk or expert.removed_at:
                raise NotFound("There is no such expert.")
            link = _usable(latest.get(expert.pk)) or _issue(trail, expert, origin, expires_at)
            link.expert = expert
            links.append(link)
        round_ = current_round(trail.study)
        if not (by_mail and round_.is_open):
            return []
        waiting = mailed_since(round_, timezone.now())
        return _announce(trail, round_, [link for link in links if link.expert_id not in waiting])


def reissue_link(user: User, expert: Expert, *, origin: str) -> None:
    """Replace a link that has reached the wrong hands. Drafts, answers and its date are kept."""
    with acting(user, expert.study) as trail:
        old = expert.links.filter(revoked_at=None, expires_at__gt=timezone.now()).first()
        _issue(trail, expert, origin, old.expires_at if old else None)


def revoke_link(user: User, expert: Expert) -> None:
    """Shut an expert out until an analyst makes them a new link."""
    with acting(user, expert.study) as trail:
        withdraw_link(trail, expert)


def set_expiry(user: User, study: Study, experts: Sequence[Expert], last_day: date | None) -> int:
    """Let their present links work to the end of a day in UTC, or for good. Returns how many."""
    with acting(user, study) as trail:
        links = Link.objects.filter(expert__study=study, expert__in=experts, revoked_at=None)
        for link in links.select_related("expert"):
            before, after = ({"last_day": day and str(day)} for day in (link.last_day, last_day))
            trail.record_changes("link.dated", link.expert.subject, before, after)
        links.exclude(expires_at=expiry_of(last_day)).update(expires_at=expiry_of(last_day))
        return links.count()


def announce_round(trail: Trail, round_: Round, experts: Sequence[Expert]) -> None:
    """Tell the experts that a round has opened."""
    told = mailed_since(round_, timezone.now() - JUST_NOW)
    _announce(
        trail, round_, [link for link in _reach(trail, experts) if link.expert_id not in told]
    )


def announce_query(trail: Trail, query: Query) -> None:
    """Tell an expert that an answer has been sent back."""
    expert = query.judgement.expert
    for link in _reach(trail, [expert] if expert else []):
        post(trail, link, Mail.Kind.QUERY, query.round, query)


def _announce(trail: Trail, round_: Round, links: Sequence[Link]) -> list[Mail]:
    """First contact is an invitation, whatever the round."""
    earlier = Mail.objects.filter(round__study=trail.study, round__number__lt=round_.number)
    known = set(earlier.filter(status=Mail.Status.SENT).values_list("link__expert", flat=True))
    before = trail.study.rounds.exclude(pk=round_.pk)
    known.update(before.values_list("submissions__expert", flat=True))
    kinds = {True: Mail.Kind.ROUND, False: Mail.Kind.INVITATION}
    mails = (post(trail, link, kinds[link.expert_id in known], round_) for link in links)
    return [mail for mail in mails if mail]


def _reach(trail: Trail, experts: Sequence[Expert]) -> list[Link]:
    """A working link for each who may be written to. A revoked link stays revoked.

    A new link takes the server's address from the last that was made. If there has been none and
    ``HEPWISE_URL`` is not set, the expert waits for an analyst to invite them from the panel.
    """
    latest, links = latest_links(trail.study), []
    last = Link.objects.filter(issued_by=_analyst(trail)).order_by("pk").last()
    origin = settings.HEPWISE_URL or (last.origin if last else "")
    for expert in experts:
        link = latest.get(expert.pk)
        if not expert.is_approachable or (link and link.revoked_at) or not (link or origin):
            continue
        link = _usable(link) or _issue(trail, expert, link.origin if link else origin, None)
        link.expert = expert
        links.append(link)
    return links


def _usable(link: Link | None) -> Link | None:
    return link if link and link.works and link_url(link) else None


def _issue(trail: Trail, expert: Expert, origin: str, expires_at: datetime | None) -> Link:
    if expert.simulated:
        raise Refused(f"{expert.code} is simulated, so nobody can answer in their place.")
    withdraw_link(trail, expert)
    nonce = secrets.token_hex(16)
    link = expert.links.create(
        nonce=nonce,
        digest=digest(link_token(nonce)),
        origin=origin.rstrip("/"),
        issued_by=_analyst(trail),
        expires_at=expires_at,
    )
    dated = {"last_day": str(link.last_day)} if expires_at else None
    trail.record("link.issued", expert.subject, after=dated)
    return link


def withdraw_link(trail: Trail, expert: Expert) -> None:
    if expert.links.filter(revoked_at=None).update(revoked_at=timezone.now()):
        trail.record("link.revoked", expert.subject)


def _analyst(trail: Trail) -> User:
    if not isinstance(trail.actor, User):
        raise TypeError("Only an analyst issues links.")
    return trail.actor


def expiry_of(last_day: date | None) -> datetime | None:
    """The first instant after that day in UTC."""
    if last_day is None:
        return None
    if not timezone.now().astimezone(UTC).date() <= last_day < date(2200, 1, 1):
        raise Refused("Choose a last day that is today or later, and before the year 2200.")
    return datetime.combine(last_day + timedelta(days=1), time(), UTC)
