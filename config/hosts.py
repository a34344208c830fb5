"""Refusing a request for a host name that is not this installation's."""

import logging

from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponseBadRequest, HttpResponseBase

from config.health import Handler

_ADVICE = "HEPWISE_URL must be the address that people open."

logger = logging.getLogger(__name__)


def refuse_other_hosts(get_response: Handler) -> Handler:
    """Middleware that says what to do. Django's refusal is blank, and logs a traceback."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        try:
            request.get_host()
        except DisallowedHost:
            logger.warning("Refused the host %.100r. %s", request.headers.get("Host"), _ADVICE)
            return HttpResponseBadRequest(
                f"Hepwise is not set up for this address. Tell its administrator: {_ADVICE}\n",
                content_type="text/plain",
            )
        return get_response(request)

    return middleware
