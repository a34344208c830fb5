"""The library's tables, as choices in an assessment's settings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from django.utils.text import Truncator

from elicitation.library import Kind, built_in
from elicitation.models import Assessment, LibraryEntry
from methods.presets import OPTIONS, Option
from methods.questions import Choice

_OWN, _PUBLISHED = "own", "published"
_COPY = (
    "The study takes its own copy of a table from the library. Answers stay with the codes that "
    "they name, so check that a code means the same in both tables."
)
_TYPES = Option("task_types", "Task types", "Each gives a task's HEP on a good day.", ())
_SCALE = Option(
    "scale",
    "Scale of importance",
    "The words that experts choose from.",
    (),
    applies_when=("weighting", ("it2", "fuzzy")),
)
_KINDS = {"table": Kind.EPCS, "task_types": Kind.TYPES, "scale": Kind.TERMS}
_FURTHER = {"heart": (_TYPES,), "slim": (_SCALE,)}


@dataclass(frozen=True)
class Offer:
    """An option as the settings put it. ``tables`` holds what some of its choices stand for."""

    option: Option
    chosen: str
    tables: dict[str, Any]

    def value(self, choice: str) -> Any:
        return self.tables.get(choice, choice)


def offers(assessment: Assessment, library: Iterable[LibraryEntry]) -> Iterator[Offer]:
    """Every option that leaves something to choose."""
    for option in (*OPTIONS[assessment.method], *_FURTHER.get(assessment.method, ())):
        present = assessment.options.get(option.name)
        if kind := _KINDS.get(option.name):
            offer = _with_tables(option, present, kind, [e for e in library if e.kind == kind])
            if len(offer.option.choices) > 1:
                yield offer
        elif isinstance(present, str):
            yield Offer(option, present, {})


def _with_tables(option: Option, present: Any, kind: Kind, entries: list[LibraryEntry]) -> Offer:
    choices: list[Choice] = list(option.choices)
    tables: dict[str, Any] = {}
    if not choices:
        choices, tables = [_choice(_PUBLISHED, built_in(kind)[0], "Published")], {_PUBLISHED: None}
    own = isinstance(present, dict)
    if own:
        choices.append(_choice(_OWN, present, "This study’s own copy"))
        tables[_OWN] = present
    for entry in entries:
        if entry.content != present:
            origin = f"From the library, version {entry.version}"
            choices.append(choice := _choice(f"library-{entry.pk}", entry.content, origin))
            tables[choice.id] = entry.content
    help_ = f"{option.help} {_COPY}" if entries else option.help
    chosen = _OWN if own else present or _PUBLISHED
    return Offer(replace(option, choices=tuple(choices), help=help_), chosen, tables)


def _choice(id_: str, table: dict[str, Any], origin: str) -> Choice:
    return Choice(id_, table["title"], f"{origin}. {Truncator(table['source']).chars(160)}")
