"""Turns typed functions into routes.

A view's signature says everything. Its first parameter is a kind of call. ``body`` and ``query``
are read and checked by their types, other parameters come from the address, and the return type
shapes the reply. The OpenAPI schema is written from the same types.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, get_type_hints

from django.http import HttpResponse
from django.urls import URLPattern, path
from django.utils.cache import add_never_cache_headers
from django.utils.http import content_disposition_header
from pydantic import TypeAdapter, ValidationError
from pydantic_core import ErrorDetails, to_json
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.views import APIView

from elicitation.api.calls import Call
from elicitation.api.shapes import Download
from elicitation.errors import Refused
from elicitation.models import Role
from methods import limits
from methods.decoding import decode
from methods.refusals import explain, place_of
from methods.wording import shown

_CAUSES = {
    "extra_forbidden": "there is no such field",
    "bool_type": "must be true or false",
    "int_parsing": "must be a whole number",
    "uuid_parsing": "must be an id, as the API gave it",
    "timezone_naive": "must not name a time zone",
}


@dataclass(frozen=True)
class Operation:
    view: Callable[..., Any]
    status: int
    need: Role | None
    versioned: bool

    @cached_property
    def types(self) -> dict[str, Any]:
        return get_type_hints(self.view, include_extras=True)

    @property
    def caller(self) -> type[Call]:
        kind: type[Call] = self.types["call"]
        return kind

    @cached_property
    def adapters(self) -> dict[str, TypeAdapter[Any]]:
        names = self.types.keys() & {"body", "query"}
        return {name: TypeAdapter(self.types[name]) for name in names}

    def role(self, method: str | None) -> Role:
        return self.need or (Role.REVIEWER if method in SAFE_METHODS else Role.ANALYST)

    def __call__(self, request: Request, **arguments: Any) -> HttpResponse:
        """Callers are admitted first, so that what they send tells a stranger nothing."""
        call = self.caller.admit(request, self.role(request.method), arguments)
        if "query" in self.adapters:
            arguments["query"] = _checked(self.adapters["query"], request.query_params.dict())
        if "body" in self.adapters:
            arguments["body"] = _checked(self.adapters["body"], _body(request))
        response = _response(self.view(call, **arguments), self.status)
        for name, value in call.headers.items():
            response[name] = value
        add_never_cache_headers(response)
        return response


def operation(
    status: int = 200, *, need: Role | None = None, versioned: bool = False
) -> Callable[[Callable[..., Any]], Operation]:
    """Unless ``need`` says otherwise, any member of a study reads, and an analyst writes.

    A ``versioned`` view gives an ETag and, if it writes, takes ``If-Match``.
    """
    return lambda view: Operation(view, status, need, versioned)


class _HasToken(BasePermission):
    def has_permission(self, request: Request, view: APIView) -> bool:
        return request.successful_authenticator is not None


class _AsTheViewSays(BaseContentNegotiation):
    """Each operation has one kind of reply, so ``Accept`` has nothing to choose."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Resource(APIView):
    operations: ClassVar[Mapping[str, Operation]]  # by method, in lower case
    permission_classes: Sequence[Any] = [_HasToken]
    content_negotiation_class = _AsTheViewSays
    metadata_class = None


def route(address: str, name: str, **operations: Operation) -> URLPattern:
    [authentication] = {each.caller.authentication for each in operations.values()}
    members = {"operations": operations, "authentication_classes": [authentication]}
    resource: type[Resource] = type(name, (Resource,), {**members, **operations})
    return path(address, resource.as_view(), name=name)


def _body(request: Request) -> dict[str, Any]:
    """It is read as a study file would be, whatever its ``Content-Type``.

    No body counts as an empty object, unless it was lost or would wipe something out.
    """
    if "Transfer-Encoding" in request.headers and not request.stream:
        raise Refused("Send the body with a Content-Length, not in chunks.")
    if request.method == "PUT" and not request.stream:
        raise Refused("The body is missing.")
    content = request.stream.read(limits.STUDY_FILE_BYTES + 1) if request.stream else b""
    data = decode(content) if content else {}
    if not isinstance(data, dict):
        raise Refused(f"The body must be a JSON object, not {shown(data)}.")
    return data


def _checked(adapter: TypeAdapter[Any], data: dict[str, Any]) -> Any:
    try:
        return adapter.validate_python(data)
    except ValidationError as invalid:
        problems = (_problem(error, data) for error in invalid.errors(include_url=False))
        raise Refused(*dict.fromkeys(problems)) from None


def _problem(error: ErrorDetails, data: dict[str, Any]) -> str:
    if error["type"] == "enum":
        error["type"] = "literal_error"
    if cause := _CAUSES.get(error["type"]):
        return f"{place_of(error['loc'], data)}: {cause}"
    return str(explain(error, data))


def _response(reply: object, status: int) -> HttpResponse:
    if reply is None:
        return HttpResponse(status=status)
    if not isinstance(reply, Download):
        return HttpResponse(to_json(reply), status=status, content_type="application/json")
    headers = {
        "Content-Disposition": content_disposition_header(True, reply.name),
        "Content-Security-Policy": "sandbox; default-src 'none'",
    }
    return HttpResponse(reply.content, content_type=reply.content_type, headers=headers)
