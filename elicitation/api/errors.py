"""One shape for every refusal: ``{"detail": …}``, and ``problems`` where input was at fault."""

from typing import Any

from rest_framework import status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from elicitation.errors import Refused


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refused):
        body = {"detail": "Nothing was stored.", "problems": error.causes}
        return Response(body, status.HTTP_400_BAD_REQUEST)
    return exception_handler(error, context)
