"""Choices as people type them in a cell: ``G``, ``EPC 2, 10, 15``, ``m-EPC17; m-EPC34``, ``none``.

Text that could mean two things is refused, never guessed at. An empty cell is read as None,
"not decided", which differs from the empty list, "none applies".
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from methods.errors import AnswerError
from methods.kinds import plain
from methods.questions import Choice

NONE = "none"

_SEPARATOR = re.compile(r"[,;\n]")
_JOINER = re.compile(r"\s+(?:and\s+)?|\s*[&+]\s*", re.IGNORECASE)
_NUMBERED = re.compile(r"(?:m-?(?=epc))?(?:([^\W\d_]+)[ -]?)?0*([0-9]+)")


def read_choice(text: str, choices: Sequence[Choice]) -> str | None:
    """The id of the one choice that the text names."""
    if not text.strip():
        return None
    found = _read_list(text, choices)
    if len(found) != 1:
        raise AnswerError(f"Give one only, such as {choices[0].id}.")
    return found[0]


def read_selection(text: str, choices: Sequence[Choice]) -> list[str] | None:
    """The ids that the text names, in the order of the choices."""
    if not text.strip():
        return None
    if plain(text) == NONE:
        return []
    found = Counter(_read_list(text, choices))
    if not found:
        raise AnswerError(f"List those that apply, or write “{NONE}”.")
    if twice := [name for name, times in found.items() if times > 1]:
        raise AnswerError(f"{twice[0]} is listed twice.")
    return [choice.id for choice in choices if choice.id in found]


def write_selection(ids: Sequence[str]) -> str:
    return ", ".join(ids) or NONE


def _read_list(text: str, choices: Sequence[Choice]) -> list[str]:
    if whole := _find(text, choices):  # a title may hold a comma
        return whole
    pieces = filter(None, map(str.strip, _SEPARATOR.split(text)))
    return [name for piece in pieces for name in _read_piece(piece, choices)]


def _read_piece(piece: str, choices: Sequence[Choice]) -> list[str]:
    """One name, or several with only spaces between them, as in ``EPC 2 EPC 10 and 15``."""
    if found := _find(piece, choices):
        return found
    words = [word for word in _JOINER.split(piece) if word]
    while words:
        size = 2 if len(words) > 1 and _find(" ".join(words[:2]), choices) else 1
        if not (one := _find(" ".join(words[:size]), choices)):
            raise AnswerError(_not_found(piece, choices))
        found, words = found + one, words[size:]
    return found


def _find(name: str, choices: Sequence[Choice]) -> list[str]:
    """The one id that a name stands for, or no id. The strictest way of matching wins."""
    name, words = name.strip(), plain(name)
    by_id, by_words, by_number = _indexes(tuple(choices))
    number = _NUMBERED.fullmatch(words)
    for index, key in ((by_id, name), (by_words, words), (by_number, number and number.groups())):
        found = list(index.get(key, ()))
        if len(found) > 1:
            raise AnswerError(f"“{name}” could be {' or '.join(found)}. Write the one you mean.")
        if found:
            return found
    return []


@lru_cache(maxsize=16)  # a long task list asks about the same choices in every row
def _indexes(choices: tuple[Choice, ...]) -> list[dict[object, list[str]]]:
    """The ids by themselves, by their plain id or title, and by number with or without letters."""
    indexes: list[dict[object, list[str]]] = [{}, {}, {}]
    for choice in choices:
        number = _NUMBERED.fullmatch(plain(choice.id))
        numbers = {number.groups(), (None, number[2])} if number else set()
        words = {plain(choice.id), plain(choice.title)}
        names: list[Iterable[object]] = [{choice.id}, words, numbers]
        for index, keys in zip(indexes, names, strict=True):
            for key in keys:
                index.setdefault(key, []).append(choice.id)
    return indexes


def _not_found(piece: str, choices: Sequence[Choice]) -> str:
    if plain(piece) == NONE:
        return f"“{NONE}” cannot be part of a list."
    near = [f"{c.id} ({c.title})" for c in choices if plain(piece) in plain(c.title)]
    if near and len(piece) > 2:
        return f"“{piece}” is not a full name. Did you mean {' or '.join(near[:3])}?"
    return f"“{piece[:60]}” is not in the list, from {choices[0].id} to {choices[-1].id}."
