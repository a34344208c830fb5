"""A lost broker loses no job."""

import psycopg
import pytest
from redis import Redis

from tests.support.processes import eventually


@pytest.fixture
def stranded(new_installation, redis):
    """A server, a token, and a run that was requested while Redis was down."""
    server = new_installation(REDIS_URL=redis.url)
    server.start()
    token = server.token()
    study_id = server.import_example("single-task", token)
    redis.stop()
    return server, token, server.request_run(study_id, token)


def test_a_starting_worker_finds_what_redis_never_heard_of(stranded, redis):
    server, token, run_id = stranded
    server.start_worker()
    server.worker.wait_for_output("Cannot connect")
    redis.start()
    assert server.finished_run(run_id, token)["status"] == "done"
    assert server.worker.stop() == 0


def test_so_does_the_embedded_worker(stranded):
    server, token, run_id = stranded
    server.web.stop()
    del server.env["REDIS_URL"]
    server.start()
    assert server.finished_run(run_id, token)["status"] == "done"


def test_beat_queues_a_sweep(new_installation, redis):
    beat = new_installation(REDIS_URL=redis.url).spawn("beat")
    with Redis.from_url(redis.url) as client:
        message = eventually(lambda: client.lpop("default"), "a message")
    assert b"elicitation.tasks.sweep" in message
    assert beat.stop() == 0


def test_dropped_connections_are_replaced(start_server, postgres_url, redis):
    server = start_server("company")
    token = server.token()
    study_id = server.import_example("single-task", token)
    server.finished_run(server.request_run(study_id, token), token)

    redis.stop()
    redis.start()
    with psycopg.connect(postgres_url) as database:
        database.execute(
            "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity"
            " WHERE datname = current_database() AND pid <> pg_backend_pid()"
        )
    assert server.finished_run(server.request_run(study_id, token), token)["status"] == "done"
