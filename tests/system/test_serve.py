"""Starting, stopping and restarting the server."""

import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.processes import Process, eventually, free_port, is_listening


def test_a_first_start_prints_a_setup_link_and_serves_it_strictly(server):
    page = server.request("GET", server.setup_link.removeprefix(server.url))
    assert page.status_code == 200
    assert page.headers["Referrer-Policy"] == "strict-origin"
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert server.request("GET", "/healthz").status_code == 200


def test_an_unknown_host_is_refused_and_logged_without_the_link(server):
    headers = {"Host": "elsewhere.example"}
    assert server.request("GET", "/e/k3Y-secret/", headers=headers).status_code == 400
    assert "elsewhere.example" in server.log
    assert "k3Y-secret" not in server.log


def test_on_another_address_it_answers_to_any_name(new_installation):
    server = new_installation()
    server.start("--host", "127.0.0.2")
    assert server.request("GET", "/", headers={"Host": "laptop.example"}).status_code == 302


def analysed(server, run_id, token):
    run = server.finished_run(run_id, token)
    return "uncertainty" in run["result"] and run


@pytest.mark.parametrize("stop", [Process.interrupt, Process.stop])
def test_it_stops_cleanly_and_the_data_survives(server, stop):
    token = server.token()
    run_id = server.request_run(server.import_example("single-task", token), token)
    before = eventually(lambda: analysed(server, run_id, token), "the uncertainty analysis")
    link, greeting = server.setup_link, server.log

    assert stop(server.web) == 0
    assert server.log == greeting
    assert greeting.startswith("Hepwise is running at")
    assert not is_listening(server.port)

    server.start()
    assert server.finished_run(run_id, token) == before
    assert server.setup_link == link


def test_a_killed_supervisor_leaves_no_server_behind(server):
    server.web.stop(signal.SIGKILL)
    eventually(lambda: not is_listening(server.port), "the port to be released")


def test_a_second_server_refuses_the_same_port(server):
    done = server.run("serve", "--port", server.port)
    assert done.returncode == 2
    assert f"port {server.port} is already in use" in done.stderr


def test_an_unreachable_database_is_named_without_its_password(new_installation):
    url = f"postgresql://ann:hunter2@127.0.0.1:{free_port()}/hepwise"
    done = new_installation(DATABASE_URL=url).run("serve", "--port", 0)
    assert done.returncode == 2
    assert done.stderr.startswith("hepwise: cannot use the database in DATABASE_URL")
    assert "hunter2" not in done.stderr


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_simultaneous_first_starts_migrate_once(request, new_installation, database):
    url = request.getfixturevalue("postgres_url") if database == "postgresql" else ""
    hepwise = new_installation(DATABASE_URL=url)
    with ThreadPoolExecutor() as pool:
        tokens = set(pool.map(hepwise.token, [f"analyst{n}@example.org" for n in range(3)]))
    assert len(tokens) == 3
