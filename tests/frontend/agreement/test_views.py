import html
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from elicitation.models import Query, Role
from tests.frontend.agreement.conftest import closed
from tests.methods.studies import document, each
from tests.support.studies import member


def index(study):
    return reverse("agreement:index", args=[study.pk])


def question(study, task="1"):
    path = reverse("agreement:question", args=[study.pk])
    return f"{path}?assessment=a&task={task}&question=hep"


def ticked(text):
    return list(
        map(html.unescape, re.findall(r'name="questions" value="(.*?)"[^>]* checked', text))
    )


def test_empty_pages_teach(analyst_client, study):
    assert "Nothing to compare yet" in analyst_client.get(index(study)).text
    assert "No votes yet" in analyst_client.get(f"{index(study)}votes/").text
    assert analyst_client.get(question(study)).status_code == 404


def test_the_finding_leads_and_disputes_are_asked_again(analyst_client, weighed):
    text = analyst_client.get(index(weighed)).text
    assert "The experts disagree on 2 of 3 questions." in text
    assert "They drew closer in round 2" in text
    assert "from 1.00 to 0.67" in text
    assert "<b>Master" not in text
    analyst_client.post(index(weighed), {"questions": ticked(text)})
    [(_, task, name)] = weighed.rounds.get(number=3).only
    assert (weighed.tasks.get(pk=task).code, name) == ("1", "hep")


def test_asking_again_needs_a_tick_and_a_closed_round(analyst_client, weighed):
    ticks = ticked(analyst_client.get(index(weighed)).text)
    assert "Tick at least one." in analyst_client.post(index(weighed), {"x": ""}).text
    weighed.rounds.update(closed_at=None)
    assert "Close round 2" in analyst_client.post(index(weighed), {"questions": ticks}).text


def test_a_question_shows_every_version_and_sends_one_back(analyst_client, weighed):
    text = analyst_client.get(question(weighed)).text
    for words in ("I had missed the alarm.", "1 earlier version", "1.00E-05", "only while a"):
        assert words in text
    latest = weighed.judgements.get(round=2)
    data = {"judgement": latest.pk, f"e{latest.expert_id}-comment": "Which alarm?"}
    assert "Which alarm?" in analyst_client.post(question(weighed), data).text
    assert not Query.objects.exists()
    weighed.rounds.update(closed_at=None, opened_at=timezone.now())
    assert "Sent back to E3" in analyst_client.post(question(weighed), data, follow=True).text
    assert Query.objects.get().judgement == latest
    assert analyst_client.post(question(weighed, "2"), data).status_code == 404


def test_a_reviewer_only_reads(client, weighed):
    client.force_login(member(weighed, Role.REVIEWER))
    assert 'name="questions"' not in client.get(index(weighed)).text
    weighed.rounds.update(closed_at=None)
    text = client.get(question(weighed)).text
    assert "I had missed the alarm." in text
    assert "Send back" not in text


@pytest.mark.parametrize("path", ["", "votes/", "question/?assessment=a&task=1&question=gtt"])
def test_queries_do_not_grow_with_tasks_or_experts(analyst_client, owner, path):
    counts = []
    for size in (2, 6):
        tasks = "123456"[:size]
        said = [j for task in tasks for j in each("gtt", "EF" * (size // 2), task)]
        said += [j for task in tasks for j in each("epcs", [["EPC2"]] * size, task)]
        study = closed(owner, document("heart", said, tasks=tasks, weights=[1] * size))
        with CaptureQueriesContext(connection) as queries:
            assert analyst_client.get(index(study) + path).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]
