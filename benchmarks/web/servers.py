"""Installations of a benchmark's own, with nothing left running after them."""

import json
import shutil
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from tests.support.processes import ROOT, eventually
from tests.support.servers import Server
from tests.support.services import Cluster, Redis, postgres_programs

NO_COMPANY = "it needs PostgreSQL's initdb and redis-server"
_SITE = (sys.executable, "-m", "benchmarks.web.site")
_UNFINISHED = """SELECT 1 FROM elicitation_run WHERE finished_at IS NULL
    UNION SELECT 1 FROM elicitation_analysis WHERE finished_at IS NULL"""


def has_company() -> bool:
    return bool(postgres_programs() and shutil.which("redis-server"))


@contextmanager
def installation(*, company: bool) -> Iterator[Server]:
    """A running server. In company mode it has a worker, Redis, and PostgreSQL with fsync on."""
    with ExitStack() as stack:
        env = {"PYTHONPATH": str(ROOT)}
        if company:
            cluster, redis = (
                Cluster(postgres_programs(), _folder(stack), "on"),
                Redis(_folder(stack)),
            )
            stack.callback(cluster.crash)
            env |= {"DATABASE_URL": cluster.create().url, "REDIS_URL": redis.url}
            redis.start()
            stack.callback(redis.stop)
        server = Server(_folder(stack), _SITE, **env)
        stack.callback(server.close)
        if company:
            server.start_worker()
        server.start()
        yield server


def prepare(server: Server, scene: str, *numbers: int) -> Any:
    """What a function of ``scenes`` gives when it is run in the installation."""
    return json.loads(server.succeed("prepare", scene, *numbers, timeout=900))


def wait_until_idle(server: Server) -> None:
    eventually(lambda: not server.query(_UNFINISHED), "every job to finish")


def _folder(stack: ExitStack) -> Path:
    return Path(stack.enter_context(TemporaryDirectory(prefix="hepwise-benchmark-")))
