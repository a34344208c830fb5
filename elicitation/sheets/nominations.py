"""The task type and the conditions that a task list gives for a task."""

import re
from collections.abc import Sequence

from elicitation.choices import read_choice, read_selection
from elicitation.sheets.grid import Cell
from methods.errors import AnswerError
from methods.questions import Choice

MARINE = re.compile(r"\bm[-‐‑–_ ]?(?=epc)", re.IGNORECASE)

_TYPE_WORD = re.compile(r"^(?:(?:generic|task|type|gtt|category)\b[-:. ]*)+", re.IGNORECASE)
_EPC_WORD = re.compile(r"\bepcs?[-‐‑–_:.# ]*(?:no\.? ?)?(?=[0-9])", re.IGNORECASE)


def task_type_in(cell: Cell, choices: Sequence[Choice]) -> str | None:
    try:
        return read_choice(cell.text, choices)
    except AnswerError:
        bare = _TYPE_WORD.sub("", _without_titles(cell.text, choices)).rstrip(".")
        return read_choice(bare or cell.text, choices)


def conditions_in(cells: Sequence[Cell], choices: Sequence[Choice]) -> list[str] | None:
    """The conditions in these cells together, in the order of their table."""
    for cell in cells:
        if cell.is_date or (cell.number is not None and not cell.number.is_integer()):
            raise AnswerError(
                f"Excel turned this list into a {'date' if cell.is_date else 'decimal number'}. "
                "Type it again with EPC in front, such as EPC 2, 10."
            )
    text = "\n".join(cell.text for cell in cells)
    try:
        return read_selection(text, choices)
    except AnswerError:
        bare = _without_titles(_EPC_WORD.sub("EPC", MARINE.sub("", text)), choices)
        return read_selection(bare.rstrip(".") or text, choices)


def _without_titles(text: str, choices: Sequence[Choice]) -> str:
    """Drop a title that follows its own id. Any other remark might change the meaning.

    >>> _without_titles("E (routine), F - Routine", [Choice("E", "Routine")])
    'E, F - Routine'
    """
    for choice in choices:
        if choice.title.casefold() in text.casefold():
            id_, title = re.escape(choice.id), re.escape(choice.title)
            both = rf"\b{id_}(?: ?\({title}\)|[-–—:.) ]{{1,3}}{title})"
            text = re.sub(both, choice.id.replace("\\", r"\\"), text, flags=re.IGNORECASE)
    return text
