import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from elicitation.links import link_url
from elicitation.models import Link, Mail
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services.answers import save_draft
from tests.support.studies import answer


def panel(study):
    return reverse("panel:index", args=[study.pk])


def test_links_to_copy_are_for_analysts_alone(analyst_client, study, reviewer):
    reply = analyst_client.post(panel(study), {"people": "Chief engineer"}, follow=True)
    url = link_url(Link.objects.get())
    assert url in reply.text
    analyst_client.force_login(reviewer)
    shown = analyst_client.get(panel(study)).text
    assert "Chief engineer" in shown
    assert url not in shown


def test_invitations_by_mail(worker, mailbox, analyst_client, study):
    fields = {"people": "a@example.org\nBosun\nA@example.org", "by_mail": "1"}
    reply = analyst_client.post(panel(study), fields, follow=True)
    assert [message["To"] for message in mailbox.wait_for(1)] == ["a@example.org"]
    for words in ("Mail sent", "1 link is ready to copy", "not added again: a@example.org"):
        assert words in reply.text


def test_a_bad_address_keeps_the_list_and_seats_nobody(analyst_client, study):
    reply = analyst_client.post(panel(study), {"people": "a@example.org\nb@@example"})
    assert "Line 2" in reply.text
    assert "a@example.org\nb@@example" in reply.text
    assert study.experts.count() == 2


def test_the_analyst_sees_who_has_answered(analyst_client, study):
    first, second = study.experts.all()
    answer(first, {"EPC2": "50", "EPC15": "0"})
    save_draft(second, get_questionnaire(second).slots[0].address, {"EPC2": "10"})
    seats = analyst_client.get(panel(study)).context["seats"]
    assert [(seat.progress, seat.submitted, seat.drafted) for seat in seats] == [
        ("submitted", 1, 0),
        ("started", 0, 1),
    ]


def test_details_are_edited(analyst_client, study, expert):
    fields = {"name": "Pilot", "years": "12", "education": "Licence"}
    analyst_client.post(reverse("panel:seat", args=[study.pk, expert.pk]), fields)
    expert.refresh_from_db()
    assert (expert.name, expert.years, expert.education) == ("Pilot", 12, "Licence")


def test_a_past_date_seats_nobody(analyst_client, study):
    reply = analyst_client.post(panel(study), {"people": "Bosun", "last_day": "2020-01-01"})
    assert "today or later" in reply.text
    assert study.experts.count() == 2


@pytest.mark.parametrize("action", ["revoke", "reissue", "remove"])
def test_ending_a_link_asks_first(analyst_client, study, expert, action):
    analyst_client.post(reverse("panel:invite", args=[study.pk]))
    url, link = reverse(f"panel:{action}", args=[study.pk, expert.pk]), expert.links.get()
    assert "Cancel" in analyst_client.get(url).text
    assert Link.objects.get(pk=link.pk).works
    assert analyst_client.post(url, follow=True).status_code == 200
    assert not Link.objects.get(pk=link.pk).works


def test_a_failed_mail_shows_its_cause_and_is_retried(worker, mailbox, analyst_client, study):
    analyst_client.post(panel(study), {"people": "a@example.org", "by_mail": "1"})
    Mail.objects.update(status="failed", error="550 No such box", sent_at=None)
    shown = analyst_client.get(panel(study), {"state": "failed"})
    assert "550 No such box" in shown.text
    assert len(shown.context["shown"]) == 1
    for _ in range(2):
        analyst_client.post(reverse("panel:retry", args=[study.pk]))
    assert len(mailbox.messages) == 2


def test_a_rule_is_previewed_before_it_is_saved(analyst_client, study):
    study.experts.filter(code="E1").update(years=12)
    url, rule = reverse("panel:weights", args=[study.pk]), {"way": "rule", "years": "0 = 1\n10 = 3"}
    reply = analyst_client.post(url, rule | {"preview": "1"})
    assert [row.percent for row in reply.context["rows"]] == [75, 25]
    assert "Lowest points for years" in reply.text
    assert "Reason: This field is required" in analyst_client.post(url, rule).text
    assert [expert.weight for expert in study.experts.all()] == [1, 1]
    analyst_client.post(url, rule | {"reason": "Sea time matters"})
    assert [expert.weight for expert in study.experts.all()] == [3, 1]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"position": "Master = 2\nCadet = 0"}, "Line 2"),
        ({"position": "Master"}, "Line 1"),
        ({"years": "5 = 1"}, "from 0 years"),
        ({"education": "A = 1\na = 2"}, "more than once"),
        ({}, "must give points"),
    ],
)
def test_a_bad_rule_is_explained(analyst_client, study, fields, cause):
    url = reverse("panel:weights", args=[study.pk])
    assert cause in analyst_client.post(url, {"way": "rule", "reason": "Why", **fields}).text


def test_weights_and_exclusions_show_in_results(worker, analyst_client, study):
    first, second = study.experts.all()
    fields = {f"weight-{first.pk}": "2", f"weight-{second.pk}": "1", "reason": "Most senior"}
    analyst_client.post(reverse("panel:weights", args=[study.pk]), {"way": "hand", **fields})
    analyst_client.post(reverse("panel:exclude", args=[study.pk, second.pk]), {"reason": "Vendor"})
    table = analyst_client.get(reverse("results:index", args=[study.pk])).context["panel"]
    assert [[cell.value for cell in row] for row in table.rows] == [
        ["E1", 2, 1, "Counted", "Most senior"],
        ["E2", 1, 0, "Excluded", "Vendor"],
    ]


def test_queries_do_not_grow_with_the_panel(analyst_client, study):
    def queries(people):
        analyst_client.post(panel(study), {"people": people}, follow=True)
        with CaptureQueriesContext(connection) as made:
            analyst_client.get(panel(study))
        return len(made)

    assert queries("Bosun") == queries("\n".join(f"e{n}@example.org" for n in range(197)))
    assert study.experts.count() == 200
