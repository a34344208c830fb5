"""Real ``hepwise serve`` processes, used as an administrator and a script would use them."""

import json as jsonlib
import re
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPMessage

import psycopg
import pytest

import examples
import methods
from tests.support import processes
from tests.support.processes import HEPWISE, PATIENCE, Process, eventually

SECRET_KEY = "company mode needs a key of fifty characters, and this one is for tests"


@dataclass(frozen=True)
class Reply:
    status_code: int
    headers: HTTPMessage
    content: bytes

    @property
    def text(self):
        return self.content.decode()

    def json(self):
        return jsonlib.loads(self.content)


class Server:
    """One installation: a data folder, an environment, and the processes that run on them."""

    def __init__(self, folder, program=HEPWISE, **env):
        self.folder = folder
        self.program = program
        self.data_dir = folder / "data"
        if env.get("DATABASE_URL") and env.get("REDIS_URL"):
            env.setdefault("SECRET_KEY", SECRET_KEY)
        self.env = processes.user_environment(**{"HEPWISE_DATA_DIR": self.data_dir} | env)
        self.port = 0
        self.processes = []

    def start(self, *options):
        """Serve on a free port, or after a stop on the same port again."""
        self.web = self.spawn("serve", "--port", self.port, *options)
        self.web.wait_for_output("Ctrl+C")
        self.url, port = re.findall(r"(http://127\.0\.0\.\d+:(\d+))", self.web.log)[0]
        self.port = int(port)

    def start_worker(self):
        self.worker = self.spawn("worker", "--concurrency", 2)

    def kill_web(self):
        """Kill the web server, and wait until its port is free for ``start``."""
        self.web.kill()
        eventually(lambda: not processes.is_listening(self.port), "the port to be released")

    def spawn(self, *arguments):
        """Start a command of this installation that goes on running."""
        log_path = self.folder / f"{len(self.processes)}-{arguments[0]}.log"
        process = Process([*self.program, *arguments], log_path, env=self.env, cwd=self.folder)
        self.processes.append(process)
        return process

    def run(self, *arguments, **options):
        """Run a command of this installation to its end."""
        return processes.run(*self.program, *arguments, env=self.env, cwd=self.folder, **options)

    def succeed(self, *arguments, **options):
        """Run a command that must succeed, and give what it printed."""
        done = self.run(*arguments, **options)
        assert done.returncode == 0, (done.stdout, done.stderr)
        return done.stdout

    def call(self, function, *arguments):
        """Call a function of a test module inside this installation. JSON goes in and out."""
        call = f"{function.__name__}(*json.loads({jsonlib.dumps(arguments)!r}))"
        script = f"import json, {function.__module__} as module; print(json.dumps(module.{call}))"
        return jsonlib.loads(self.succeed("shell", "--verbosity", 0, "--command", script))

    def query(self, sql):
        """Rows straight from the database, whether or not any process is running."""
        if url := self.env.get("DATABASE_URL"):
            database = psycopg.connect(url, password=self.env.get("PGPASSWORD"), autocommit=True)
        else:
            database = sqlite3.connect(self.data_dir / "hepwise.sqlite3", isolation_level=None)
        with closing(database):
            return database.execute(sql).fetchall()

    def close(self):
        for process in self.processes:
            process.kill()

    @property
    def log(self):
        return "".join(process.log for process in self.processes)

    @property
    def setup_link(self):
        """The one-time link that the latest start printed, if any."""
        match = re.search(r"first account:\s+(\S+)", self.web.log)
        return match and match[1]

    def token(self, email="analyst@example.org"):
        return self.succeed("createtoken", email).strip()

    def request(self, method, path, body=None, headers=None):
        """One HTTP request. Redirects are not followed."""
        connection = HTTPConnection(self.url.removeprefix("http://"), timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())
        finally:
            connection.close()

    def api(self, method, path, token, json=None):
        """Call the API. ``path`` is absolute, or relative to ``/api/v1/``."""
        return self.request(
            method,
            path if path.startswith("/") else f"/api/v1/{path}",
            body=None if json is None else jsonlib.dumps(json).encode(),
            headers={"Authorization": f"Bearer {token}", "Content-Type": "application/json"},
        )

    def import_study(self, text, token):
        """Import a study document, and give the study's id."""
        reply = self.api("POST", "studies/import/", token, json=jsonlib.loads(text))
        assert reply.status_code == 201, reply.text
        return reply.json()["id"]

    def import_example(self, name, token):
        return self.import_study(methods.write_study(examples.load(name)), token)

    def request_run(self, study_id, token):
        """Ask for a run, and give its id."""
        reply = self.api("POST", f"studies/{study_id}/runs/", token)
        assert reply.status_code == 202, reply.text
        return reply.json()["id"]

    def finished_run(self, run_id, token):
        """Wait until a run is done or has failed, and give it."""

        def finished():
            run = self.api("GET", f"runs/{run_id}/", token).json()
            return run if run["status"] in {"done", "failed"} else None

        return eventually(finished, f"run {run_id}")


@pytest.fixture
def new_installation(tmp_path_factory):
    """Makes installations with nothing running yet. Keywords are environment variables."""
    installations = []

    def new(program=HEPWISE, **env):
        installations.append(Server(tmp_path_factory.mktemp("hepwise"), program, **env))
        return installations[-1]

    yield new
    for installation in installations:
        installation.close()
        print(installation.log)  # pytest shows it if the test failed


@pytest.fixture
def start_server(request, new_installation):
    """Starts servers. Company mode adds PostgreSQL, Redis and a separate worker."""

    def start(mode="embedded", **env):
        assert mode in {"embedded", "company"}
        if mode == "company":
            env["DATABASE_URL"] = request.getfixturevalue("postgres_url")
            env["REDIS_URL"] = request.getfixturevalue("redis").url
        server = new_installation(**env)
        if mode == "company":
            server.start_worker()
        server.start()
        return server

    return start


@pytest.fixture
def server(start_server):
    return start_server()
