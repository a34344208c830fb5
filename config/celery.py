"""The Celery app. Jobs are rows in the database; a message only says that one is waiting."""

from celery import Celery
from django.conf import settings

app = Celery("hepwise")
app.conf.update(
    broker_url=settings.REDIS_URL or "memory://",
    task_default_queue="default",
    task_ignore_result=True,
)
app.autodiscover_tasks()
app.set_default()
