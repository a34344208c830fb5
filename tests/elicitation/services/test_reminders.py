from datetime import timedelta

import pytest
from django.utils import timezone

from elicitation import tasks
from elicitation.addresses import Person
from elicitation.errors import Refused
from elicitation.links import link_url
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, experts, invitations, reminders, rounds
from tests.support.studies import answer

NAMES = ("unopened", "opened", "drafting", "done", "declined")
DUE = [f"{name}@example.org" for name in NAMES[:3]]


@pytest.fixture
def five(worker, mailbox, client, owner, study):
    experts.add_experts(owner, study, [Person(name, f"{name}@example.org") for name in NAMES])
    study.experts.filter(name__in=NAMES[2:4]).update(consented_at=timezone.now())
    panel = list(study.experts.filter(name__in=NAMES))
    invitations.invite(owner, study, panel, origin="http://testserver", by_mail=False)
    _, opened, drafting, done, _ = panel
    client.get(link_url(opened.links.get()))
    answers.save_draft(drafting, get_questionnaire(drafting).slots[0].address, {"EPC2": "10"})
    answer(done, {"EPC2": "50", "EPC15": "0"})
    study.experts.filter(name="declined").update(declined_at=timezone.now())
    return panel


def recipients(mailbox):
    return [message["To"] for message in mailbox.messages]


def schedule(study, opened_days_ago):
    study.rounds.update(remind_every=3, opened_at=timezone.now() - timedelta(opened_days_ago))


def test_reminding_five_twice_mails_each_of_three_once(five, mailbox, owner, study):
    reminders.remind(owner, study)
    reminders.remind(owner, study)
    assert recipients(mailbox) == DUE
    assert mailbox.messages[0]["Subject"] == "Reminder: Mooring"


def test_one_expert_is_reminded(five, mailbox, owner, study):
    reminders.remind(owner, study, five[1:2])
    assert recipients(mailbox) == DUE[1:2]


def test_the_sweep_keeps_to_the_schedule(five, mailbox, study):
    schedule(study, opened_days_ago=2)
    tasks.sweep()
    assert recipients(mailbox) == []
    schedule(study, opened_days_ago=3)
    tasks.sweep()
    tasks.sweep()
    assert recipients(mailbox) == DUE


def test_a_sweep_that_is_overtaken_sends_nothing(five, mailbox, study, monkeypatch):
    """The second sweep runs after the first has found the round due, and before it has the lock."""
    schedule(study, opened_days_ago=3)
    acting = reminders.acting

    def overtaken(*arguments):
        monkeypatch.setattr(reminders, "acting", acting)
        tasks.sweep()
        return acting(*arguments)

    monkeypatch.setattr(reminders, "QUIET", timedelta(0))
    monkeypatch.setattr(reminders, "acting", overtaken)
    tasks.sweep()
    assert recipients(mailbox) == DUE


def test_a_closed_round_reminds_nobody(five, mailbox, owner, study):
    schedule(study, opened_days_ago=3)
    rounds.close_round(owner, study)
    tasks.sweep()
    with pytest.raises(Refused, match="only while a round is open"):
        reminders.remind(owner, study)
    assert recipients(mailbox) == []
