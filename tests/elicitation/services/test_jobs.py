from datetime import timedelta

import pytest
from django.db import OperationalError
from django.utils import timezone

from elicitation.models import Run
from elicitation.services import jobs
from tests.support.processes import eventually


@pytest.fixture
def claimed(study):
    run = study.runs.get()
    assert jobs.claim(run)
    return run


def test_a_slow_job_keeps_its_lease(transactional_db, claimed, monkeypatch):
    Run.objects.update(started_at=timezone.now() - 2 * jobs.LEASE)

    def work():
        eventually(lambda: Run.objects.get().reported_at, "a sign of life")
        return {}

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "LEASE", timedelta(seconds=0.1))
        assert jobs.attempt(claimed, work, "It failed")["status"] == "done"
    assert not jobs.claim(claimed)


def test_a_database_that_is_away_does_not_fail_the_job(claimed):
    def work():
        raise OperationalError

    with pytest.raises(OperationalError):
        jobs.attempt(claimed, work, "It failed")
