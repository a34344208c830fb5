import pytest
from django.test import Client
from django.urls import reverse

from elicitation.errors import Forbidden
from elicitation.models import Role, User
from elicitation.selectors.accounts import user_for_token
from elicitation.services.accounts import create_token
from elicitation.services.colleagues import set_administrator
from tests.frontend.accounts.steps import link_in
from tests.support.studies import member

JOINING = {"name": "Test Reviewer", "password": "four odd words here"}


@pytest.fixture
def administrator(client, stranger):
    client.force_login(stranger)
    return client


def invite(client, email):
    return client.post(reverse("colleagues"), {"email": email})


def act(client, account, action):
    return client.post(reverse("colleague", args=[account.pk]), {"action": action}, follow=True)


def test_an_invitation_works_once(administrator):
    link = invite(administrator, "New@example.org").context["link"]
    assert Client().post(link, JOINING).url == reverse("home")
    assert User.objects.get(email="new@example.org").check_password(JOINING["password"])
    assert Client().post(link, JOINING).status_code == 404
    assert "already has an account" in invite(administrator, "new@example.org").text


def test_an_account_in_use_cannot_be_entered_by_inviting_it(administrator):
    create_token("script@example.org")
    assert "already has an account" in invite(administrator, "script@example.org").text


def test_deactivating_stops_tokens_and_can_be_undone(administrator, owner):
    token, url = create_token(owner.email), reverse("colleague", args=[owner.pk])
    administrator.post(url, {"action": "deactivate"})
    assert user_for_token(token) is None
    administrator.post(url, {"action": "activate"})
    assert user_for_token(token) == owner


def test_others_manage_no_accounts(analyst_client, owner, stranger):
    assert invite(analyst_client, "new@example.org").status_code == 403
    for action in ("deactivate", "demote", "remove-factor"):
        assert act(analyst_client, stranger, action).status_code == 403
    assert act(analyst_client, owner, "promote").status_code == 403


def test_an_invitation_is_mailed_if_mail_is_set_up(administrator, worker, mailbox, settings):
    settings.HEPWISE_URL = "https://hra.example.org"
    assert "is being mailed" in invite(administrator, "new@example.org").text
    (mail,) = mailbox.wait_for(1)
    assert (mail["To"], mail["Reply-To"]) == ("new@example.org", "stranger@example.org")
    assert link_in(mail).startswith("https://hra.example.org/setup/")
    assert Client().post(link_in(mail), JOINING).url == reverse("home")


def test_administrators_appoint_each_other_and_none_removes_themselves(
    administrator, stranger, owner
):
    act(administrator, owner, "promote")
    for action in ("deactivate", "demote", "remove-factor"):
        assert "your own account" in act(administrator, stranger, action).text
    owner.refresh_from_db()
    set_administrator(owner, stranger.pk, False)
    with pytest.raises(Forbidden):  # with a request that was already under way
        set_administrator(stranger, owner.pk, False)
    assert list(User.objects.filter(is_administrator=True)) == [owner]


def test_the_only_owner_of_a_study_is_pointed_out(administrator, study, owner):
    url = reverse("colleague", args=[owner.pk])
    assert "only owner of 1 study" in administrator.get(url).text
    member(study, Role.OWNER, "second@example.org")
    assert "only owner" not in administrator.get(url).text
