import pytest
from django.urls import reverse

from elicitation.selectors.reviews import get_approval
from elicitation.services import runs
from elicitation.services.decisions import decide
from elicitation.services.reviews import review_run
from methods.questions import Key


@pytest.fixture
def run(study):
    runs.compute(study.runs.get().pk)
    return study.runs.get()


def verdict(owner, run):
    return get_approval(owner, run.study, run).verdict


def test_a_reviewer_approves_with_a_comment(client, reviewer, study, run):
    client.force_login(reviewer)
    url = reverse("approval:run", args=[study.pk, run.number])
    assert "required" in client.post(url, {"verdict": "approve"}).text
    page = client.post(url, {"verdict": "approve", "comment": "<Checked>"}, follow=True).text
    assert "reviewer@example.org approved run 1" in page
    assert "&lt;Checked&gt;" in page
    assert "an author" not in page
    assert study.audit_entries.get(action="run.approved").after["input"] == run.input_hash


def test_the_list_of_runs_marks_those_that_were_reviewed(analyst_client, reviewer, study, run):
    url = reverse("results:runs", args=[study.pk])
    assert "Approved on" not in analyst_client.get(url).text
    review = review_run(reviewer, run, approved=True, comment="Sound")
    day = f"{review.at.day} {review.at:%b %Y}"
    assert f"Approved on {day}" in analyst_client.get(url).text


def test_an_author_is_told_whom_to_ask(analyst_client, reviewer, study, run):
    url = reverse("approval:index", args=[study.pk])
    assert "reviewer@example.org can review this study" in analyst_client.get(url).text
    study.memberships.filter(user=reviewer).delete()
    assert "Share it with a reviewer" in analyst_client.get(url).text


def test_a_change_puts_the_approval_out_of_date_at_once(owner, reviewer, study, run):
    review_run(reviewer, run, approved=True, comment="Sound")
    decide(owner, study, {Key("heart", "2", "gtt"): "A"})
    assert verdict(owner, run) == "out-of-date"
    runs.compute(study.runs.get(number=2).pk)
    assert verdict(owner, study.runs.get(number=2)) == "out-of-date"


def test_computing_the_same_inputs_again_keeps_it(owner, reviewer, study, run):
    review_run(reviewer, run, approved=True, comment="Sound")
    again = runs.request_run(owner, study)
    assert (verdict(owner, run), verdict(owner, again)) == ("approved", "approved")


def test_only_its_reviewer_lifts_a_rejection(owner, reviewer, run):
    review_run(reviewer, run, approved=False, comment="Task 1 has no answers")
    review_run(owner, run, approved=True, comment="Good enough")
    assert verdict(owner, run) == "rejected"
    review_run(reviewer, run, approved=True, comment="Explained")
    assert verdict(owner, run) == "approved"
