"""Fifty experts submit while the parts of an installation fail. Nothing is lost or doubled."""

import socket
import sqlite3
import time
from contextlib import suppress

import pytest

from elicitation.models import Study, User
from elicitation.selectors.runs import get_standing
from tests.support.crowd import Crowd
from tests.support.processes import eventually

QUICK = {"HEPWISE_JOB_LEASE": 6}
UNFINISHED = "SELECT number FROM elicitation_run WHERE finished_at IS NULL"
RUNNING = f"{UNFINISHED} AND status = 'running'"
# Until a run has its snapshot, a later answer joins it. In a transaction, it may lock the study.
EVALUATING = f"""{RUNNING} AND input_hash <> '' AND NOT EXISTS (
    SELECT FROM pg_stat_activity
    WHERE backend_type = 'client backend' AND state <> 'idle' AND pid <> pg_backend_pid()
)"""


@pytest.fixture
def company(cluster, redis, new_installation):
    """Makes the machines of one installation, on a PostgreSQL and a Redis of the test's own."""
    urls = {"DATABASE_URL": cluster.create().url, "REDIS_URL": redis.url}
    return lambda **env: new_installation(**urls | QUICK | env)


def freeze_mid_run(process, crowd, running=RUNNING):
    """Halt a process after it has claimed a run and before it stores the result. Give the run."""
    server = crowd.servers[0]

    def caught():
        if not server.query(UNFINISHED):
            server.request_run(crowd.study, crowd.token)
        for _ in range(40):  # between looks, the process has too little time for a whole run
            process.freeze()
            with suppress(sqlite3.OperationalError):  # it was halted inside a commit
                if rows := server.query(running):
                    return rows[0][0]
            process.thaw()
            time.sleep(0.001)
        return None

    return eventually(caught, "a run to be under way")


def shown_run():
    """Runs inside the installation. The number of the run that the results page shows."""
    return get_standing(User.objects.get(), Study.objects.get()).shown.number


def test_a_company_loses_nothing_as_each_part_fails(company, cluster, redis):
    server = company()
    server.start_worker()
    server.spawn("beat")
    server.start()
    crowd = Crowd(server, tasks=4)

    with crowd.answering(0):
        freeze_mid_run(server.worker, crowd)
        server.worker.kill()
        server.start_worker()
    with crowd.answering(1):
        with redis.client() as client:
            client.flushall()
        redis.stop()
    redis.start()
    crowd.wait_for_jobs()  # Redis never heard of the last run, so beat and worker are both back
    with crowd.answering(2, outage=True):
        cluster.crash()
        assert server.request("GET", "/healthz").status_code == 503
        cluster.start()
    with crowd.answering(3, outage=True):
        server.kill_web()
        server.start()

    assert len(crowd.acknowledged) == 200
    crowd.assert_all_is_well()


def test_the_embedded_server_loses_nothing_when_it_is_killed(new_installation):
    server = new_installation(**QUICK)
    server.start()
    crowd = Crowd(server)

    with crowd.answering(0, outage=True):
        freeze_mid_run(server.web, crowd)
        server.kill_web()
        server.start()

    assert len(crowd.acknowledged) == 50
    crowd.assert_all_is_well()


def test_two_of_each_keep_one_chain_and_an_older_run_never_replaces_a_newer(company, redis):
    one, other = company(HEPWISE_JOB_LEASE=3600), company(HEPWISE_JOB_LEASE=3600)
    slow = one.spawn("worker", "--queue", "default", "--concurrency", 1)
    one.start()
    other.start()
    crowd = Crowd(one, other, tasks=3)
    crowd.all_answer(0)

    older = freeze_mid_run(slow, crowd, EVALUATING)
    with redis.client() as client:
        eventually(lambda: not client.info()["blocked_clients"], "Redis to stop serving the halted")
    crowd.answer(0, 1, other)
    other.start_worker()
    eventually(lambda: one.query(UNFINISHED) == [(older,)], "the newer run")
    slow.thaw()
    crowd.wait_for_jobs()
    last = one.query("SELECT number FROM elicitation_run ORDER BY finished_at DESC LIMIT 1")
    assert last == [(older,)]
    assert one.call(shown_run) == older + 1

    crowd.all_answer(2)
    crowd.assert_all_is_well()


def test_answers_are_taken_while_redis_hangs(new_installation, redis):
    server = new_installation(REDIS_URL=redis.url, **QUICK)
    server.start_worker()
    server.spawn("beat")
    server.start()
    crowd = Crowd(server, size=10)
    crowd.wait_for_jobs()

    redis.process.freeze()
    crowd.all_answer(0)
    assert "The broker is away" in server.web.log
    redis.process.thaw()
    crowd.assert_all_is_well()


def test_a_mail_server_that_hangs_holds_up_neither_answers_nor_results(new_installation):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        server = new_installation(EMAIL_URL=f"smtp://127.0.0.1:{silent.getsockname()[1]}", **QUICK)
        server.start()
        crowd = Crowd(server, size=100)
        tried = "SELECT id FROM elicitation_mail WHERE attempts > 0"
        eventually(lambda: server.query(tried), "the first invitations to be tried")

        crowd.answer(0, 0)
        crowd.assert_all_is_well()
        assert len(server.query(tried)) < 100
