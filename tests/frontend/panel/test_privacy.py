import pytest
from django.urls import reverse

from elicitation.errors import Refused
from elicitation.models import Privacy
from elicitation.services import accounts, experts, invitations, privacy, studies
from tests.support.studies import answer

DETAILS = {
    "name": "Zebedee",
    "email": "zq@example.org",
    "position": "Harbour pilot",
    "education": "Nautical college",
    "years": 67.125,  # which the seconds of no timestamp can match
}


def leaks(*texts):
    return {field for field, value in DETAILS.items() if any(str(value) in text for text in texts)}


def test_the_choice_is_free_until_a_link_exists(owner, study, expert):
    for choice in (Privacy.PSEUDONYMOUS, Privacy.NAMED, Privacy.PSEUDONYMOUS):
        privacy.set_privacy(owner, study, choice)
    invitations.invite(owner, study, [expert], origin="http://testserver", by_mail=False)
    with pytest.raises(Refused, match="cannot be taken back"):
        privacy.set_privacy(owner, study, Privacy.NAMED)


def test_the_promise_holds_everywhere(worker, analyst_client, owner, study, expert):
    def published():
        pages = [
            reverse(name, args=[study.pk, *number]) + "?task=1"
            for name in ("results:index", "results:task")
            for number in ([], [old.number])
        ]
        api = [f"/api/v1/studies/{study.pk}/export/", f"/api/v1/runs/{old.pk}/"]
        replies = [analyst_client.get(url, headers=bearer) for url in pages + api]
        assert {reply.status_code for reply in replies} == {200}
        return [reply.text for reply in replies]

    bearer = {"Authorization": f"Bearer {accounts.create_token(owner.email)}"}
    experts.describe_expert(owner, expert, **DETAILS)
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    old = study.runs.latest("number")
    assert leaks(*published()) == DETAILS.keys() - {"email"}

    for choice in ("pseudonymous", "named"):
        reply = analyst_client.post(reverse("panel:privacy", args=[study.pk]), {"privacy": choice})
    assert "cannot be taken back" in reply.text
    assert not leaks(*published())
    copy = studies.import_file(owner, studies.export_study(owner, study).encode())
    with pytest.raises(Refused):
        privacy.set_privacy(owner, copy, Privacy.NAMED)
