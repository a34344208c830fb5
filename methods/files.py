"""Reads and writes the study and result documents."""

import json
from collections.abc import Mapping
from typing import Any, Literal

from pydantic import ValidationError

from methods import limits
from methods.decoding import decode
from methods.document import Assessment, Study
from methods.errors import Problem, StudyError
from methods.refusals import explain
from methods.results import Result
from methods.salvage import further_problems
from methods.wording import over_limit, shown

_LIMITS = {
    "experts": limits.EXPERTS,
    "tasks": limits.TASKS,
    "assessments": limits.ASSESSMENTS,
    "judgements": limits.JUDGEMENTS,
}


def read_study(data: bytes | str) -> Study:
    """The study in a JSON file, or a ``StudyError`` that lists every problem.

    >>> read_study('{"format": "hepwise-study/1", "title": "Mooring"}').title
    'Mooring'
    >>> read_study('{"format": "hepwise-study/1"}')
    Traceback (most recent call last):
    methods.errors.StudyError: field title: is missing
    """
    return parse_study(decode(data))


def parse_study(data: Mapping[str, Any]) -> Study:
    """The study in plain data, or a ``StudyError`` that lists every problem."""
    if problems := _outright_problems(data):
        raise StudyError(problems)
    try:
        return Study.model_validate(dict(data))
    except ValidationError as invalid:
        errors = invalid.errors(include_url=False)
    if isinstance(misfit := errors[0].get("ctx", {}).get("error"), StudyError):
        raise misfit
    malformed = dict.fromkeys(explain(error, data) for error in errors)
    raise StudyError([*malformed, *further_problems(data)])


def dump_study(study: Study) -> dict[str, Any]:
    """The study as plain data. Defaults are left out, except those of assessments' options."""
    data = study.model_dump(mode="json", exclude_defaults=True)
    if study.assessments:
        data["assessments"] = [_spelled_out(assessment) for assessment in study.assessments]
    return data


def write_study(study: Study) -> str:
    """The study as JSON that a person can read and compare, with a record on each line.

    >>> print(write_study(Study(format="hepwise-study/1", title="Mooring")), end="")
    {
      "format": "hepwise-study/1",
      "title": "Mooring"
    }
    """
    fields = [f"{_json(name)}: {_section(name, part)}" for name, part in dump_study(study).items()]
    return _block("{}", fields, 0) + "\n"


def dump_result(result: Result) -> dict[str, Any]:
    """The result as plain data, without the fields that do not apply."""
    data = result.model_dump(mode="json", exclude_defaults=True)
    for assessment in data["assessments"].values():
        for part in (assessment, *assessment["tasks"].values()):
            if "expert_cr" in part:  # null says that too few items were compared for a ratio
                part.setdefault("cr", None)
    return data


def write_result(result: Result) -> str:
    """The result as strict JSON, with every digit."""
    return _laid_out(dump_result(result), 0) + "\n"


def json_schema(document: Literal["study", "result"]) -> dict[str, Any]:
    """The JSON Schema of a document. That of a study covers its fields, not how they fit."""
    schema = (Study if document == "study" else Result).model_json_schema()
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _outright_problems(data: object) -> list[Problem]:
    """What is refused before anything else is looked at."""
    if not isinstance(data, Mapping):
        return [Problem("", f"a study must be a JSON object, not {shown(data)}")]
    if data.get("format") == "hepwise-result/1":
        return [Problem("field format", "this is a result; use the study that it came from")]
    return [
        Problem(f"field {name}", over_limit(len(records), name, limit))
        for name, limit in _LIMITS.items()
        if isinstance(records := data.get(name), list) and len(records) > limit
    ]


def _spelled_out(assessment: Assessment) -> dict[str, Any]:
    everything = assessment.model_dump(mode="json")
    return everything | assessment.model_dump(mode="json", exclude_defaults=True)


def _section(name: str, part: Any) -> str:
    if name in ("experts", "tasks", "judgements", "notes"):
        return _block("[]", [_json(record) for record in part], 1)
    return _laid_out(part, 1)


def _laid_out(value: Any, depth: int) -> str:
    """A value over several lines if it holds records, and otherwise on one."""
    if isinstance(value, dict) and any(map(_holds_records, value.values())):
        fields = [f"{_json(key)}: {_laid_out(part, depth + 1)}" for key, part in value.items()]
        return _block("{}", fields, depth)
    if isinstance(value, list) and _holds_records(value):
        return _block("[]", [_laid_out(part, depth + 1) for part in value], depth)
    return _json(value)


def _holds_records(value: object) -> bool:
    if isinstance(value, list):
        return dict in map(type, value)
    return isinstance(value, dict) and bool(value)


def _block(brackets: str, lines: list[str], depth: int) -> str:
    indent = "\n" + "  " * depth
    return f"{brackets[0]}{indent}  {f',{indent}  '.join(lines)}{indent}{brackets[1]}"


_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode
