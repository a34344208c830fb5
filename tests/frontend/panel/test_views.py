from django.urls import reverse

from elicitation.links import link_url
from elicitation.models import Link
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


def test_details_and_weight_are_edited(analyst_client, study, expert):
    place = [study.pk, expert.pk]
    analyst_client.post(reverse("panel:seat", args=place), {"name": "Pilot", "years": "12"})
    analyst_client.post(reverse("panel:weight", args=place), {"weight": "2", "reason": "Senior"})
    expert.refresh_from_db()
    assert (expert.name, expert.years, expert.weight) == ("Pilot", 12, 2)
