"""Giving experts their personal links, by mail or to be copied."""

import secrets
from collections.abc import Sequence

from django.conf import settings
from django.utils import timezone

from elicitation.errors import NotFound
from elicitation.links import link_token, link_url
from elicitation.models import Expert, Link, Mail, Query, Round, Study, User
from elicitation.services.audit import Trail, acting
from elicitation.services.queue import enqueue
from elicitation.tokens import digest


def invite(
    user: User, study: Study, experts: Sequence[Expert], *, origin: str, by_mail: bool
) -> list[Mail]:
    """See that each expert has a link and, if asked, mail it to those with an address.

    ``origin`` is the address at which the analyst reaches the server. ``HEPWISE_URL`` outranks it.
    """
    mails = []
    with acting(user, study) as trail:
        for expert in experts:
            if expert.study_id != study.pk:
                raise NotFound("There is no such expert.")
            link = expert.links.filter(revoked_at=None).first()
            if link is None or link_url(link) is None:
                link = _issue(trail, user, expert, origin)
            sendable = by_mail and settings.MAIL_ENABLED and expert.email
            if sendable and not link.mails.filter(status=Mail.Status.QUEUED):
                mails.append(mail := link.mails.create())
                trail.record("mail.queued", f"expert {expert.code}", after={"mail": mail.pk})
                enqueue("send_mail", mail.pk)
    return mails


def reissue_link(user: User, expert: Expert, *, origin: str) -> None:
    """Replace a link that has reached the wrong hands. Drafts and answers are kept."""
    with acting(user, expert.study) as trail:
        _issue(trail, user, expert, origin)


def _issue(trail: Trail, user: User, expert: Expert, origin: str) -> Link:
    if expert.links.filter(revoked_at=None).update(revoked_at=timezone.now()):
        trail.record("link.revoked", f"expert {expert.code}")
    nonce = secrets.token_hex(16)
    trail.record("link.issued", f"expert {expert.code}")
    return expert.links.create(
        nonce=nonce,
        digest=digest(link_token(nonce)),
        origin=origin.rstrip("/"),
        issued_by=user,
    )


def announce_round(trail: Trail, round_: Round, experts: Sequence[Expert]) -> None:
    """Tell the experts that a round has opened."""


def announce_query(trail: Trail, query: Query) -> None:
    """Tell an expert that an answer has been sent back."""
