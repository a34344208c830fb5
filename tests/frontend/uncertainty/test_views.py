import json
import re
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils.html import strip_tags

import examples
from elicitation.models import Analysis
from elicitation.services import analyses, runs, studies
from tests.methods.studies import decided, document, each, heart, said
from tests.methods.uncertainty.made import panel_study
from tests.support.studies import document_of, store

AHP = {"method": "heart", "apoa": "ahp"}


def url(study, name="index", *args):
    return reverse(f"uncertainty:{name}", args=[study.pk, *args])


def computed(study):
    runs.compute(study.runs.latest("number").pk)
    return study


def analysed(study):
    analyses.compute(computed(study).runs.latest("number").analysis.pk)
    return study


def words(reply):
    assert reply.status_code == 200
    return " ".join(unescape(strip_tags(reply.text.replace("><", "> <"))).split())


@pytest.mark.parametrize("name", examples.NAMES)
def test_every_assessment_of_an_example_shows(analyst_client, owner, name):
    example = examples.load(name)
    study = analysed(studies.import_study(owner, example))
    for assessment in example.assessments:
        text = words(analyst_client.get(url(study), {"assessment": assessment.id}))
        assert "The method being wrong" in text
        assert ("Top event of the fault tree" in text) == bool(example.fault_tree)


def test_the_interval_leads_and_stands_beside_the_results(analyst_client, owner):
    study = analysed(store(owner, heart([], gtt="E")))
    text = words(analyst_client.get(url(study)))
    assert re.search(r"90% of the samples lie between 7.0\dE-03 .* and 4.\d\dE-02", text)
    assert "Panel decisions. They are taken as certain" in text
    assert "Who was on the panel" not in text
    for name in ("results:index", "results:task"):
        reply = analyst_client.get(reverse(name, args=[study.pk]), {"task": "1"})
        assert "90% interval: 7.0" in words(reply)


def test_a_figure_without_spread_is_not_called_certain(analyst_client, owner):
    study = analysed(store(owner, document("direct", [decided("hep", 0.1)])))
    text = words(analyst_client.get(url(study)))
    assert "That does not make it right" in text
    assert "90% of the samples lie" not in text
    assert "no telling how sure" in text


@pytest.mark.parametrize(("privacy", "name"), [("named", "Ana <b> (E2)"), ("pseudonymous", "E2")])
def test_influence_keeps_the_promise_of_privacy(analyst_client, owner, privacy, name):
    study = store(owner, document("direct", each("hep", [0.01, 0.04])) | {"privacy": privacy})
    study.experts.filter(code="E2").update(name="Ana <b>")
    text = words(analyst_client.get(url(analysed(study))))
    assert f"{name} 1.00E-02" in text
    assert ("Ana <" in text) == (privacy == "named")


def test_a_task_that_rests_on_one_expert_is_named(analyst_client, owner):
    study = analysed(store(owner, document("direct", [said("E1", "hep", 0.1)])))
    assert "No result for 1" in words(analyst_client.get(url(study)))


def test_progress_shows_and_then_calls_for_the_findings(analyst_client, study):
    assert "waiting their turn" in words(analyst_client.get(url(computed(study))))
    Analysis.objects.update(status="running", progress=0.4)
    assert "40%" in words(analyst_client.get(url(study, "progress", 1)))
    Analysis.objects.update(status="failed", error="It broke.")
    assert "new-results" in analyst_client.get(url(study, "progress", 1))["HX-Trigger"]
    assert analyst_client.get(url(study, "progress", 1) + "?pinned")["HX-Refresh"] == "true"
    assert "failed It broke." in words(analyst_client.get(url(study)))
    assert "on their way" in words(analyst_client.post(url(study, "analyse", 1), follow=True))
    assert Analysis.objects.get().status == "queued"


def test_a_reviewer_has_an_old_run_analysed(client, owner, reviewer, study):
    runs.request_run(owner, computed(study))
    analyses.compute(Analysis.objects.get().pk)
    client.force_login(reviewer)
    assert "Run 1 has not been analysed" in words(client.get(url(study, "index", 1)))
    assert client.get(url(study, "download", 1)).status_code == 404
    assert client.post(url(study, "analyse", 1) + "?pinned").url == url(study, "index", 1)
    analyses.compute(Analysis.objects.get().pk)
    assert json.loads(client.get(url(study, "download", 1)).text)["uncertainty"]["seed"] == 1
    assert client.post(url(study, "sampling"), {"samples": 500, "seed": 7}).status_code == 403


def test_samples_and_seed_are_kept_with_the_study(analyst_client, study):
    refused = analyst_client.post(url(study, "sampling"), {"samples": 5, "seed": 7})
    assert 'value="7"' in refused.text
    assert "sampling" not in document_of(study).model_fields_set
    analyst_client.post(url(study, "sampling"), {"samples": 500, "seed": 7})
    text = words(analyst_client.get(url(analysed(study))))
    assert "each of 500 samples" in text
    assert "The seed is 7" in text


def test_a_study_without_results_says_what_will_come(analyst_client, study):
    assert "Nothing to analyse yet" in words(analyst_client.get(url(study)))


def test_queries_do_not_grow_with_tasks_or_experts(analyst_client, owner):
    counts = []
    for size in (2, 9):
        study = analysed(store(owner, panel_study(AHP, tasks=size, weights=range(1, size + 1))))
        with CaptureQueriesContext(connection) as queries:
            assert "AHP, column mean (used)" in words(analyst_client.get(url(study)))
        counts.append(len(queries))
    assert counts[0] == counts[1]
