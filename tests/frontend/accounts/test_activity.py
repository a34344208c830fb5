import re

from django.urls import reverse

from elicitation.services.accounts import create_token
from elicitation.services.audit import record_account_change
from elicitation.services.members import set_role
from frontend.accounts.activity import PAGE_LENGTH, WORDS
from tests.frontend.accounts.steps import sign_in
from tests.support.processes import ROOT

ALL = reverse("all-activity")


def rows(client, url=ALL):
    return [row[1:] for row in client.get(url).context["rows"]]


def test_an_administrator_reads_every_account_and_no_study(client, holder, stranger, study):
    set_role(holder, study, stranger.email, "reviewer")
    sign_in(client, password="wrong")
    sign_in(client, "nobody@example.org")
    sign_in(client)
    client.post(reverse("logout"))
    create_token(stranger.email)
    client.force_login(stranger)
    assert rows(client) == [
        (stranger.email, "API token created: Made on the server", "The server"),
        (holder.email, "Signed out", "Test Owner"),
        (holder.email, "Signed in", "Test Owner"),
        (holder.email, "Sign-in refused", "Someone not signed in"),
    ]


def test_others_read_only_their_own_a_page_at_a_time(desk, holder, stranger):
    create_token(stranger.email)
    for _ in range(PAGE_LENGTH + 1):
        record_account_change(holder, "account.signed_in", holder)
    own = reverse("account-activity", args=[holder.pk])
    assert [len(rows(desk, f"{own}?page={page}")) for page in (1, 2, "x")] == [50, 1, 50]
    assert desk.get(ALL).status_code == 403
    assert desk.get(reverse("account-activity", args=[stranger.pk])).status_code == 403


def test_every_action_has_its_words():
    source = "".join(path.read_text() for path in (ROOT / "elicitation/services").glob("*.py"))
    assert set(re.findall(r'"((?:account|token)\.\w+)"', source)) == set(WORDS)
