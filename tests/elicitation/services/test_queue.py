from celery.canvas import Signature
from kombu.exceptions import OperationalError

from elicitation.services import queue


def test_a_broker_that_hangs_is_waited_for_once_and_tried_again_later(
    db, monkeypatch, django_capture_on_commit_callbacks
):
    now, tried = 0, []

    def hang(message, **_):
        nonlocal now
        now += 1
        tried.append(message.args[0])
        raise OperationalError

    def enqueue(*rows):
        with django_capture_on_commit_callbacks(execute=True):
            for row in rows:
                queue.enqueue("elicitation.tasks.send_mail", row)

    monkeypatch.setattr(Signature, "apply_async", hang)
    monkeypatch.setattr(queue, "monotonic", lambda: now)
    monkeypatch.setattr(queue, "_resting_until", 0)
    enqueue(1, 2, 3)
    now += 10
    enqueue(4)
    assert tried == ["1", "4"]
