"""Experts' personal links, and the mail that carries them."""

from collections.abc import Iterable
from datetime import date
from typing import Annotated

from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import WRITTEN_OUT, Flag, In, Out, Page, Paging
from elicitation.errors import NotFound, Refused
from elicitation.links import link_token
from elicitation.models import Expert, Link, Mail, Role
from elicitation.selectors.panel import get_seat, list_seats
from elicitation.services import invitations, mail, reminders
from methods.fields import Id

LastDay = Annotated[date, WRITTEN_OUT] | None


class PersonalLink(Out):
    """Whoever holds the address or the token can answer as the expert."""

    expert: str
    works: bool
    url: str | None
    """Null unless the link works and was made under the server's present secret key."""
    token: str | None
    """The expert's bearer token."""
    last_day: date | None


class Recipients(In):
    experts: list[Id] | None = None
    """Left out for the whole panel."""


class Invitation(Recipients):
    by_mail: Flag = False
    """Mail goes out only while a round is open. Where one has failed, this sends it again."""
    last_day: LastDay = None
    """On which a new link works, in UTC."""


class Reminder(Recipients):
    retry: Flag = False
    """Send no reminder, but each expert's latest mail of the open round again if it failed."""


class Mailed(Out):
    mailed: list[str]
    """The experts to whom a mail is on its way."""


class LinkChange(In):
    last_day: LastDay
    """In UTC. Null lets it work for good."""


@operation()
def invite_experts(call: StudyCall, body: Invitation) -> Mailed:
    """See that experts have a link that works, and mail it if asked."""
    chosen = _chosen(call, body)
    if chosen is None:
        chosen = [expert for expert in call.contents.experts.values() if expert.is_approachable]
    options = body.model_dump(include={"by_mail", "last_day"})
    return _mailed(invitations.invite(call.user, call.study, chosen, origin=call.origin, **options))


@operation()
def remind_experts(call: StudyCall, body: Reminder) -> Mailed:
    """Remind experts, unless they are done, have declined or were just reminded."""
    chosen = _chosen(call, body)
    if body.retry:
        panel = [*call.contents.experts.values()]
        return _mailed(mail.retry(call.user, call.study, panel if chosen is None else chosen))
    return _mailed(reminders.remind(call.user, call.study, chosen))


@operation(need=Role.ANALYST)
def list_links(call: StudyCall, query: Paging) -> Page[PersonalLink]:
    """List the latest link of each expert who has had one."""
    links = [(seat.link, seat.url) for seat in list_seats(call.user, call.contents) if seat.link]
    return call.page(links, query, lambda pair: _shown(*pair))


@operation(201)
def reissue_link(call: StudyCall, expert_id: str) -> PersonalLink:
    """Make an expert a new link. The old one stops working, and their answers are kept."""
    invitations.reissue_link(call.user, call.expert(expert_id), origin=call.origin)
    return _link(call, expert_id)


@operation()
def change_link(call: StudyCall, expert_id: str, body: LinkChange) -> PersonalLink:
    """Set the last day of an expert's link."""
    if not invitations.set_expiry(call.user, call.study, [call.expert(expert_id)], body.last_day):
        raise NotFound("This expert has no link.")
    return _link(call, expert_id)


@operation(204)
def revoke_link(call: StudyCall, expert_id: str) -> None:
    """Shut an expert out until they get a new link."""
    invitations.revoke_link(call.user, call.expert(expert_id))


def _chosen(call: StudyCall, body: Recipients) -> list[Expert] | None:
    if body.experts is None:
        return None
    codes, seated = dict.fromkeys(body.experts), call.contents.experts
    if unknown := [code for code in codes if code not in seated]:
        raise Refused(*(f"field experts: there is no expert {code}" for code in unknown))
    return [seated[code] for code in codes]


def _mailed(mails: Iterable[Mail]) -> Mailed:
    return Mailed(mailed=[each.link.expert.code for each in mails])


def _link(call: StudyCall, code: str) -> PersonalLink:
    seat = get_seat(call.user, call.contents, call.expert(code))
    if seat.link is None:
        raise NotFound("This expert has no link.")
    return _shown(seat.link, seat.url)


def _shown(link: Link, url: str | None) -> PersonalLink:
    token = url and link_token(link.nonce)
    return PersonalLink.of(link, expert=link.expert.code, url=url, token=token)
