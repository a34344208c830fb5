"""Celery's queues. With a worker for each, fresh results wait for nothing else.

A kind of job that can take minutes declares ``queue = "long"``. Mail is apart because a mail server
that hangs holds a worker for ten seconds a message.
"""

QUEUES = ("default", "mail", "long")
