import pytest
from django.urls import reverse

from elicitation.selectors.accounts import user_for_token
from elicitation.services.accounts import create_token
from tests.frontend.accounts.steps import PASSWORD, actions

PAGE = reverse("tokens")


def revoke(client, token):
    return client.post(reverse("revoke-token", args=[token.pk]))


def test_a_token_is_shown_once_then_listed_until_it_is_revoked(desk, holder):
    other = create_token(holder.email)
    made = desk.post(PAGE, {"name": "Nightly <export>", "current": PASSWORD})
    secret = made.context["secret"]
    assert secret in made.text
    assert "no-store" in made["Cache-Control"]
    assert user_for_token(secret) == holder
    listed = desk.get(PAGE).text
    assert "Nightly &lt;export&gt;" in listed
    assert secret not in listed
    for _ in range(2):
        revoke(desk, holder.tokens.get(ending=secret[-4:], name__startswith="Nightly"))
    assert (user_for_token(secret), user_for_token(other)) == (None, holder)
    assert "Nightly" not in desk.get(PAGE).text
    assert actions(holder) == ["token.created", "token.created", "token.revoked"]


@pytest.mark.parametrize("typed", [{"current": "wrong"}, {"name": " "}])
def test_a_token_takes_a_name_and_the_password(desk, holder, typed):
    assert "a problem" in desk.post(PAGE, {"name": "Export", "current": PASSWORD} | typed).text
    assert not holder.tokens.exists()


def test_another_persons_token_is_neither_seen_nor_revoked(desk, stranger):
    secret = create_token(stranger.email)
    assert not desk.get(PAGE).context["tokens"]
    assert revoke(desk, stranger.tokens.get()).status_code == 404
    assert user_for_token(secret) == stranger
