"""The OpenAPI schema, and the page that shows it. They hold no data, and need no token."""

from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe


@require_safe
@gzip_page
def schema(request: HttpRequest) -> HttpResponse:
    return JsonResponse(openapi_schema())


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "elicitation/api.html")


@csrf_exempt
def unknown(request: HttpRequest, rest: str) -> HttpResponse:
    detail = "There is no such route. Each ends with a slash, and /api/v1/docs/ lists them."
    return JsonResponse({"detail": detail, "problems": []}, status=404)


@cache
def openapi_schema() -> Any:
    from drf_spectacular.generators import SchemaGenerator  # slow to import, and seldom needed

    return SchemaGenerator().get_schema(public=True)  # type: ignore[no-untyped-call]


urlpatterns = [
    path("schema/", schema, name="schema"),
    path("docs/", docs, name="docs"),
    path("<path:rest>", unknown, name="unknown"),
]
"""To be listed after all others."""
