import json
from datetime import timedelta

import pytest
from celery.canvas import Signature
from django.utils import timezone

from elicitation import tasks
from elicitation.errors import NotFound, Refused
from elicitation.models import Analysis
from elicitation.selectors.runs import get_analysis
from elicitation.services import analyses, decisions, jobs, runs
from elicitation.tokens import digest
from methods.questions import Key
from tests.support.triggers import triggers_lifted


@pytest.fixture
def run(study):
    runs.compute(study.runs.get().pk)
    return study.runs.get()


def analysed(run):
    analyses.compute(Analysis.objects.get(run=run).pk)
    return Analysis.objects.get(run=run)


def test_a_finished_run_queues_its_analysis_apart(
    study, monkeypatch, django_capture_on_commit_callbacks
):
    sent = []
    monkeypatch.setattr(Signature, "apply_async", lambda s, queue: sent.append((s.task, queue)))
    with django_capture_on_commit_callbacks(execute=True):
        runs.compute(study.runs.get().pk)
    assert sent == [("elicitation.tasks.analyse_run", "long")]
    assert (study.runs.get().status, Analysis.objects.get().status) == ("done", "queued")


def test_it_is_done_once_is_on_record_and_leaves_the_run_alone(study, run):
    before = study.runs.values().get()
    analysis = analysed(run)
    interval = json.loads(analysis.result)["assessments"]["heart"]["tasks"]["2"]
    assert interval["p95"] == pytest.approx(0.045, rel=0.005)
    assert (analysis.status, analysis.progress) == ("done", 1)
    assert analysed(run).finished_at == analysis.finished_at
    entry = study.audit_entries.get(action="uncertainty.done")
    assert entry.after == {"input": run.input_hash, "result": digest(analysis.result)}
    assert study.runs.values().get() == before


def test_a_superseded_run_is_skipped_until_someone_asks(owner, reviewer, study, run):
    decisions.decide(owner, study, {Key("heart", "2", "gtt"): "A"})
    assert analysed(run).status == "skipped"
    analyses.request_analysis(reviewer, run)
    analyses.request_analysis(reviewer, run)
    interval = json.loads(analysed(run).result)["assessments"]["heart"]["tasks"]["2"]
    assert interval["p50"] == pytest.approx(0.02, rel=0.005)
    assert study.audit_entries.filter(action="uncertainty.requested").count() == 1


def test_a_stranger_can_neither_see_nor_ask(stranger, run):
    assert get_analysis(stranger, run) is None
    with pytest.raises(NotFound):
        analyses.request_analysis(stranger, run)


def test_an_unfinished_run_cannot_be_analysed(owner, study):
    with pytest.raises(Refused, match="Run 1 has no result"):
        analyses.request_analysis(owner, study.runs.get())


def test_a_failure_is_stored_and_can_be_tried_again(owner, run, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(analyses, "analyse", lambda *_, **__: 1 / 0)
        failed = analysed(run)
    assert failed.status == "failed"
    assert failed.error == "The uncertainty could not be computed: division by zero"
    analyses.request_analysis(owner, run)
    assert (analysed(run).status, analysed(run).error) == ("done", "")


def test_a_report_stores_the_progress_and_renews_the_lease(run):
    assert jobs.claim(run.analysis)
    Analysis.objects.update(started_at=timezone.now() - 2 * jobs.LEASE)
    jobs.reporter(run.analysis)(0.25)
    assert not jobs.claim(run.analysis)
    assert Analysis.objects.get().progress == 0.25


@pytest.mark.parametrize(
    ("status", "silent_minutes", "attempts", "then"),
    [
        ("queued", 0, 0, "done"),
        ("running", 0, 1, "running"),
        ("running", 5, 1, "done"),
        ("running", 5, jobs.ATTEMPTS, "failed"),
    ],
)
def test_the_sweep_takes_up_what_was_lost(worker, study, status, silent_minutes, attempts, then):
    heard = timezone.now() - timedelta(minutes=silent_minutes)
    unfinished = {"status": status, "reported_at": heard, "finished_at": None}
    with triggers_lifted():
        Analysis.objects.update(attempts=attempts, **unfinished)
    tasks.sweep()
    assert Analysis.objects.get().status == then
