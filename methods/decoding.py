"""From the bytes of a study file to plain data, refusing what JSON leaves open to doubt."""

import json
from collections.abc import Iterator
from typing import Any

from methods import limits
from methods.errors import Problem, StudyError
from methods.fields import repeated
from methods.refusals import Path, place_of
from methods.wording import shown

_LONGEST_INTEGER = 18
_DEEPEST_PLACE = 8
_SYNTAX = {
    "Expecting property name": "expected a field name in double quotes; is there a spare comma?",
    "Expecting value": "expected a value; is there a spare comma, or text without double quotes?",
    "Expecting ','": "expected a comma or a closing bracket",
    "Expecting ':'": "expected a colon",
    "Illegal trailing comma": "there is a spare comma",
    "Unterminated string": "this text has no closing quotation mark",
    "Invalid control character": "text holds a line break or a tab; write it as \\n or \\t",
    "Invalid \\": "a backslash in text must be doubled",
    "Extra data": "there is more after the end of the study",
}


class _Ambiguous(dict[str, Any]):
    """An object in which some keys were given more than once."""

    twice: list[str]


def decode(data: bytes | str) -> Any:
    """The JSON value in a file. NaN and enormous numbers pass, to be refused where they stand."""
    if len(data) > limits.STUDY_FILE_BYTES:
        raise _refusal("", f"the file is over the limit of {limits.STUDY_FILE_BYTES >> 20} MB")
    text = (data if isinstance(data, str) else _text(data)).removeprefix("\ufeff")
    if not text.strip():
        raise _refusal("", "the file is empty")
    ambiguous: list[_Ambiguous] = []

    def to_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(fields := dict(pairs)) == len(pairs):
            return fields
        ambiguous.append(marked := _Ambiguous(fields))
        marked.twice = repeated(key for key, _ in pairs)
        return marked

    try:
        value = json.loads(text, object_pairs_hook=to_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise _syntax_error(error) from None
    except RecursionError:
        raise _refusal("", "the file is nested too deeply to be a study") from None
    if ambiguous:
        raise StudyError(_repeated_keys(value))
    return value


def _text(data: bytes) -> str:
    if data.startswith(b"PK\x03\x04"):
        raise _refusal("", "this is a workbook or another zip file, not a study file in JSON")
    encoding = json.detect_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].decode(encoding, "replace").count("\n") + 1
        name = encoding.removesuffix("-sig").upper()
        cause = f"the file is not valid {name} text; save it with the encoding UTF-8"
        raise _refusal(f"line {line}", cause) from None


def _integer(digits: str) -> int | float:
    return int(digits) if len(digits) <= _LONGEST_INTEGER else float(digits)


def _syntax_error(error: json.JSONDecodeError) -> StudyError:
    known = (cause for start, cause in _SYNTAX.items() if error.msg.startswith(start))
    cause = next(known, error.msg) if error.doc[error.pos :].strip() else "the file ends too soon"
    return _refusal(f"line {error.lineno}, column {error.colno}", f"not valid JSON: {cause}")


def _repeated_keys(document: object) -> Iterator[Problem]:
    pending: list[tuple[Path, object]] = [((), document)]
    while pending:
        path, value = pending.pop()
        if isinstance(value, _Ambiguous):
            for key in value.twice:
                yield Problem(place_of(path, document), f"{shown(key)} is given more than once")
        if isinstance(value, dict | list):
            steps = value.items() if isinstance(value, dict) else enumerate(value)
            pending += reversed([((*path, step)[:_DEEPEST_PLACE], v) for step, v in steps])


def _refusal(place: str, cause: str) -> StudyError:
    return StudyError([Problem(place, cause)])
