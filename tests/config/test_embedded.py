import sys
from textwrap import dedent

SCRIPT = """
    import threading

    from config import startup

    startup.prepare()

    from config import embedded
    from config.celery import SWEEP, app

    release, finished, swept = threading.Event(), threading.Semaphore(0), threading.Semaphore(0)

    @app.task(queue="long")
    def slow():
        release.wait(30)
        finished.release()

    @app.task
    def quick():
        finished.release()

    @app.task
    def tick():
        swept.release()

    assert SWEEP in app.conf.beat_schedule["sweep"].values()
    app.conf.beat_schedule["sweep"].update(task=tick.name, schedule=0.1)
    embedded.start(on_failure=print)

    for task in [slow] * 10 + [quick] * 50:
        task.delay()
    assert all(finished.acquire(timeout=20) for _ in range(50)), "the short jobs were held up"
    release.set()
    assert all(finished.acquire(timeout=20) for _ in range(10)), "the long jobs never ran"
    assert all(swept.acquire(timeout=20) for _ in range(2)), "the schedule does not repeat"
"""


def test_long_jobs_never_hold_up_short_ones_and_the_schedule_runs(new_installation):
    # The workers cannot be stopped, so they get a process of their own.
    done = new_installation(program=[sys.executable]).run("-c", dedent(SCRIPT))
    assert done.returncode == 0, done.stderr
