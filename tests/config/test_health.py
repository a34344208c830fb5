import pytest
from django.db import OperationalError, connection
from django.db.migrations.recorder import MigrationRecorder

pytestmark = pytest.mark.django_db


def test_a_probe_needs_no_login_and_no_known_host(client):
    assert client.get("/healthz", headers={"host": "web-1.internal"}).status_code == 200


def test_not_ready_before_migrating(client):
    MigrationRecorder(connection).migration_qs.filter(app="elicitation").delete()
    assert client.get("/healthz").status_code == 503


def test_not_ready_without_the_database(client):
    def fail(*_):
        raise OperationalError

    with connection.execute_wrapper(fail):
        assert client.get("/healthz").status_code == 503
