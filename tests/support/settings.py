"""The real settings, cut off from the developer's own installation.

``TEST_DATABASE=postgresql`` moves the database tests from SQLite to ``TEST_POSTGRES_URL``.
"""

import atexit
import os
import shutil
import tempfile
import uuid

POSTGRES_URL = os.environ.get("TEST_POSTGRES_URL") or "postgresql:///postgres"
ON_POSTGRES = os.environ.get("TEST_DATABASE") == "postgresql"

for _name in list(os.environ):
    if _name.startswith(("HEPWISE_", "EMAIL_")) or _name in {"REDIS_URL", "SECRET_KEY"}:
        del os.environ[_name]
os.environ["DATABASE_URL"] = POSTGRES_URL if ON_POSTGRES else ""
os.environ["HEPWISE_DATA_DIR"] = tempfile.mkdtemp(prefix="hepwise-test-")
atexit.register(shutil.rmtree, os.environ["HEPWISE_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES, MIDDLEWARE, STORAGES  # noqa: E402

# Each run has its own database. SQLite's is a file, so that threads lock it as in production.
DATABASES["default"]["CONN_MAX_AGE"] = 0
DATABASES["default"]["TEST"] = {
    "NAME": f"hepwise_test_{uuid.uuid4().hex}" if ON_POSTGRES else str(DATA_DIR / "test.sqlite3")
}

MIDDLEWARE.insert(0, "tests.support.auditing.guard")

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

# Static files come straight from the source. The tests in system/ cover the collected ones.
STATIC_ROOT = None  # type: ignore[assignment]
STORAGES["staticfiles"] = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
WHITENOISE_AUTOREFRESH = True
WHITENOISE_USE_FINDERS = True
