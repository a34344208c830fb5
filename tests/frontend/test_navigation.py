"""The strip that says where a study stands leads from its set-up to its report."""

import re

import pytest
from django.urls import reverse

from elicitation.services import decisions
from elicitation.services.reviews import review_run
from elicitation.services.studies import import_study
from methods.files import parse_study
from methods.questions import Key
from tests.support.studies import answer, small_study

pytestmark = pytest.mark.usefixtures("worker")


def strip(client, study, name="outline:index", *args):
    page = client.get(reverse(name, args=[study.pk, *args])).text
    return re.search(r'<aside class="standing".*?</aside>', page, re.DOTALL)[0]


@pytest.fixture
def answered(study):
    for expert in study.experts.all():
        answer(expert, {"EPC2": "50", "EPC15": "0"})
    return study


def test_what_is_undecided_can_be_put_to_a_vote(analyst_client, owner):
    study = import_study(owner, parse_study(small_study(judgements=[], experts=[])))
    set_up = reverse("assessments:set-up", args=[study.pk, study.assessments.get().pk])
    assert set_up in strip(analyst_client, study)
    assert "Let the experts vote" in analyst_client.get(set_up).text
    plan = reverse("rounds:plan", args=[study.pk])
    assert "Now: Invite" in analyst_client.post(plan, {"stage": "nomination"}, follow=True).text
    assert "The experts vote on these in round 1" in analyst_client.get(set_up).text


def test_answers_are_collected_on_the_panels_page(analyst_client, study):
    assert reverse("panel:index", args=[study.pk]) in strip(analyst_client, study)
    assert "Continue" not in strip(analyst_client, study, "panel:index")


def test_the_results_lead_on_to_the_risk(analyst_client, answered):
    assert "Next: Read the results" in strip(analyst_client, answered)
    assert "Next: Judge the risk" in strip(analyst_client, answered, "results:index")


def test_a_reviewer_is_sent_to_the_review(client, reviewer, answered):
    client.force_login(reviewer)
    assert "Give your review" in strip(client, answered)


def test_the_last_step_needs_a_report_of_what_was_approved(
    analyst_client, owner, reviewer, answered
):
    run = answered.runs.latest("number")
    make = reverse("reports:make", args=[answered.pk, run.number])
    analyst_client.post(make, {"format": "html"})
    review_run(reviewer, run, approved=True, comment="Sound")
    assert "Next: Make the report" in strip(analyst_client, answered)
    analyst_client.post(make, {"format": "html"})
    assert "Every step is done" in strip(analyst_client, answered)
    files = reverse("reports:index", args=[answered.pk])
    assert "Every step is done" in analyst_client.get(files, headers={"HX-Request": "true"}).text
    decisions.decide(owner, answered, {Key("heart", "2", "gtt"): "A"})
    assert "has changed since it was approved" in strip(analyst_client, answered, "risk:index")
    assert "Every step is done" not in strip(analyst_client, answered)
