import pytest
from django.test import Client
from django.urls import reverse

from elicitation import tasks
from elicitation.models import AccountMail
from elicitation.services import jobs
from elicitation.services.colleagues import set_active
from tests.frontend.accounts.steps import actions, is_signed_in, link_in, sign_in

PAGE = reverse("request-reset")
NEW = "five other words in line"


def ask(email="owner@example.org"):
    return Client().post(PAGE, {"email": email}, follow=True)


@pytest.fixture
def link(holder, worker, mailbox, wait):
    ask("Owner@Example.org")
    return link_in(mailbox.wait_for(1)[0])


def test_a_link_sets_the_password_once_and_ends_sessions(client, desk, holder, link):
    assert "too common" in client.post(link, {"password": "password"}).text
    assert client.post(link, {"password": NEW}).url == reverse("login")
    assert not is_signed_in(desk)
    assert client.post(link, {"password": NEW * 2}).status_code == 404
    assert sign_in(client, password=NEW).url == reverse("home")
    assert actions(holder) == [
        "account.reset_requested",
        "account.password_reset",
        "account.signed_in",
    ]


def test_a_link_bears_being_opened_and_lasts_an_hour(client, link, wait):
    wait(minutes=59)
    assert [client.get(link).status_code for _ in range(2)] == [200, 200]
    wait(minutes=2)
    assert "Ask for a new link" in client.get(link).text


def test_a_link_opens_only_its_own_account_while_that_is_active(client, link, holder, stranger):
    assert client.get(link.replace(f"/{holder.pk}/", f"/{stranger.pk}/")).status_code == 404
    assert client.get(link.removesuffix("password/")).status_code == 404  # as an invitation
    set_active(stranger, holder.pk, False)
    assert client.get(link).status_code == 404


def test_a_link_does_not_lead_past_the_second_factor(client, factor, link):
    client.post(link, {"password": NEW})
    assert not is_signed_in(client)
    assert sign_in(client, password=NEW).url == reverse("login-code")


def test_a_reset_lifts_the_limit_on_wrong_passwords(client, link):
    assert [sign_in(client, password="wrong").status_code for _ in range(11)][-1] == 429
    client.post(link, {"password": NEW})
    assert sign_in(client, password=NEW).url == reverse("home")


def test_the_reply_does_not_tell_who_has_an_account(holder, worker, mailbox):
    def replies(email):
        asked = [ask(email) for _ in range(4)]
        news = [str(m).replace(email, "") for reply in asked for m in reply.context["messages"]]
        return [reply.status_code for reply in asked], news

    known = replies(holder.email)
    assert known == replies("nobody@example.org")
    assert known[0] == [200, 200, 200, 429]
    assert [mail["To"] for mail in mailbox.messages] == [holder.email] * 3


def test_one_client_cannot_mail_everyone(db, mailbox):
    assert [ask(f"{n}@example.org").status_code for n in range(21)] == [200] * 20 + [429]


@pytest.mark.parametrize(("sweeps_away", "outcome"), [(0, "done"), (jobs.ATTEMPTS - 1, "failed")])
def test_a_mail_is_tried_again_for_a_while(holder, worker, mailbox, wait, sweeps_away, outcome):
    def sweep():
        wait(seconds=jobs.LEASE.total_seconds() + 1)
        tasks.sweep()

    mailbox.stop()
    assert "on its way" in ask().text
    for _ in range(sweeps_away):
        sweep()
    mailbox.start()
    sweep()
    sweep()
    assert AccountMail.objects.get().status == outcome
    assert len(mailbox.messages) == (outcome == "done")


@pytest.mark.parametrize("lack", [{"MAIL_ENABLED": False}, {"ALLOWED_HOSTS": ["*"]}])
def test_without_mail_or_a_known_address_the_page_says_what_to_do(holder, mailbox, settings, lack):
    for name, value in lack.items():
        setattr(settings, name, value)
    assert "hepwise changepassword" in ask().text
    assert not AccountMail.objects.exists()
