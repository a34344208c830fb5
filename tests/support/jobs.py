"""Celery in the test process. Without ``worker``, a queued task stays queued."""

import pytest
from celery import current_app


@pytest.fixture
def worker(transactional_db):
    """Runs each task as it is queued. Commits are real, so ``on_commit`` acts as in production."""
    current_app.loader.import_default_modules()
    current_app.conf.update(task_always_eager=True, task_eager_propagates=True)
    yield
    current_app.conf.update(task_always_eager=False, task_eager_propagates=False)
