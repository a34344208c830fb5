from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from tests.frontend.accounts.steps import PASSWORD, app_code


@pytest.fixture
def wait(monkeypatch):
    """Stops the clock, and moves it on."""
    clock = SimpleNamespace(now=timezone.now())
    monkeypatch.setattr(timezone, "now", lambda: clock.now)

    def move_on(**span):
        clock.now += timedelta(**span)

    return move_on


@pytest.fixture
def holder(owner):
    owner.set_password(PASSWORD)
    owner.save()
    return owner


@pytest.fixture
def desk(holder):
    """A browser in which the holder is signed in."""
    client = Client()
    client.force_login(holder)
    return client


@pytest.fixture
def factor(desk, holder, wait):
    """The ``key`` and the recovery ``codes`` of a second factor that was added a while ago."""
    url = reverse("second-factor")
    key = desk.get(url).context["key"]
    codes = desk.post(url, {"code": app_code(key), "current": PASSWORD}).context["codes"]
    holder.refresh_from_db()
    wait(minutes=5)
    return SimpleNamespace(key=key, codes=codes)
