"""What can be known of the Dockerfile and the compose file without building an image."""

import json
import os
import re
import tomllib

import pytest

from tests.support.compose import Container, example_settings, read_services
from tests.support.crowd import Crowd
from tests.support.processes import PATIENCE, ROOT, eventually
from tests.support.servers import SECRET_KEY

SETTINGS = example_settings() | {"SECRET_KEY": SECRET_KEY, "POSTGRES_PASSWORD": "p@ss/w:rd#1"}


def test_the_image_has_all_that_the_wheel_is_built_from_and_nothing_else():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    rules = re.findall(r"(?m)^[^#\n]+", (ROOT / ".dockerignore").read_text())
    admitted = {rule[1:] for rule in rules if rule.startswith("!")}
    assert rules[0] == "*"
    files = project["project"]["readme"], "pyproject.toml", "requirements.txt"
    assert admitted == {*packages, *files, *project["project"]["license-files"]}


def test_the_image_runs_the_web_service_and_not_as_root():
    last_stage = (ROOT / "Dockerfile").read_text().rpartition("\nFROM ")[2]
    said = dict(re.findall(r"(?m)^(USER|CMD) (.+)", last_stage))
    assert int(said["USER"].partition(":")[0]) > 0
    assert json.loads(said["CMD"]) == read_services(SETTINGS)["web"]["command"]


def test_every_service_is_watched_and_only_the_web_is_published_to_this_machine():
    services = read_services(SETTINGS)
    assert all(each["healthcheck"]["test"] and each["restart"] for each in services.values())
    published = {name: each["ports"] for name, each in services.items() if "ports" in each}
    assert published == {"web": ["127.0.0.1:8000:8000"]}
    assert services["postgres"]["volumes"] == ["database:/var/lib/postgresql/data"]


@pytest.fixture
def containers(cluster, redis, smtp, new_installation):
    services = read_services(SETTINGS | {"EMAIL_URL": smtp.url, "HEPWISE_JOB_LEASE": 9})
    given = services["postgres"]["environment"]
    cluster.create(*(given[f"POSTGRES_{name}"] for name in ("USER", "PASSWORD", "DB")))
    addresses = {
        "postgres:5432": f"127.0.0.1:{cluster.port}",
        "redis:6379": f"127.0.0.1:{redis.port}",
    }
    ours = {name: service for name, service in services.items() if "build" in service}
    return {name: Container(each, addresses, new_installation) for name, each in ours.items()}


def test_the_services_work_together_and_long_jobs_hold_nothing_up(containers, smtp, redis):
    assert not any(each.is_healthy() for each in containers.values())
    for container in containers.values():
        container.start()
    for name, container in containers.items():
        eventually(container.is_healthy, f"{name} to be healthy")
    web = containers["web"].server
    web.succeed("check", "--deploy", "--fail-level", "WARNING")

    containers["worker-long"].process.freeze()  # as busy as a worker can be
    crowd = Crowd(web, size=5)
    crowd.all_answer(0)
    assert all(f"{SETTINGS['HEPWISE_URL']}/e/" in mail.get_content() for mail in smtp.wait_for(5))
    run = web.finished_run(web.request_run(crowd.study, crowd.token), crowd.token)
    assert run["status"] == "done"
    assert web.query("SELECT DISTINCT status FROM elicitation_analysis") == [("queued",)]
    containers["worker-long"].process.thaw()
    crowd.assert_all_is_well()

    assert_health_follows(redis, containers["worker"], containers["beat"])
    for container in containers.values():
        container.process.popen.terminate()
    assert {each.process.popen.wait(PATIENCE) for each in containers.values()} == {0}


def assert_health_follows(redis, worker, beat):
    redis.stop()
    worker.process.wait_for_output("Cannot connect")
    beat.process.wait_for_output("Couldn't apply scheduled task")
    for container in (worker, beat):
        (sign,) = container.server.data_dir.glob("*.alive")
        os.utime(sign, (0, 0))  # in place of waiting two minutes
        assert not container.is_healthy()
    redis.start()
    eventually(lambda: worker.is_healthy() and beat.is_healthy(), "both to be healthy again")
