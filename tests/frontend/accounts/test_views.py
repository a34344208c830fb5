import pytest
from django.urls import reverse

from elicitation.models import User
from elicitation.services.accounts import create_token, setup_token
from elicitation.services.colleagues import set_active
from tests.frontend.accounts.steps import PASSWORD, is_signed_in, sign_in

pytestmark = pytest.mark.django_db
ACCOUNT = {
    "name": "Test Analyst",
    "email": "Analyst@Example.org",
    "password": "four odd words here",
}


@pytest.fixture
def link():
    return reverse("setup", args=[setup_token()])


def test_the_link_creates_one_account_and_signs_it_in(client, link):
    assert "no studies yet" in client.post(link, ACCOUNT, follow=True).text
    client.logout()
    client.post(link, ACCOUNT | {"email": "second@example.org"})
    assert list(User.objects.values_list("email", flat=True)) == ["analyst@example.org"]
    assert setup_token() is None


def test_a_guessed_link_creates_nothing(client):
    assert client.post(reverse("setup", args=["guess"]), ACCOUNT).status_code == 404
    assert not User.objects.exists()


def test_a_weak_password_is_explained_and_the_link_still_works(client, link):
    reply = client.post(link, ACCOUNT | {"password": "password"})
    assert "too common" in reply.text
    assert "Test Analyst" in reply.text
    assert not User.objects.exists()


def test_an_account_made_for_a_token_is_taken_over(client, link):
    create_token("analyst@example.org")
    client.post(link, ACCOUNT)
    assert User.objects.get().tokens.count() == 1


def test_changing_the_password_and_signing_in_with_it(client, link):
    client.post(link, ACCOUNT)
    new = {"current": "wrong", "new": "five other words in line"}
    assert "not your password" in client.post(reverse("account"), new).text
    client.post(reverse("account"), new | {"current": ACCOUNT["password"]})
    client.post(reverse("logout"))
    old = {"username": "ANALYST@example.org", "password": ACCOUNT["password"]}
    assert "do not match" in client.post(reverse("login"), old).text
    assert client.post(reverse("login"), old | {"password": new["new"]}).url == reverse("home")


@pytest.mark.parametrize(
    ("onward", "reached"),
    [("/library/?a=1", "/library/?a=1"), ("//example.org/", "/"), ("/a\nb", "/")],
)
def test_signing_in_leads_only_to_our_own_pages(client, holder, onward, reached):
    typed = {"username": holder.email, "password": PASSWORD, "next": onward}
    assert client.post(reverse("login"), typed).url == reached


def test_a_deactivated_account_is_signed_out_and_stays_out(desk, holder, stranger):
    set_active(stranger, holder.pk, False)
    assert not is_signed_in(desk)
    assert "<li>That email and password do not match an account.</li>" in sign_in(desk).text


@pytest.mark.parametrize("name", ["join", "reset"])
@pytest.mark.parametrize(("token", "pk"), [("a-\0é", 1), ("a-b", 10**30)])
def test_a_garbled_link_is_explained(client, holder, name, token, pk):
    reply = client.get(reverse(name, args=[token, pk]))
    assert (reply.status_code, "cut short" in reply.text) == (404, True)
