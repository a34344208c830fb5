"""The Celery app. Jobs are rows in the database; a message only says that one is waiting.

So there is no result backend, and a message that cannot be sent is given up at once: the sweep
queues unfinished rows again.
"""

import sys
from typing import Any

from celery import Celery, signals
from django.conf import settings

from config.queues import QUEUES

SWEEP = "elicitation.tasks.sweep"
SWEEP_SECONDS = min(settings.JOB_LEASE_SECONDS / 3, 30)

# Someone is waiting for a page while a message is published.
_IMPATIENT_REDIS = {"max_retries": 0, "socket_connect_timeout": 0.25, "socket_timeout": 0.25}
_PROMPT_MEMORY = {"polling_interval": 0.05}

# Celery puts the working folder first on the path, where any file could shadow a module.
_path = sys.path.copy()
app = Celery("hepwise")
sys.path[:] = _path

app.conf.update(
    beat_schedule={
        "sweep": {"task": SWEEP, "schedule": SWEEP_SECONDS, "options": {"expires": SWEEP_SECONDS}},
    },
    beat_scheduler="celery.beat:Scheduler",  # keeps no file
    broker_connection_max_retries=None,  # workers wait for Redis to return
    broker_connection_retry_on_startup=True,
    broker_transport_options=_IMPATIENT_REDIS if settings.REDIS_URL else _PROMPT_MEMORY,
    broker_url=settings.REDIS_URL or "memory://localhost",
    task_default_queue=QUEUES[0],
    task_ignore_result=True,
    # The one retry replaces a pooled connection that Redis has closed.
    task_publish_retry_policy={"max_retries": 1, "interval_start": 0, "interval_step": 0},
    worker_enable_remote_control=False,
    worker_prefetch_multiplier=1,
)
app.autodiscover_tasks()
app.set_default()


def be_patient_with_redis() -> None:
    """For a worker or beat, which keeps nobody waiting and blocks on Redis by design."""
    app.conf.broker_transport_options = {"socket_connect_timeout": 5, "socket_timeout": 30}


def _sweep_at_start(**_: Any) -> None:
    app.send_task(SWEEP)


def _keep_djangos_logging(**_: Any) -> None:
    """Unless this signal has a receiver, Celery replaces the log handler that redacts."""


signals.beat_init.connect(_sweep_at_start)  # embedded workers send no signal, but their beat does
signals.worker_ready.connect(_sweep_at_start)
signals.setup_logging.connect(_keep_djangos_logging)
