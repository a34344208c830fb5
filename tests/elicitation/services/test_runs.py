import json
from datetime import timedelta

import pytest
from django.utils import timezone

import methods
from elicitation import tasks
from elicitation.errors import Refused
from elicitation.models import Run
from elicitation.selectors.audit import check_trail
from elicitation.selectors.runs import get_standing
from elicitation.services import decisions, experts, jobs, runs
from methods import limits
from methods.files import dump_result
from methods.questions import Key
from tests.support.studies import answer, latest_result, small_study, store

GTT = Key("heart", "2", "gtt")


def test_results_follow_each_submission(worker, study):
    first, second = study.experts.all()
    assert latest_result(study)["tasks"]["1"]["hep"] is None
    assert latest_result(study)["total"] is None

    answer(first, {"EPC2": "50", "EPC15": "0"})
    assert latest_result(study)["total"] == pytest.approx(0.02 * 6 + 0.02)

    answer(second, {"EPC2": "10", "EPC15": "100"})
    assert latest_result(study)["total"] == pytest.approx(0.02 * 4 * 2 + 0.02)


def test_a_run_keeps_its_snapshot_and_can_be_recomputed(worker, owner, study):
    before = study.runs.values().get()
    decisions.decide(owner, study, {GTT: "A"})
    assert study.runs.values().get(number=1) == before
    recomputed = dump_result(methods.evaluate(methods.read_study(before["snapshot"])))
    assert recomputed == json.loads(before["result"])
    assert latest_result(study)["tasks"]["2"]["hep"] == 0.55


def test_a_snapshot_holds_no_personal_details(worker, owner):
    study = store(owner, small_study(experts=[{"id": "E1", "position": "Pilot"}]))
    details = {"name": "Ana", "email": "ana@example.org", "position": "Master", "years": 3}
    experts.describe_expert(owner, study.experts.get(), **details)
    runs.request_run(owner, study)
    kept = repr([*study.runs.values(), *study.audit_entries.values()])
    assert not [word for word in ("Pilot", "Ana", "ana@", "Master") if word in kept]


def test_a_burst_of_changes_makes_one_run(owner, study):
    for kind in "ABC":
        decisions.decide(owner, study, {GTT: kind})
    runs.compute(study.runs.get().pk)
    assert latest_result(study)["tasks"]["2"]["hep"] == 0.16


def test_a_requested_run_is_of_that_moment_and_never_replaces_a_newer_one(owner, study):
    older = runs.request_run(owner, study)
    decisions.decide(owner, study, {GTT: "A"})
    newer = study.runs.latest("number")
    runs.compute(newer.pk)
    runs.compute(older.pk)
    older.refresh_from_db()
    assert json.loads(older.result)["assessments"]["heart"]["tasks"]["2"]["hep"] == 0.02
    assert get_standing(owner, study).shown == newer


def test_computing_twice_changes_nothing(study):
    run = study.runs.get()
    runs.compute(run.pk)
    finished = study.runs.values().get()
    runs.compute(run.pk)
    assert study.runs.values().get() == finished
    assert study.audit_entries.filter(action="run.done").count() == 1


@pytest.mark.parametrize(
    ("status", "minutes_ago", "attempts", "then"),
    [
        ("queued", 0, 0, "done"),
        ("running", 0, 1, "running"),
        ("running", 5, 1, "done"),
        ("running", 5, jobs.ATTEMPTS, "failed"),
    ],
)
def test_the_sweep_takes_up_what_was_lost(worker, study, status, minutes_ago, attempts, then):
    started = timezone.now() - timedelta(minutes=minutes_ago)
    lost = Run.objects.create(
        study=study, number=2, status=status, started_at=started, attempts=attempts
    )
    tasks.sweep()
    lost.refresh_from_db()
    assert lost.status == then


def test_a_failure_is_stored_and_the_last_result_stays(owner, study):
    runs.compute(study.runs.get().pk)
    broken = Run.objects.create(study=study, number=2, input_hash="0", snapshot="{")
    runs.compute(broken.pk)
    standing = get_standing(owner, study)
    assert (standing.shown.number, standing.newer.status) == (1, "failed")
    assert "could not be computed" in standing.newer.error


def test_a_run_whose_snapshot_cannot_be_taken_fails_and_makes_way(owner, study):
    study.assessments.update(options={"table": "lost"})
    runs.compute(study.runs.get().pk)
    failed = get_standing(owner, study).newer
    assert (failed.status, failed.input_hash) == ("failed", "")
    assert "table" in failed.error
    assert check_trail(owner, study) == []

    study.assessments.update(options={})
    runs.compute(runs.request_run(owner, study).pk)
    assert get_standing(owner, study).shown.number == 2


def test_a_submission_past_the_limit_is_refused_and_its_draft_kept(study, expert, monkeypatch):
    monkeypatch.setattr(limits, "JUDGEMENTS", study.judgements.count() + 1)
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    with pytest.raises(Refused, match=f"the limit is {limits.JUDGEMENTS}"):
        answer(expert, {"EPC2": "60", "EPC15": "0"})
    assert (study.judgements.count(), expert.drafts.count()) == (limits.JUDGEMENTS, 1)
