"""Serve the application.

The database is created or migrated first. Without REDIS_URL, jobs run in the same process.
Settings are environment variables, and on one machine none is required: HEPWISE_DATA_DIR,
HEPWISE_URL, HEPWISE_PROXIES, SECRET_KEY, DATABASE_URL, REDIS_URL, EMAIL_URL and EMAIL_FROM.
"""

import os
import sys
from argparse import ArgumentParser, Namespace

from django.conf import settings
from django.db import connection
from django.urls import reverse

from config import server, startup
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 admits other devices (default: %(default)s)"
    )
    parser.add_argument(
        "--port", default=8000, type=int, help="0 takes any free port (default: %(default)s)"
    )


def run(arguments: Namespace) -> int:
    if not 0 <= arguments.port <= 65535:
        raise UsageError("--port must be between 0 and 65535.")
    address = server.free_address(arguments.host, arguments.port)
    if str(address.ip) not in {"127.0.0.1", "::1"}:
        os.environ["HEPWISE_ANY_HOST"] = "1"  # other devices call this machine by unknown names
    startup.prepare()
    startup.collect_static_files()
    _warn()
    greeting = _greeting(address)
    connection.close()  # the child must not share it
    server.serve(address, greeting)
    return 0


def _warn() -> None:
    from config.cautions import cautions

    for caution in cautions():
        print(f"hepwise: warning: {caution}", file=sys.stderr)


def _greeting(address: server.Address) -> str:
    from elicitation.services.accounts import setup_token

    url = settings.HEPWISE_URL or address.url
    listening = f" (listening on {address.url})" if url != address.url else ""
    lines = [
        f"Hepwise is running at {url}{listening}",
        f"Its data folder is {settings.DATA_DIR}",
        "Press Ctrl+C to stop it.",
    ]
    if (token := setup_token()) is not None:
        link = url + reverse("setup", args=[token])
        lines += ["", "Open this one-time link to create the first account:", f"  {link}"]
    return "\n".join(lines)
