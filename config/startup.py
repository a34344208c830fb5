"""Makes an installation ready. Any number of processes may do so at the same moment."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import DatabaseError, connection
from filelock import FileLock

from config.errors import UsageError
from config.health import is_from_later_version, is_migrated

_MIGRATION_LOCK_ID = int.from_bytes(b"hepwise")
_UNUSED_STATIC = ["rest_framework", "redoc", "swagger-ui-standalone-*", "swagger-ui-bundle.js.map"]


def load_django() -> None:
    # Not setdefault: the variable may be left over from another project.
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise UsageError(str(error)) from None


def prepare() -> None:
    """Load Django and bring the database up to date. No connection stays open for a fork."""
    load_django()
    with database(), migration_lock():
        if is_from_later_version():
            raise UsageError(
                "the database is from a later version of Hepwise. Install that version again, "
                "or restore a backup that this one made."
            )
        if not is_migrated():
            migrate()


def migrate() -> None:
    call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def database() -> Iterator[None]:
    """Report what the database refuses as a ``UsageError``, and close the connection after."""
    try:
        yield
    except DatabaseError as error:
        place = "in DATABASE_URL" if _on_postgresql() else connection.settings_dict["NAME"]
        raise UsageError(f"cannot use the database {place}: {str(error).strip()}") from None
    finally:
        connection.close()


def require_redis() -> None:
    load_django()
    if not settings.REDIS_URL:
        raise UsageError("REDIS_URL is not set. Without Redis, `hepwise serve` runs jobs itself.")


def collect_static_files() -> None:
    """Copy static files to the data folder, hashed and compressed. The code may be read-only."""
    with FileLock(settings.DATA_DIR / "static.lock"):
        call_command("collectstatic", ignore=_UNUSED_STATIC, interactive=False, verbosity=0)


@contextmanager
def migration_lock() -> Iterator[None]:
    """Keep other processes from changing the schema. Use it inside ``database``."""
    if _on_postgresql():
        with connection.cursor() as cursor:  # held until the connection closes
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK_ID])
        yield
    else:
        with FileLock(settings.DATA_DIR / "migrate.lock"):
            yield


def _on_postgresql() -> bool:
    return connection.vendor == "postgresql"
