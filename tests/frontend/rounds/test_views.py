import re

from django.urls import reverse

from elicitation.selectors.rounds import current_round

TERMS = {"day": "2099-03-01", "time": "23:59", "time_zone": "Europe/Istanbul", "message": "<Hi>"}


def post(client, study, name, **fields):
    return client.post(reverse(f"rounds:{name}", args=[study.pk]), fields, follow=True).text


def test_a_round_is_planned_opened_and_closed(analyst_client, study):
    post(analyst_client, study, "close")
    planned = post(analyst_client, study, "plan", stage="weighing")
    assert "Preview as E1" in planned
    assert "5 min" in planned
    opened = post(analyst_client, study, "index", **TERMS, open="1")
    assert "until 1 March 2099, 23:59 (Europe/Istanbul)" in opened
    assert (current_round(study).number, current_round(study).message) == (2, "<Hi>")
    assert "Plan the next round" in post(analyst_client, study, "close")


def test_a_refusal_is_explained_and_keeps_the_message(analyst_client, study):
    reply = post(analyst_client, study, "index", **TERMS | {"day": "2001-01-01"})
    assert "already passed" in reply
    assert "&lt;Hi&gt;" in reply
    assert "Close round 1 before" in post(analyst_client, study, "plan", stage="weighing")


def test_tasks_are_assigned_and_given_back(analyst_client, study, expert):
    assert "Tick some tasks" in post(analyst_client, study, "assign", task="1")
    post(analyst_client, study, "assign", task=["1", "2"], expert="E1")
    post(analyst_client, study, "assign", task="2", everyone="1")
    assert [each.task.code for each in expert.assignments.all()] == ["1"]


def test_the_round_s_time_zone_is_the_one_selected(analyst_client, study):
    page = post(analyst_client, study, "index", **TERMS | {"time_zone": "America/New_York"})
    zones = re.search(r'<select name="time_zone" id="id_time_zone">(.*?)</select>', page)[1]
    assert re.findall(r'value="([^"]*)" selected>([^<]*)', zones) == [
        ("America/New_York", "America/New York")
    ]
    assert 'value="UTC"' in zones
