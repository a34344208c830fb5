"""Celery's queues. A task that can take minutes declares ``queue="long"``."""

QUEUES = ("default", "long")
