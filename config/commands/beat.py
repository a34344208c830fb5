"""Queue periodic jobs on Redis.

An installation with REDIS_URL runs one of these.
"""

from argparse import ArgumentParser, Namespace

from config import startup


def add_arguments(parser: ArgumentParser) -> None:
    pass


def run(arguments: Namespace) -> int:
    startup.require_redis()

    from config import liveness
    from config.celery import app, be_patient_with_redis

    be_patient_with_redis()
    liveness.watch_beat()
    app.Beat().run()
    return 0
