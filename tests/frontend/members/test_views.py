import pytest
from django.urls import reverse

from elicitation.models import Role
from tests.support.studies import member


@pytest.fixture
def share(analyst_client, study):
    url = reverse("members:index", args=[study.pk])
    return lambda user, role: analyst_client.post(url, {"email": user.email, "role": role})


def roles(study):
    return dict(study.memberships.values_list("user__email", "role"))


def test_a_study_is_shared_and_handed_over(share, study, owner, stranger):
    share(stranger, "reviewer")
    assert roles(study)[stranger.email] == "reviewer"
    share(stranger, "owner")
    assert share(owner, "").url == reverse("home")
    assert roles(study) == {stranger.email: "owner"}
    assert [e.after["role"] for e in study.audit_entries.filter(action="study.shared")] == [
        "reviewer",
        "owner",
        None,
    ]


def test_the_last_owner_stays(share, study, owner):
    assert "needs an owner" in share(owner, "analyst").text
    assert roles(study) == {owner.email: "owner"}


def test_an_analyst_does_not_share(share, analyst_client, study, stranger):
    analyst_client.force_login(member(study, Role.ANALYST))
    assert share(stranger, "reviewer").status_code == 403


def test_a_study_is_handed_over_in_one_step_or_not_at_all(analyst_client, study, owner, stranger):
    def hand_to(email):
        url = reverse("members:hand-over", args=[study.pk])
        return analyst_client.post(url, {"email": email}, follow=True)

    assert "has no account" in hand_to("nobody@example.org").text
    assert "Choose a colleague" in hand_to(owner.email).text
    assert roles(study) == {owner.email: "owner"}
    assert "is handed over" in hand_to(stranger.email).text
    assert roles(study) == {owner.email: "analyst", stranger.email: "owner"}
    assert hand_to(owner.email).status_code == 403
