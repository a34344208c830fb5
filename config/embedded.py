"""Celery without Redis: workers and beat as threads of the process that serves requests."""

import threading
from collections.abc import Callable

from celery.beat import Service

from config.celery import app
from config.queues import QUEUES

_THREADS = {"default": 4, "mail": 2, "long": 1}


def start(on_failure: Callable[[], None]) -> None:
    """Start a worker for each queue, so that no kind of job holds up another.

    The broker is this process's memory, so call this after any fork. When the process exits, it
    first finishes the tasks that have begun.
    """
    for queue in QUEUES:
        _start_worker(queue, on_failure)
    beat = Service(app, scheduler_cls=app.conf.beat_scheduler)
    threading.Thread(target=beat.start, name="beat", daemon=True).start()


def _start_worker(queue: str, on_failure: Callable[[], None]) -> None:
    # Celery keeps the choice of queues on the app, and a worker reads it as it starts.
    # So each worker must be consuming before the next is made.
    consuming = threading.Event()
    worker = app.WorkController(
        concurrency=_THREADS[queue],
        hostname=f"{queue}@embedded",
        pool_cls="threads",
        queues=[queue],
        ready_callback=lambda _consumer: consuming.set(),
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    )

    def work() -> None:
        worker.start()  # returns only after an error that it has logged
        on_failure()

    threading.Thread(target=work, name=f"worker-{queue}", daemon=True).start()
    consuming.wait()
