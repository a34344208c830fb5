"""Describes each operation to drf-spectacular from its types. Only the schema's view loads this."""

import inspect
from http import HTTPStatus
from typing import Annotated, Any, cast, get_args, get_origin

from drf_spectacular.authentication import TokenScheme
from drf_spectacular.drainage import warn
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.plumbing import ResolvedComponent
from pydantic import TypeAdapter

from elicitation.api.calls import RunCall, StudyCall
from elicitation.api.errors import Refusal
from elicitation.api.operations import Operation, Resource
from elicitation.api.shapes import Download

Json = dict[str, Any]

_VERSION = "The ETag with which it was read. If it has changed since, the answer is 412."


class _AccountToken(TokenScheme):  # type: ignore[no-untyped-call]
    target_class = "elicitation.api.authentication.BearerAuthentication"
    name = "account"
    priority = 1
    about = "An API token, as `hepwise createtoken` prints it."

    def get_security_definition(self, auto_schema: AutoSchema) -> Json:
        return {"type": "http", "scheme": "bearer", "description": self.about}


class _LinkToken(_AccountToken):  # type: ignore[no-untyped-call]
    target_class = "elicitation.api.authentication.LinkAuthentication"
    name = "expert"
    priority = 2
    about = "The last part of an expert's personal link."


class TypedSchema(AutoSchema):
    """The library works out paths and security. Its own support for pydantic is not used, as it
    describes a request by how the model is written out, not by how it is read.
    """

    @property
    def operation(self) -> Operation:
        return cast(Resource, self.view).operations[self.method.lower()]

    def get_operation(self, *args: Any, **kwargs: Any) -> Json | None:
        described = super().get_operation(*args, **kwargs) or {}
        types = self.operation.types
        if parameters := [*self._query(), *self._version()]:
            described.setdefault("parameters", []).extend(parameters)
        if "body" in types:
            described["requestBody"] = {"required": True, "content": self._json(types["body"])}
        refusal = {"description": "Refused", "content": self._json(Refusal)}
        success = {"description": HTTPStatus(self.operation.status).phrase, **self._reply()}
        return described | {"responses": {str(self.operation.status): success, "4XX": refusal}}

    def get_operation_id(self) -> str:
        return self.operation.view.__name__

    def get_tags(self) -> list[str]:
        return [_topic(self.operation)]

    def get_summary(self) -> str:
        return self._sentences()[0].removesuffix(".")

    def get_description(self) -> str:  # type: ignore[override]
        role = self.operation.role(self.method)
        in_a_study = self.operation.caller in (StudyCall, RunCall)
        return f"{self._sentences()[2]}{f' Least role: {role}.' * in_a_study}".strip()

    def get_request_serializer(self) -> None:
        return None

    def get_response_serializers(self) -> Any:
        return {}

    def _sentences(self) -> tuple[str, str, str]:
        return (inspect.getdoc(self.operation.view) or "").partition(". ")

    def _reply(self) -> Json:
        returned = self.operation.types["return"]
        if returned is type(None):
            return {}
        if returned is Download:
            return {"content": {"*/*": {"schema": {"type": "string", "format": "binary"}}}}
        if get_origin(returned) is Annotated:
            returned = Annotated[Any, get_args(returned)[1]]
        reply: Json = {"content": self._json(returned)}
        if self.operation.versioned:
            reply["headers"] = {"ETag": {"schema": {"type": "string"}}}
        return reply

    def _query(self) -> list[Json]:
        if "query" not in self.operation.types:
            return []
        fields = self.operation.types["query"].model_json_schema()["properties"]
        return [_parameter(name, "query", field) for name, field in fields.items()]

    def _version(self) -> list[Json]:
        if not self.operation.versioned or self.method == "GET":
            return []
        return [_parameter("If-Match", "header", {"type": "string", "description": _VERSION})]

    def _json(self, type_: Any) -> Json:
        schemas, shared = TypeAdapter.json_schemas(
            [("it", "validation", TypeAdapter(type_))], ref_template="#/components/schemas/{model}"
        )
        for name, schema in shared.get("$defs", {}).items():
            component = ResolvedComponent(name, "schemas", schema, name)  # type: ignore[no-untyped-call]
            self.registry.register_on_missing(component)
            if "__" in name or self.registry[component].schema != schema:
                warn(f"two different types are called {name}")
        return {"application/json": {"schema": schemas["it", "validation"]}}


def _topic(operation: Operation) -> str:
    """A module of views is a topic."""
    return operation.view.__module__.rpartition(".")[2]


def _parameter(name: str, where: str, field: Json) -> Json:
    """An address has no null, and leaves a parameter out instead."""
    schema = field.get("anyOf", [field])[0]
    kept = {key: value for key, value in schema.items() if key not in ("title", "description")}
    if kept.get("default") == "":
        del kept["default"]
    return {"name": name, "in": where, "description": field.get("description", ""), "schema": kept}
