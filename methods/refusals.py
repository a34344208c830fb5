"""Turns pydantic's errors into problems with a place and a plain cause."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from methods.document import Study
from methods.errors import Problem
from methods.places import judgement_place, record_place
from methods.wording import listed, over_limit, printable, shown, suggestion

Path = tuple[str | int, ...]

_NOUNS = {
    "epcs": "EPC",
    "psfs": "PSF",
    "types": "task type",
    "severities": "severity",
    "task_severities": "task severity",
}
_TIME = 'a time with its zone, such as "2025-03-01T14:30:00Z"'
_EXPECTED = {
    "float_type": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "list_type": "a list",
    "dict_type": "an object",
    "model_type": "an object",
    "model_attributes_type": "an object",
    "string_type": "text",
    "greater_than": "above {gt:,.10g}",
    "greater_than_equal": "at least {ge:,.10g}",
    "less_than_equal": "at most {le:,.10g}",
    "timezone_aware": _TIME,
    "datetime_parsing": _TIME,
    "date_from_datetime_parsing": 'a date, such as "2025-03-01"',
    "datetime_from_date_parsing": _TIME,
}
_CAUSES = {
    "missing": "is missing",
    "union_tag_not_found": "is missing",
    "string_too_short": "must not be empty",
    "string_too_long": "is longer than the limit of {max_length:,} characters",
    "string_unicode": "holds half of a character (a lone surrogate); save the file as UTF-8",
    "too_short": "holds {actual_length}, and needs at least {min_length}",
    "recursion_loop": "is nested too deeply",
    "recursion_depth_exceeded": "is nested too deeply",
    "value_error": "{error}",
}


def explain(error: ErrorDetails, data: Mapping[str, Any]) -> Problem:
    """The problem that one of pydantic's errors stands for, in the document ``data``."""
    path = _path(error)
    if error["type"].startswith("union_tag"):
        path += (_tag(error),)
    return Problem(place_of(path, data), _cause(error))


def place_of(path: Path, data: object) -> str:
    """Name the place that a path of keys and indices leads to.

    >>> place_of(("tasks", 0, "title"), {"tasks": [{"id": "1.5"}]})
    'task 1.5, field title'
    """
    places: list[str] = []
    fields: list[str] = []
    for step in path:
        data = _child(data, step)
        if isinstance(step, str):
            fields.append(printable(step))
        elif fields and fields[-1].endswith("s") and fields[-1] not in ("items", "inputs"):
            *outer, plural = fields
            places += [name.replace("_", " ") for name in outer]
            places.append(_record(plural, step + 1, data))
            fields = []
    return ", ".join([*places, f"field {'.'.join(fields)}"] if fields else places)


def _child(data: object, step: str | int) -> object:
    if isinstance(data, Mapping):
        return data.get(step)
    return data[step] if isinstance(data, Sequence) and isinstance(step, int) else None


def _record(plural: str, number: int, record: object) -> str:
    if plural == "judgements":
        return judgement_place(number, record if isinstance(record, Mapping) else {})
    return record_place(_NOUNS.get(plural, plural[:-1]), number, record)


def _path(error: ErrorDetails) -> Path:
    """The error's location without the steps that only name a member of a union."""
    path = error["loc"]
    if path[:1] == ("assessments",):
        path = path[:2] + path[3:]
    if path[:1] == ("risk",) and path[3:4] == ("effect",):
        path = path[:4] + path[5:]
    if path[:1] == ("judgements",) and path[2:3] == ("answer",):
        return path[:3]
    return tuple(step for step in path if step not in ("[key]", "[published]", "[own]"))


def _tag(error: ErrorDetails) -> str:
    """The field that tells the members of a union apart."""
    return str(error["ctx"]["discriminator"]).strip("'")


def _cause(error: ErrorDetails) -> str:
    kind, value, context = error["type"], error["input"], error.get("ctx", {})
    if kind == "extra_forbidden":
        return _unknown_field(tuple(step for step in error["loc"] if isinstance(step, str)))
    if kind == "string_type" and type(value) in (int, float):
        return f"must be text in quotation marks, not {shown(value)}: as a number, 1.10 is 1.1"
    if kind == "literal_error":
        return _one_of(context["expected"], value)
    if kind == "union_tag_invalid":
        return _one_of(context["expected_tags"], _child(value, _tag(error)))
    if kind == "too_long":
        return over_limit(len(value), "entries", context["max_length"])
    if kind in _EXPECTED:
        return f"must be {_EXPECTED[kind].format_map(context)}, not {shown(value)}"
    return _CAUSES.get(kind, "holds a value that cannot be used here").format_map(context)


def _one_of(quoted: str, value: object) -> str:
    names = quoted.split("'")[1::2]
    return f"must be {listed(map(shown, names), 'or')}, not {shown(value)}"


@lru_cache(maxsize=256)
def _unknown_field(path: tuple[str, ...]) -> str:
    models: list[type[BaseModel]] = [Study]
    for step in path[:-1]:
        fields = [model.model_fields[step] for model in models if step in model.model_fields]
        inner = [model for field in fields for model in _models_in(field.annotation)]
        models = inner or [model for model in models if _is_member(model, step)] or models
    names = [name for model in models for name in model.model_fields]
    advice = suggestion(path[-1], names) or f"; the fields here are {listed(names)}"
    return f"there is no such field{advice}"


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _is_member(model: type[BaseModel], name: str) -> bool:
    field = model.model_fields.get("method") or model.model_fields.get("kind")
    return field is not None and name in get_args(field.annotation)
