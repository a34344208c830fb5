"""Serving an https address from behind the proxy that holds its certificate."""

from django.http import HttpRequest, HttpResponseBase

from config.health import Handler


def assume_https(get_response: Handler) -> Handler:
    """Middleware that takes a request to have come by https, unless the proxy says otherwise.

    Django assumes the opposite, so a proxy that says nothing would be redirected for ever.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        request.META.setdefault("HTTP_X_FORWARDED_PROTO", "https")
        return get_response(request)

    return middleware
