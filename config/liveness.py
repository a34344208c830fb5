"""Files in the data folder whose age tells a health check that a worker or beat is at work."""

from typing import Any

from celery import bootsteps, signals
from django.conf import settings

from config.celery import SWEEP_SECONDS, app


def watch_worker(name: str) -> None:
    """Touch ``worker-NAME.alive`` from the loop that takes jobs, while it is connected to Redis."""
    touch = (settings.DATA_DIR / f"worker-{name}.alive").touch

    class Pulse(bootsteps.StartStopStep):
        requires = ("celery.worker.consumer.tasks:Tasks",)
        timer: Any = None

        def start(self, parent: Any) -> None:
            touch()
            self.timer = parent.timer.call_repeatedly(SWEEP_SECONDS, touch)

        def stop(self, parent: Any) -> None:
            if self.timer:
                self.timer.cancel()

    app.steps["consumer"].add(Pulse)


def watch_beat() -> None:
    """Touch ``beat.alive`` whenever Redis has taken a message."""
    signals.after_task_publish.connect(_touch_for_beat)


def _touch_for_beat(**_: Any) -> None:
    (settings.DATA_DIR / "beat.alive").touch()
