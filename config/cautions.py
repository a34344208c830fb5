"""Settings that let the server start, and that an administrator should still hear about."""

from collections.abc import Iterator

from django.conf import settings
from kombu.exceptions import OperationalError
from redis import RedisError

from config.celery import app

_KEY_LENGTH = 50  # as `check --deploy` asks


def cautions() -> Iterator[str]:
    if len(settings.SECRET_KEY) < _KEY_LENGTH:
        yield (
            f"SECRET_KEY has fewer than {_KEY_LENGTH} characters, and links and sessions are only "
            "as hard to guess as it is. Make one with: openssl rand -hex 32"
        )
    if settings.HEPWISE_URL.startswith("https://") and not settings.HEPWISE_PROXIES:
        yield (
            "HEPWISE_PROXIES is not set, so the rate limits count everyone behind the proxy as "
            "one client. With one proxy in front, set it to 1."
        )
    if settings.REDIS_URL and (fault := _redis_fault()):
        yield f"cannot use Redis in REDIS_URL, so results, reports and mail will wait: {fault}"


def _redis_fault() -> Exception | None:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
    except (OperationalError, RedisError) as error:
        return error
    return None
