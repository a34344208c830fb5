"""The building blocks of requests and replies."""

import base64
from dataclasses import dataclass
from typing import Annotated, Any, Generic, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, WithJsonSchema

from methods.fields import Id, Part, Title
from methods.questions import Key

Item = TypeVar("Item")

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class In(Part):
    """A request's body or query. As in a study file, an unknown field is an error."""

    model_config = ConfigDict(defer_build=True, use_attribute_docstrings=True)

    def given(self, *names: str) -> dict[str, Any]:
        """Those of these fields that the request names, for a change of some fields only."""
        return {name: getattr(self, name) for name in names if name in self.model_fields_set}


class Out(BaseModel):
    """A reply. It holds the fields that it declares, and nothing else of what it is made from."""

    model_config = ConfigDict(defer_build=True, use_attribute_docstrings=True)

    @classmethod
    def of(cls, source: object, **fields: Any) -> Self:
        """The fields that are not given are the attributes of ``source`` with the same names."""
        rest = (name for name in cls.model_fields if name not in fields)
        return cls(**fields, **{name: getattr(source, name) for name in rest})


def described_as(model: Any) -> PlainValidator:
    """Marks plain data that the schema shows as ``model``, and that passes through untouched.

    A part of the study document is checked with the rest of it, in the words of a study file.
    """
    return PlainValidator(lambda data: data, json_schema_input_type=model)


def optional() -> Any:
    """The default of a field that can be left out of a change, but cannot be null."""
    return Field(default_factory=lambda: None)


def _decoded(text: object) -> bytes:
    try:
        return base64.b64decode("".join(text.split()) if isinstance(text, str) else "?", None, True)
    except ValueError:
        raise ValueError("must be the bytes of a file, in Base64") from None


def _written_out(value: object) -> object:
    if not (isinstance(value, str) and value[4:5] == "-"):
        raise ValueError('must start with a date, such as "2027-03-01"')
    return value


Flag = Annotated[bool, Field(strict=True)]
Serial = Annotated[int, Field(strict=True, ge=1, lt=2**53)]
WRITTEN_OUT = BeforeValidator(_written_out)
"""For a date or a time, which pydantic would also read from any number."""


class Upload(In):
    name: Title
    """The file's name."""
    content: Annotated[
        bytes,
        BeforeValidator(_decoded),
        WithJsonSchema({"type": "string", "contentEncoding": "base64"}),
    ]
    """Its bytes, in Base64."""


class QuestionKey(In):
    assessment: Id
    task: Id | None = None
    """Left out for a question on the whole assessment."""
    question: Id

    @property
    def key(self) -> Key:
        return Key(self.assessment, self.task, self.question)


class Paging(In):
    page: Annotated[int, Field(ge=1)] = 1
    page_size: Annotated[int, Field(ge=1, le=1000)] = 100


class Page(BaseModel, Generic[Item]):
    # Not an Out: pydantic takes a tenth of a second to look for a generic model's docstrings.
    model_config = ConfigDict(defer_build=True)

    count: int = Field(description="Of all pages together.")
    next: str | None = Field(description="The address of the next page.")
    results: list[Item]

    @classmethod
    def model_parametrized_name(cls, params: tuple[Any, ...]) -> str:
        return f"{params[0].__name__}Page"


class Recorded(Out):
    recorded: int
    """How many were new. What stands already is not recorded again."""


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes | str
    content_type: str = "application/octet-stream"
