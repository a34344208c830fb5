"""PostgreSQL and Redis. A test gets a database and a Redis server that nothing else uses."""

import shutil
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest

from tests.support.processes import Process, free_port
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


@pytest.fixture
def redis(tmp_path_factory):
    if not shutil.which("redis-server"):
        pytest.skip("needs Redis: put redis-server on the PATH")
    server = Redis(tmp_path_factory.mktemp("redis"))
    server.start()
    yield server
    server.stop()
