"""An audit entry in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from elicitation.models import AuditEntry

_MOST_CHANGES = 40
_LONGEST = 300
_HEADLINES = {
    "answer.recorded": "Answer recorded",
    "decision.recorded": "Panel decision recorded",
    "expert.consented": "Expert agreed to take part",
    "expert.described": "Expert’s details changed",
    "expert.weighted": "Expert’s weight changed",
    "link.dated": "Link’s last day set",
    "report.done": "Report made",
    "report.exported": "Report downloaded",
    "run.done": "Run computed",
    "study.described": "Title or scenario changed",
    "study.exported": "Study file downloaded",
    "study.shared": "Role changed",
    "uncertainty.done": "Uncertainty computed",
    "weights.ruled": "Rule for weights changed",
}
"""Any other action reads well enough as it is spelt: ``round.opened`` is “Round opened”."""


@dataclass(frozen=True)
class Change:
    what: str
    before: str
    after: str


@dataclass(frozen=True)
class Told:
    entry: AuditEntry
    who: str
    headline: str
    changes: list[Change]
    more: bool  # there are further changes, which the audit bundle holds


def tell(entry: AuditEntry, names: Mapping[str, str]) -> Told:
    """``names`` says what to call experts; one who is not in it goes by their code."""
    who = str(entry.user) if entry.user else "Hepwise"
    if entry.expert:
        who = names.get(entry.expert.code, entry.expert.code)
    spelt = entry.action.replace(".", " ").replace("_", " ").capitalize()
    changes = list(islice(_changes((), entry.before, entry.after), _MOST_CHANGES + 1))
    headline = _HEADLINES.get(entry.action, spelt)
    return Told(entry, who, headline, changes[:_MOST_CHANGES], len(changes) > _MOST_CHANGES)


def _changes(path: tuple[str, ...], before: Any, after: Any) -> Iterator[Change]:
    if before == after or path == ("judgement",):  # the number of a row says nothing to a reader
        return
    old, new = _parts(before), _parts(after)
    whole_record = bool(path) and None in (before, after) and "id" in {**(old or {}), **(new or {})}
    if old is None or new is None or whole_record:
        yield Change(", ".join(path).replace("_", " "), _words(before), _words(after))
        return
    for name in {**old, **new}:
        yield from _changes((*path, name), old.get(name), new.get(name))


def _parts(value: Any) -> dict[str, Any] | None:
    """A value's parts by name, or None if it is told as one."""
    if value is None or isinstance(value, dict):
        return value or {}
    if isinstance(value, list) and value and all(_has(part, "id") for part in value):
        return {str(part["id"]): part for part in value}
    if isinstance(value, list) and value and all(_has(part, "more") for part in value):
        return {" and ".join(sorted((part["more"], part["less"]))): _pair(part) for part in value}
    return None


def _has(value: Any, field: str) -> bool:
    return isinstance(value, dict) and field in value


def _pair(comparison: dict[str, Any]) -> str:
    times = comparison["times"]
    return "equal" if times == 1 else f"{comparison['more']} more, {times:g} of 9"


def _words(value: Any) -> str:
    if isinstance(value, dict):
        shown = (f"{k}: {_words(v)}" for k, v in value.items() if v is not None and k != "id")
        text = "; ".join(shown)
    elif isinstance(value, list):
        text = ", ".join(map(_words, value)) or "none"
    elif isinstance(value, bool):
        text = "yes" if value else "no"
    else:
        text = "" if value is None else str(value)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
