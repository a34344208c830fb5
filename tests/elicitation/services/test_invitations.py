from datetime import UTC, date, datetime

import pytest
from django.core import serializers
from django.utils import timezone

from elicitation import tasks
from elicitation.addresses import Person
from elicitation.errors import NotFound
from elicitation.links import link_url
from elicitation.models import AuditEntry, Link, Mail
from elicitation.selectors.links import live_link
from elicitation.services import experts, invitations, rounds, studies
from methods.questions import Stage
from tests.support.studies import answer

ORIGIN = "https://hra.example.org/"


@pytest.fixture
def invitee(owner, study):
    return experts.add_experts(owner, study, [Person("Müller", "m@example.org")]).added[0]


def invite(owner, invitee, by_mail=True):
    invitations.invite(owner, invitee.study, [invitee], origin=ORIGIN, by_mail=by_mail)
    return link_url(invitee.links.get(revoked_at=None))


def token(url):
    return url.split("/")[-2]


def test_the_mail_carries_the_link(worker, mailbox, owner, study, invitee):
    studies.describe_study(owner, study, title="A & B\nBcc: x@example.org", scenario="", source="")
    url = invite(owner, invitee)
    [message] = mailbox.wait_for(1)
    assert (message["To"], message["Reply-To"]) == ("m@example.org", "owner@example.org")
    assert message["Subject"].endswith("A & B Bcc: x@example.org")
    assert message["Bcc"] is None
    assert url in message.get_content()
    assert "Dear Müller" in message.get_content()
    assert Mail.objects.get().status == "sent"


def test_a_mail_waits_for_the_mail_server_and_is_sent_once(worker, mailbox, owner, invitee):
    mailbox.stop()
    invite(owner, invitee)
    assert Mail.objects.get().status == "queued"
    assert "did not take it" in Mail.objects.get().error

    mailbox.start()
    Mail.objects.update(due_at=timezone.now())
    tasks.sweep()
    tasks.sweep()
    assert len(mailbox.wait_for(1)) == 1
    assert Mail.objects.get().status == "sent"


def test_it_is_given_up_in_the_end(worker, mailbox, owner, invitee):
    mailbox.stop()
    invite(owner, invitee)
    for _ in range(10):
        Mail.objects.update(due_at=timezone.now())
        tasks.sweep()
    assert (Mail.objects.get().status, Mail.objects.get().attempts) == ("failed", 6)
    mailbox.start()


def test_inviting_again_keeps_the_link(owner, invitee):
    assert invite(owner, invitee, by_mail=False) == invite(owner, invitee, by_mail=False)


def test_a_replaced_link_stops_working(owner, invitee):
    old = invite(owner, invitee, by_mail=False)
    invitations.reissue_link(owner, invitee, origin=ORIGIN)
    assert live_link(token(invite(owner, invitee, by_mail=False))).expert == invitee
    with pytest.raises(NotFound):
        live_link(token(old))


def test_the_database_alone_yields_no_link(settings, owner, invitee):
    url = invite(owner, invitee, by_mail=False)
    assert token(url) not in serializers.serialize(
        "json", [*Link.objects.all(), *AuditEntry.objects.all()]
    )
    settings.SECRET_KEY = "the key of whoever copied the database"
    assert link_url(Link.objects.get()) is None
    assert live_link(token(url)).expert == invitee


def test_a_link_expires_and_moving_the_date_revives_it(owner, study, invitee):
    url = invite(owner, invitee, by_mail=False)
    Link.objects.update(expires_at=timezone.now())
    with pytest.raises(NotFound):
        live_link(token(url))
    invitations.set_expiry(owner, study, [invitee], date(2199, 3, 1))
    assert live_link(token(url)).expires_at == datetime(2199, 3, 2, tzinfo=UTC)


def test_opening_a_round_mails_those_who_may_be_asked_once(worker, mailbox, owner, study):
    study.rounds.update(opened_at=None)
    names = ("linked", "unlinked", "revoked", "declined", "excluded", "simulated")
    panel = experts.add_experts(owner, study, [Person(n, f"{n}@example.org") for n in names]).added
    invitations.invite(owner, study, [panel[0], panel[2]], origin=ORIGIN, by_mail=True)
    invitations.revoke_link(owner, panel[2])
    study.experts.filter(name="declined").update(declined_at=timezone.now())
    study.experts.filter(name="excluded").update(excluded=True)
    study.experts.filter(name="simulated").update(simulated=True)
    assert not mailbox.messages
    rounds.set_terms(
        owner, study, rounds.Terms(datetime.fromisoformat("2199-03-01 23:59"), "America/New_York")
    )
    for _ in range(2):
        rounds.open_round(owner, study)
        rounds.close_round(owner, study)
    assert [m["To"] for m in mailbox.messages] == ["linked@example.org", "unlinked@example.org"]
    for words in (
        "1 question",
        "about 5 minutes",
        "1 March 2199, 23:59 (America/New York)",
        ORIGIN,
    ):
        assert words in mailbox.messages[1].get_content()


def test_later_mails_say_what_they_are_for(worker, mailbox, owner, study, invitee):
    invite(owner, invitee)
    study.experts.update(consented_at=timezone.now())
    invitee.refresh_from_db()
    answer(invitee, {"EPC2": "50", "EPC15": "0"})
    rounds.send_back(owner, invitee.judgements.get(), "Is it <5 & dark?")
    rounds.close_round(owner, study)
    experts.add_experts(owner, study, [Person("", "new@example.org")])
    rounds.plan_round(owner, study, Stage.WEIGHING)
    rounds.open_round(owner, study)
    assert [(m["To"], m["Subject"]) for m in mailbox.messages[1:]] == [
        ("m@example.org", "Please look at one answer again: Mooring"),
        ("m@example.org", "A new round has opened: Mooring"),
        ("new@example.org", "Your judgement is asked for: Mooring"),
    ]
    assert "Is it <5 & dark?" in mailbox.messages[1].get_content()
