import pytest
from django.core import serializers
from django.test import Client
from django.urls import reverse

from elicitation.models import AuditEntry, RecoveryCode, User
from elicitation.services.accounts import change_password, setup_token
from elicitation.services.colleagues import set_active
from tests.frontend.accounts.steps import (
    PASSWORD,
    actions,
    app_code,
    enter_code,
    is_signed_in,
    sign_in,
)

PAGE = reverse("second-factor")


def admits(code):
    client = Client()
    assert sign_in(client).url == reverse("login-code")
    enter_code(client, code)
    return is_signed_in(client)


def test_adding_it_takes_the_password_and_a_code_and_ends_other_sessions(
    client, desk, holder, wait
):
    sign_in(client)
    key = desk.get(PAGE).context["key"]
    right = {"code": app_code(key), "current": PASSWORD}
    assert "not your password" in desk.post(PAGE, right | {"current": "wrong"}).text
    refused = desk.post(PAGE, right | {"code": "１２３"})
    assert "not the app’s current code" in refused.text
    assert refused.context["key"] == key
    assert is_signed_in(client)
    added = desk.post(PAGE, right)
    assert len(set(added.context["codes"])) == 10
    assert "no-store" in added["Cache-Control"]
    assert (is_signed_in(desk), is_signed_in(client)) == (True, False)
    assert not admits(right["code"])


def test_the_password_alone_opens_nothing_and_the_code_leads_on(client, factor):
    client.post(
        reverse("login"),
        {"username": "owner@example.org", "password": PASSWORD, "next": reverse("tokens")},
    )
    assert not is_signed_in(client)
    code = app_code(factor.key)
    assert enter_code(client, f"{code[:3]} {code[3:]}").url == reverse("tokens")
    assert is_signed_in(client)


def test_the_code_alone_opens_nothing(client, factor):
    assert enter_code(client, app_code(factor.key)).url == reverse("login")
    assert not is_signed_in(client)


@pytest.mark.parametrize(("steps", "works"), [(-2, False), (-1, True), (1, True), (2, False)])
def test_a_clock_may_be_one_step_out(factor, steps, works):
    assert admits(app_code(factor.key, steps)) is works


def test_each_code_works_once(factor, holder):
    for code in (app_code(factor.key), factor.codes[0].upper()):
        assert [admits(code), admits(code)] == [True, False]
    assert actions(holder) == [
        "account.factor_added",
        "account.signed_in",
        "account.code_refused",
        "account.recovery_code_used",
        "account.signed_in",
        "account.code_refused",
    ]


@pytest.mark.parametrize("event", ["delay", "new password", "deactivation"])
def test_a_sign_in_left_half_way_lapses(client, factor, holder, stranger, wait, event):
    sign_in(client)
    if event == "delay":
        wait(minutes=11)
    elif event == "new password":
        change_password(None, holder, "five other words in line")
    else:
        set_active(stranger, holder.pk, False)
    assert enter_code(client, app_code(factor.key)).url == reverse("login")


def test_the_link_for_the_first_account_does_not_lead_past_it(client, factor, holder):
    account = {"name": "Test Owner", "email": holder.email, "password": PASSWORD}
    assert client.post(reverse("setup", args=[setup_token()]), account).url == reverse("login-code")
    assert not is_signed_in(client)


def test_new_recovery_codes_replace_the_old(desk, factor):
    codes = desk.post(PAGE, {"action": "renew", "current": PASSWORD}).context["codes"]
    assert [admits(factor.codes[0]), admits(codes[0])] == [False, True]
    assert "9 recovery codes left" in desk.get(PAGE).text


def test_turning_it_off_takes_the_password(client, desk, factor):
    assert "not your password" in desk.post(PAGE, {"action": "remove", "current": "wrong"}).text
    assert sign_in(client).url == reverse("login-code")
    desk.post(PAGE, {"action": "remove", "current": PASSWORD})
    assert sign_in(client).url == reverse("home")
    assert desk.get(PAGE).context["key"] != factor.key
    assert not RecoveryCode.objects.exists()


def test_an_administrator_removes_a_lost_one(client, desk, factor, holder, stranger):
    client.force_login(stranger)
    client.post(reverse("colleague", args=[holder.pk]), {"action": "remove-factor"})
    entry = AuditEntry.objects.last()
    assert (entry.action, entry.user) == ("account.factor_removed", stranger)
    assert not is_signed_in(desk)  # it may be on the lost phone
    assert sign_in(desk).url == reverse("home")


def test_the_database_holds_neither_the_key_nor_a_recovery_code(factor):
    rows = [*User.objects.all(), *RecoveryCode.objects.all(), *AuditEntry.objects.all()]
    stored = serializers.serialize("json", rows).lower().replace("-", "")
    for secret in (factor.key, *factor.codes):
        assert secret.lower().replace(" ", "").replace("-", "") not in stored


def test_recovery_codes_outlive_the_secret_key(factor, settings):
    settings.SECRET_KEY = "another key"
    assert [admits(app_code(factor.key)), admits(factor.codes[0])] == [False, True]
