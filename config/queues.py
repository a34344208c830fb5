"""Celery's queues. A kind of job that can take minutes declares ``queue = "long"``."""

QUEUES = ("default", "long")
