"""PostgreSQL and Redis. A test gets a database and a Redis server that nothing else uses."""

import os
import pwd
import shutil
import signal
import tempfile
import uuid
from pathlib import Path
from urllib.parse import quote, urlsplit

import psycopg
import pytest
from redis import Redis as RedisClient

from tests.support.processes import Process, free_port, run
from tests.support.settings import ON_POSTGRES, POSTGRES_URL


def require_postgres():
    try:
        psycopg.connect(POSTGRES_URL, connect_timeout=5).close()
    except psycopg.OperationalError:
        pytest.skip("needs PostgreSQL: start it, or name a server in TEST_POSTGRES_URL")


@pytest.fixture(scope="session")
def django_db_modify_db_settings():
    """pytest-django calls this before it creates the test database."""
    if ON_POSTGRES:
        require_postgres()


@pytest.fixture
def postgres_url():
    """The address of a new, empty database."""
    require_postgres()
    name = f"hepwise_test_{uuid.uuid4().hex}"
    server = urlsplit(POSTGRES_URL)
    with psycopg.connect(POSTGRES_URL, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        yield f"postgresql://{server.netloc}/{name}?{server.query}"
        admin.execute(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


class Cluster:
    """A PostgreSQL server of the test's own, which it may therefore stop."""

    def __init__(self, programs, folder, fsync="off"):
        self._programs, self._folder, self._fsync = programs, folder, fsync
        self._options = {"cwd": folder, "env": {"LC_ALL": "C"}}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            os.chown(folder, nobody.pw_uid, nobody.pw_gid)
            self._options |= {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        self.port = free_port()
        self.process = None

    def create(self, user="hepwise", password="for-tests", database="hepwise"):
        """Set the server up with one empty database, and start it."""
        (self._folder / "password").write_text(password)
        (self._folder / "password").chmod(0o644)
        options = "--auth=scram-sha-256", "--pwfile=password", "--encoding=UTF8", "--no-sync"
        done = run(self._programs / "initdb", *options, "--username", user, "data", **self._options)
        assert done.returncode == 0, done.stderr
        self.start()
        server = f"postgresql://{user}:{quote(password, safe='')}@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as admin:
            admin.execute(f"CREATE DATABASE {database}")
        self.url = f"{server}/{database}"
        return self

    def start(self):
        # Without fsync, commits still outlive the processes, which is all that a test can end.
        command = [self._programs / "postgres", "-D", "data", "-p", self.port]
        command += [
            f"--fsync={self._fsync}",
            "--listen_addresses=127.0.0.1",
            "--unix_socket_directories=",
        ]
        self.process = Process(command, self._folder / "postgres.log", **self._options)
        self.process.wait_for_output("ready to accept connections")

    def crash(self):
        """End it with no checkpoint, so that the next start must recover from its log."""
        if self.process:
            self.process.stop(signal.SIGQUIT)


def postgres_programs():
    """The folder of PostgreSQL's server programs, if there is one."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    named = [run("pg_config", "--bindir").stdout.strip()] if shutil.which("pg_config") else []
    folders = [*debian, *named, *os.get_exec_path()]
    if initdb := shutil.which("initdb", path=os.pathsep.join(map(str, folders))):
        return Path(initdb).resolve().parent
    return None


@pytest.fixture
def cluster():
    """Call its ``create`` first."""
    if not (programs := postgres_programs()):
        pytest.skip("needs PostgreSQL's server programs: put initdb or pg_config on the PATH")
    with tempfile.TemporaryDirectory(prefix="hepwise-cluster-") as folder:  # pytest's is private
        server = Cluster(programs, Path(folder))
        yield server
        server.crash()


class Redis:
    """A Redis server that keeps nothing, so a restart loses every message."""

    def __init__(self, folder):
        self._folder = folder
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        self.process = Process(command, self._folder / "redis.log", cwd=self._folder)
        self.process.wait_for_output("Ready to accept connections")

    def stop(self):
        self.process.kill()

    def client(self):
        return RedisClient.from_url(self.url)


@pytest.fixture
def redis(tmp_path_factory):
    if not shutil.which("redis-server"):
        pytest.skip("needs Redis: put redis-server on the PATH")
    server = Redis(tmp_path_factory.mktemp("redis"))
    server.start()
    yield server
    server.stop()
