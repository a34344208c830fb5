"""``/healthz``: is this process ready for requests?"""

from collections.abc import Callable
from functools import cache

from django.db import Error, connection
from django.db.migrations.graph import MigrationGraph
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.views.decorators.cache import never_cache

Handler = Callable[[HttpRequest], HttpResponseBase]


@cache
def _migrations() -> MigrationGraph:
    graph: MigrationGraph = MigrationLoader(None).graph
    return graph


def is_migrated() -> bool:
    applied = MigrationRecorder(connection).applied_migrations()
    return applied.keys() >= set(_migrations().leaf_nodes())


def is_from_later_version() -> bool:
    applied = MigrationRecorder(connection).applied_migrations()
    return bool(applied.keys() - _migrations().nodes.keys())


@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        status, text = (200, "ok") if is_migrated() else (503, "The database is not migrated.")
    except Error:
        status, text = 503, "The database does not answer."
    return HttpResponse(text + "\n", status=status, content_type="text/plain")


def answer_probes(get_response: Handler) -> Handler:
    """Middleware that answers before the Host header is checked, as probes use a bare address."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        return healthz(request) if request.path_info == "/healthz" else get_response(request)

    return middleware
