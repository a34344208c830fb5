"""Middleware for rate limits, and for every page whose address holds a secret."""

from collections.abc import Callable
from math import ceil

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.cache import add_never_cache_headers

from elicitation.clients import client_address
from elicitation.errors import TooManyAttempts
from elicitation.services import throttle


class Guard:
    """A route holds a secret if it has an argument named ``token``."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        route = request.resolver_match
        if route is None or "token" not in route.kwargs:
            return response
        if response.status_code == 404:
            try:
                throttle.count_bad_link(route.kwargs["token"], client_address(request))
            except TooManyAttempts as refusal:
                response = _wait(request, refusal, is_link=True)
        # Our own requests must not name the page either, as a proxy logs their referrer.
        # The CSRF check needs the origin, which "no-referrer" would withhold.
        needs_origin = not getattr(route.func, "csrf_exempt", False)
        response["Referrer-Policy"] = "strict-origin" if needs_origin else "no-referrer"
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _wait(request, error) if isinstance(error, TooManyAttempts) else None


def _wait(request: HttpRequest, refusal: TooManyAttempts, is_link: bool = False) -> HttpResponse:
    context = {"cause": str(refusal), "minutes": ceil(refusal.seconds / 60), "is_link": is_link}
    response = render(request, "429.html", context, status=429)
    response["Retry-After"] = refusal.seconds
    add_never_cache_headers(response)
    return response
