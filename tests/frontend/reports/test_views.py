import hashlib

import pytest
from django.urls import reverse

from elicitation.models import Privacy, ReportFile
from elicitation.services import decisions, experts, privacy
from elicitation.services.reviews import review_run
from methods.questions import Key
from tests.support.studies import answer


@pytest.fixture
def make(worker, analyst_client, owner, study, expert):
    """Ask for a file of the latest run, and return its address."""
    experts.describe_expert(owner, expert, name="Müller", email="", position="", years=None)
    answer(expert, {"EPC2": "50", "EPC15": "0"})

    def make_(ending):
        number = study.runs.latest("number").number
        analyst_client.post(reverse("reports:make", args=[study.pk, number]), {"format": ending})
        return reverse("reports:download", args=[study.pk, ReportFile.objects.first().pk])

    return make_


def test_a_file_is_made_listed_and_its_download_audited(make, analyst_client, study):
    url = make("html")
    assert url in analyst_client.get(reverse("reports:index", args=[study.pk])).text
    file = analyst_client.get(url)
    assert "attachment" in file["Content-Disposition"]
    assert all(words in file.text for words in ("1.40E-01", "Müller", "Provisional"))
    entry = study.audit_entries.get(action="report.exported")
    assert entry.after == {"file": hashlib.sha256(file.content).hexdigest()}


def test_it_says_who_approved_and_a_later_change_leaves_it_alone(
    make, analyst_client, owner, reviewer, study
):
    review_run(reviewer, study.runs.latest("number"), approved=True, comment="Checked")
    url = make("html")
    before = analyst_client.get(url).text
    assert "Approved by reviewer@example.org" in before
    decisions.decide(owner, study, {Key("heart", "2", "gtt"): "A"})
    assert analyst_client.get(url).text == before
    assert "Approved by" not in analyst_client.get(make("html")).text


@pytest.mark.parametrize("ending", ["html", "csv"])
def test_a_tightened_promise_withholds_files_with_names(make, analyst_client, owner, study, ending):
    url = make(ending)
    privacy.set_privacy(owner, study, Privacy.PSEUDONYMOUS)
    assert "may no longer be named" in analyst_client.get(url, follow=True).text
    assert "Müller" not in analyst_client.get(make(ending)).content.decode()


def test_a_reviewer_makes_files_too(make, analyst_client, reviewer):
    analyst_client.force_login(reviewer)
    assert analyst_client.get(make("csv")).status_code == 200
