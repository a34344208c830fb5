"""Environment variables, read and checked. The settings are built from these values."""

import os
import re
import secrets
from email.utils import getaddresses
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import platformdirs
from django.core.exceptions import ImproperlyConfigured
from environ import Env
from filelock import FileLock


def variable(name: str) -> str:
    """The value of a variable. An empty one counts as unset, as compose files produce them."""
    return os.environ.get(name, "").strip()


def flag(name: str) -> bool:
    return variable(name).lower() in {"1", "true", "yes", "on"}


def address(name: str, *schemes: str) -> str:
    """The URL in a variable, or ``""``. Errors never quote it, since it may hold a password."""
    url = variable(name)
    if not url:
        return ""
    try:
        parts = urlsplit(url)
        _ = parts.port
    except ValueError:
        raise ImproperlyConfigured(
            f"{name}: this is not a URL. In a password, percent-encode / ? # [ and ]."
        ) from None
    if parts.scheme not in schemes:
        choices = " or ".join(f"{scheme}://" for scheme in schemes)
        raise ImproperlyConfigured(f"{name}: it must start with {choices}")
    return url


def public_url() -> str:
    """The address that people open, as a browser would spell its origin, or ``""``."""
    url = address("HEPWISE_URL", "https", "http")
    if not url:
        return ""
    parts = urlsplit(url)
    if not parts.hostname or parts.username or parts.path.strip("/") or parts.query:
        raise ImproperlyConfigured(
            "HEPWISE_URL: give a host name and no path, as in https://hepwise.example.org"
        )
    default_port = ":443" if parts.scheme == "https" else ":80"
    return f"{parts.scheme}://{parts.netloc.lower().removesuffix(default_port)}"


def proxies() -> int:
    """How many reverse proxies stand in front of the server."""
    count = variable("HEPWISE_PROXIES") or "0"
    if not (count.isdecimal() and len(count) == 1):
        raise ImproperlyConfigured(
            "HEPWISE_PROXIES: give the number of reverse proxies in front of Hepwise, such as 1"
        )
    return int(count)


def job_lease() -> int:
    """The seconds without a sign of life after which a job is started again."""
    seconds = variable("HEPWISE_JOB_LEASE") or "90"
    if not (seconds.isdecimal() and len(seconds) <= 4 and 3 <= int(seconds) <= 3600):
        raise ImproperlyConfigured("HEPWISE_JOB_LEASE: give a number of seconds from 3 to 3600")
    return int(seconds)


def data_dir() -> Path:
    """The data folder, created for its owner alone if it is missing."""
    named = variable("HEPWISE_DATA_DIR")
    folder = Path(named or platformdirs.user_data_dir("hepwise", appauthor=False))
    folder = folder.expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"HEPWISE_DATA_DIR: cannot create the folder {folder}: {error.strerror}"
        ) from None
    if not os.access(folder, os.W_OK):
        raise ImproperlyConfigured(f"HEPWISE_DATA_DIR: cannot write to the folder {folder}")
    return folder


def secret_key(folder: Path) -> str:
    """``SECRET_KEY``, which may be left out only where all processes share ``folder``."""
    if key := variable("SECRET_KEY"):
        return key
    if variable("DATABASE_URL") and variable("REDIS_URL"):
        raise ImproperlyConfigured(
            "SECRET_KEY: it must be set when DATABASE_URL and REDIS_URL are, and be the same for "
            "every process. If this installation has run before, use the text of the file "
            "secret-key in its data folder. Otherwise make one with: openssl rand -hex 32"
        )
    return stored_secret_key(folder)


def stored_secret_key(folder: Path) -> str:
    """The key kept in ``folder``. Of processes that start together, only one generates it."""
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        path.touch(mode=0o600)
        if not (key := path.read_text().strip()):
            key = secrets.token_urlsafe(48)
            path.write_text(key + "\n")
    return key


def database(folder: Path) -> dict[str, Any]:
    """PostgreSQL if ``DATABASE_URL`` is set, otherwise SQLite in ``folder``."""
    if url := address("DATABASE_URL", "postgresql", "postgres"):
        given: dict[str, Any] = Env.db_url_config(url)
        if not given.get("NAME"):
            raise ImproperlyConfigured(
                "DATABASE_URL: end it with the database's name, as in postgresql://USER@HOST/NAME"
            )
        return given | {
            "CONN_MAX_AGE": 600,
            "CONN_HEALTH_CHECKS": True,
            "OPTIONS": {"connect_timeout": 5} | given.get("OPTIONS", {}),
        }
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": folder / "hepwise.sqlite3",
        "CONN_MAX_AGE": 600,
        "OPTIONS": {
            # A transaction that starts by reading cannot wait for the write lock later: it fails.
            # Taking the lock at BEGIN makes writers queue instead.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            # Not every build of SQLite overwrites what is deleted, such as an erased name.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA secure_delete=ON",
        },
    }


def redis_url() -> str:
    url = address("REDIS_URL", "redis", "rediss")
    if not re.fullmatch("/?[0-9]*", urlsplit(url).path):
        raise ImproperlyConfigured(
            "REDIS_URL: end it with the database's number, as in redis://HOST:6379/0"
        )
    return url


def sender() -> str:
    """``EMAIL_FROM``, or ``""``."""
    given = variable("EMAIL_FROM")
    addresses = [found for _name, found in getaddresses([given])]
    if given and not (len(addresses) == 1 and re.fullmatch(r"\S+@\S+", addresses[0])):
        raise ImproperlyConfigured(
            "EMAIL_FROM: give one address, as in Safety office <hra@example.org>. "
            "Put a name that has a comma in double quotes."
        )
    return given


def mail() -> dict[str, Any]:
    """The ``EMAIL_*`` settings in ``EMAIL_URL``; empty if it is unset."""
    url = address("EMAIL_URL", "smtp", "smtp+tls", "smtp+ssl")
    return dict(Env.email_url_config(url)) if url else {}
