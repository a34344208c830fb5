import pytest
from django.test import Client
from django.urls import reverse

from elicitation.models import User
from elicitation.selectors.accounts import user_for_token
from elicitation.services.accounts import create_token

JOINING = {"name": "Test Reviewer", "password": "four odd words here"}


@pytest.fixture
def administrator(client, stranger):
    client.force_login(stranger)
    return client


def invite(client, email):
    return client.post(reverse("colleagues"), {"email": email})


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
    token, url = create_token(owner.email), reverse("switch-colleague", args=[owner.pk])
    administrator.post(url)
    assert user_for_token(token) is None
    administrator.post(url, {"activate": "1"})
    assert user_for_token(token) == owner


def test_others_manage_no_accounts(analyst_client, stranger):
    assert invite(analyst_client, "new@example.org").status_code == 403
    assert analyst_client.post(reverse("switch-colleague", args=[stranger.pk])).status_code == 403
