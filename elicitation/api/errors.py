"""One shape for every refusal."""

from typing import Any

from rest_framework import status
from rest_framework.exceptions import APIException
from rest_framework.response import Response
from rest_framework.views import exception_handler

from elicitation.api.shapes import Out
from elicitation.consequences import SetsAside
from elicitation.errors import Refused
from methods import StudyError


class Refusal(Out):
    detail: str
    """What happened, in a sentence."""
    problems: list[str]
    """Each fault of the request, with its place and its cause."""


class Changed(APIException):
    status_code = status.HTTP_412_PRECONDITION_FAILED
    default_detail = "Someone has changed this since you read it. Nothing was stored."


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, SetsAside):
        detail = "These answers would no longer count. To go ahead, give set_aside as true."
        return Response({"detail": detail, "problems": error.causes}, status.HTTP_409_CONFLICT)
    if isinstance(error, Refused | StudyError):
        causes = error.causes if isinstance(error, Refused) else map(str, error.problems)
        body = {"detail": "Nothing was stored.", "problems": list(causes)}
        return Response(body, status.HTTP_400_BAD_REQUEST)
    if response := exception_handler(error, context):
        response.data["problems"] = []
    return response
