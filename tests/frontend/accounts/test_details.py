import pytest
from django.test import Client
from django.urls import reverse

from elicitation.errors import Refused
from elicitation.models import User
from elicitation.selectors.audit import check_trail, get_head
from elicitation.services import accounts, colleagues, runs
from elicitation.services.account_mail import invitation_url
from elicitation.services.reviews import review_run
from reports.stored import provenance_of
from tests.elicitation.api.calling import Caller
from tests.frontend.accounts.steps import PASSWORD, actions, is_signed_in, link_in, sign_in

OLD, NEW = "owner@example.org", "ana@example.org"


def change(client, name="Test Owner", email=OLD, current=PASSWORD):
    typed = {"name": name, "email": email, "current": current}
    return client.post(reverse("account-details"), typed, follow=True)


def details(account):
    return User.objects.values_list("name", "email").get(pk=account.pk)


def latest_activity(client, account):
    return client.get(reverse("account-activity", args=[account.pk])).context["rows"][0][2:]


@pytest.fixture
def laptop(holder):
    client = Client()
    client.force_login(holder)
    return client


def test_a_new_name_signs_nobody_out_and_sends_no_mail(desk, laptop, holder, mailbox):
    assert "Ana &lt;Berg&gt;, owner@example.org" in change(desk, " Ana  <Berg>", OLD.upper()).text
    assert is_signed_in(laptop)
    assert not mailbox.messages
    said = "Details changed: name from “Test Owner” to “Ana <Berg>”"
    assert latest_activity(desk, holder) == (said, "Ana <Berg>")


def test_a_new_address_takes_the_place_of_the_old_which_is_told(desk, laptop, holder, mailbox):
    script = Caller.of(holder)
    assert f"You now sign in as {NEW}" in change(desk, email="Ana@Example.org").text
    assert (is_signed_in(desk), is_signed_in(laptop)) == (True, False)
    assert latest_activity(desk, holder)[0] == f"Details changed: email from “{OLD}” to “{NEW}”"
    assert [sign_in(Client(), email).status_code for email in (OLD, NEW)] == [200, 302]
    assert script.send("GET", "studies/").status_code == 200
    [mail] = mailbox.wait_for(1)
    assert (mail["To"], NEW in mail.get_content()) == (OLD, True)


def test_an_address_changes_while_the_mail_server_is_away(desk, holder, mailbox):
    mailbox.stop()
    assert "could not be sent" in change(desk, email=NEW).text
    assert details(holder)[1] == NEW


def test_links_end_with_the_address_and_do_not_come_back_with_it(desk, holder, worker, mailbox):
    Client().post(reverse("request-reset"), {"email": OLD})
    links = link_in(mailbox.wait_for(1)[0]), invitation_url(holder, "http://testserver")
    assert [Client().get(link).status_code for link in links] == [200, 200]
    for email in (NEW, OLD):
        change(desk, email=email)
        assert [Client().get(link).status_code for link in links] == [404, 404]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"email": NEW, "current": "a guess"}, "This is not your password"),
        ({"email": "Stranger@Example.org"}, "stranger@example.org already has an account"),
        ({"email": "ana at home"}, "Enter a valid email address"),
        ({"name": "\u200b"}, "Give a name"),
    ],
)
def test_a_refusal_changes_nothing(desk, holder, stranger, typed, cause):
    assert cause in change(desk, **{"name": "Ana"} | typed).text
    assert (details(holder), actions(holder)) == (("Test Owner", OLD), [])
    assert is_signed_in(desk)


def test_a_request_under_way_does_not_bring_back_a_password_that_was_replaced(holder):
    accounts.change_password(None, User.objects.get(pk=holder.pk), "five other words in line")
    with pytest.raises(Refused, match="not your password"):
        accounts.change_own_details(holder, name="Ana", email=NEW, password=PASSWORD)


def test_an_administrator_changes_a_name_and_never_an_address(client, desk, holder, stranger):
    typed = {"name": "Ana Berg", "email": NEW}
    assert desk.post(reverse("colleague", args=[stranger.pk]), typed).status_code == 403
    client.force_login(stranger)
    client.post(reverse("colleague", args=[holder.pk]), typed)
    assert details(holder) == ("Ana Berg", OLD)
    assert latest_activity(desk, holder)[1] == stranger.email


def test_a_former_address_opens_no_study(desk, holder, stranger, study):
    change(desk, email=NEW)
    invited, link = colleagues.invite_colleague(stranger, OLD, "http://testserver")
    (newcomer := Client()).post(link, {"name": "Test Owner", "password": PASSWORD})
    assert (is_signed_in(newcomer), invited == holder) == (True, False)
    assert newcomer.get(reverse("study:index", args=[study.pk])).status_code == 404


def test_a_review_keeps_its_name_and_the_trail_its_head(desk, holder, study, wait):
    runs.compute(study.runs.get().pk)
    run = study.runs.get()
    for name in ("Ana Ruiz", "Ana Berg"):
        review_run(holder, run, approved=True, comment="Sound")
        head = get_head(holder, study)
        wait(days=1)
        change(desk, name, NEW)
    assert (get_head(holder, study), check_trail(holder, study, str(head))) == (head, [])

    signers = ["Ana Ruiz (now Ana Berg)", "Test Owner (now Ana Berg)"]
    holder.refresh_from_db()
    reviews = Caller.of(holder).results(f"runs/{run.pk}/reviews/")
    assert [each["reviewer"] for each in reviews] == signers
    page = desk.get(reverse("approval:index", args=[study.pk])).text
    assert f"{signers[0]} approved run 1" in page
    assert signers[1] in page
    assert provenance_of(holder, run).reviews[1].startswith(f"Approved by {signers[1]}")
