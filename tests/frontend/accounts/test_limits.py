from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from elicitation.models import Tally
from elicitation.services import invitations, throttle
from elicitation.services.accounts import create_token, setup_token
from tests.frontend.accounts.steps import PASSWORD, app_code, enter_code, is_signed_in, sign_in
from tests.frontend.expert.panel import Seat, study_asking


def guess(client, times, **options):
    return [sign_in(client, password="wrong", **options).status_code for _ in range(times)]


@pytest.mark.parametrize("email", ["owner@example.org", "nobody@example.org"])
def test_wrong_passwords_are_limited_for_a_while(client, holder, wait, email):
    assert guess(client, 10, email=email) == [200] * 10
    wait(minutes=5)
    refused = sign_in(client, email.upper())
    assert (refused.status_code, refused["Retry-After"]) == (429, "600")
    assert "Try again in 10 minutes" in refused.text
    wait(minutes=10)
    assert guess(client, 11, email=email) == [200] * 10 + [429]


def test_one_guesser_does_not_lock_the_holder_out(client, holder):
    assert guess(client, 60, REMOTE_ADDR="192.0.2.1")[-1] == 429
    assert sign_in(client).url == reverse("home")


def test_guesses_from_many_addresses_add_up(client, holder):
    statuses = [guess(client, 1, REMOTE_ADDR=f"192.0.2.{n}")[0] for n in range(51)]
    assert statuses == [200] * 50 + [429]


def test_guesses_at_many_accounts_add_up(client, db):
    statuses = [guess(client, 1, email=f"{n}@example.org")[0] for n in range(101)]
    assert statuses == [200] * 100 + [429]


def test_right_passwords_do_not_count(holder):
    assert {sign_in(Client()).status_code for _ in range(12)} == {302}


def test_guesses_made_at_once_do_not_pass_the_limit(transactional_db, holder):
    def once(_):
        try:
            return guess(Client(), 1)[0]
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(once, range(18))) == [200] * 10 + [429] * 8


def test_wrong_codes_add_up_across_sign_ins(client, factor, wait):
    for _ in range(5):
        sign_in(client)
        assert enter_code(client, "wrong").status_code == 200
    assert enter_code(client, app_code(factor.key)).status_code == 429
    wait(minutes=15)
    sign_in(client)
    enter_code(client, app_code(factor.key))
    assert is_signed_in(client)


def test_the_password_cannot_be_guessed_from_an_open_session(desk):
    def confirm(password):
        return desk.post(reverse("tokens"), {"name": "Export", "current": password}).status_code

    assert [confirm("wrong") for _ in range(10)] + [confirm(PASSWORD)] == [200] * 10 + [429]


def test_bad_api_tokens_are_limited_and_good_ones_pass(client, owner, study, wait):
    def export(token):
        url = f"/api/v1/studies/{study.pk}/export/"
        return client.get(url, headers={"Authorization": f"Bearer {token}"})

    assert {export("hw_wrong").status_code for _ in range(30)} == {401}
    refused = export("hw_wrong")
    assert (refused.status_code, refused["Retry-After"]) == (429, "900")
    assert "Too many tokens" in refused.json()["detail"]
    assert export(create_token(owner.email)).status_code == 200


@pytest.mark.parametrize("bad", ["/e/wrong/", "/e/wrong/files/1/", "/setup/wrong/1/password/"])
def test_bad_links_are_limited_and_an_expert_at_that_address_goes_on(client, owner, study, bad):
    seat = Seat(owner, study)
    assert {client.get(bad).status_code for _ in range(30)} == {404}
    with CaptureQueriesContext(connection) as queries:
        refused = client.get(bad)
    assert refused.status_code == 429
    assert 0 < int(refused["Retry-After"]) <= 900
    assert "A link that is right still works" in refused.text
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    assert client.get(seat.link).status_code == 200


def test_saving_and_submitting_never_touch_the_counts(owner):
    seat = Seat(owner, study_asking(owner, "probability"))
    with CaptureQueriesContext(connection) as queries:
        seat.question("probability").fill({"answer": "0.1"}).press()
        seat.submit()
    assert seat.submitted == [0.1]
    assert queries
    assert not [query for query in queries if Tally._meta.db_table in query["sql"]]


def test_a_replaced_link_that_keeps_retrying_is_not_counted(client, owner, study):
    seat = Seat(owner, study)
    invitations.reissue_link(owner, seat.expert, origin="http://testserver")
    assert client.get(seat.link).status_code == 404
    assert not Tally.objects.exists()


def test_counts_are_forgotten_once_they_expire(client, db, wait):
    client.get("/e/wrong/")
    wait(minutes=10)
    guess(client, 1)
    wait(minutes=6)
    throttle.forget_expired()
    assert Tally.objects.count() == 3


def test_a_page_whose_address_is_a_secret_is_never_named_as_a_referrer(client, owner, study):
    seat = Seat(owner, study)
    for path in (seat.link, f"{seat.link}check/", f"{seat.link}files/1/", "/setup/x/1/password/"):
        assert client.get(path)["Referrer-Policy"] in {"no-referrer", "strict-origin"}
    assert client.get(reverse("setup", args=[setup_token()]))["Referrer-Policy"] == "strict-origin"
