"""How an error message names a record of the study document."""

from collections.abc import Mapping

from methods.questions import PANEL
from methods.wording import printable


def judgement_place(number: int, fields: Mapping[str, object]) -> str:
    """A judgement by its position, counted from 1, and by whichever of its fields are legible.

    >>> judgement_place(14, {"assessment": "sohra", "task": "1.5", "by": "E2", "question": "gtt"})
    'judgement 14 (assessment sohra, task 1.5, expert E2, question gtt)'
    """
    author = "by" if fields.get("by") == PANEL else "expert"
    nouns = {"assessment": "assessment", "task": "task", "by": author, "question": "question"}
    parts = [f"{noun} {text}" for name, noun in nouns.items() if (text := _id(fields.get(name)))]
    return f"judgement {number} ({', '.join(parts)})" if parts else f"judgement {number}"


def record_place(noun: str, number: int, record: object) -> str:
    """A record by its id, or by its position if it has no id that is text.

    >>> record_place("task", 3, {"id": "1.2"}), record_place("task", 3, {"id": 1.2})
    ('task 1.2', 'task number 3')
    """
    id_ = record.get("id") if isinstance(record, Mapping) else None
    legible = isinstance(id_, str) and id_.strip()
    return f"{noun} {_id(id_)}" if legible else f"{noun} number {number}"


def _id(value: object) -> str:
    if isinstance(value, float) or (type(value) is int and abs(value) < 10**16):
        return str(value)
    return printable(value) if isinstance(value, str) else ""
