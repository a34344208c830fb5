"""Run jobs from Redis, beside a server that has REDIS_URL set."""

import socket
from argparse import ArgumentParser, Namespace

from config import startup
from config.errors import UsageError
from config.queues import QUEUES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--queue", choices=QUEUES, help="serve only this queue (default: all)")
    parser.add_argument(
        "--concurrency", type=int, metavar="N", help="jobs at a time (default: one for each core)"
    )


def run(arguments: Namespace) -> int:
    if arguments.concurrency is not None and arguments.concurrency < 1:
        raise UsageError("--concurrency must be at least 1.")
    startup.require_redis()
    startup.prepare()

    from config import liveness
    from config.celery import app, be_patient_with_redis

    name = arguments.queue or "all"
    be_patient_with_redis()
    liveness.watch_worker(name)
    # Jobs run in forked children. Nothing may render a chart or a PDF in this process first:
    # vl-convert and typst would then hang in every child.
    worker = app.Worker(
        concurrency=arguments.concurrency,
        hostname=f"{name}@{socket.gethostname()}",
        queues=[arguments.queue] if arguments.queue else list(QUEUES),
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    )
    worker.start()
    return int(worker.exitcode or 0)
