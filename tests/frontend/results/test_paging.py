import json
from html import unescape

from django.urls import reverse

from benchmarks.studies import simulated_study
from elicitation.services import runs
from tests.support.studies import store


def test_many_warnings_come_a_page_at_a_time_and_none_is_lost(owner, analyst_client):
    study = store(owner, simulated_study(300, 10))
    runs.compute(runs.request_run(owner, study).pk)
    tasks = json.loads(study.runs.latest("number").result)["assessments"]["heart"]["tasks"]
    warnings = {warning for task in tasks.values() for warning in task["warnings"]}
    url = reverse("results:index", args=[study.pk])
    pages = [unescape(analyst_client.get(url, {"warnings": n}).text) for n in (1, 2, 3)]
    assert 'href="?warnings=2#more-warnings"' in pages[0]
    assert sum(warning in pages[0] for warning in warnings) <= 106 < len(warnings)
    assert all(any(warning in page for page in pages) for warning in warnings)
