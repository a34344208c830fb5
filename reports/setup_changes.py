"""A change to a study's set-up as a sentence, and the part of the study that it is in."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from methods.comparison.inputs import Change, Entry, Path, Verb
from methods.presets import OPTIONS, Option
from methods.wording import capital, listed
from reports.subject import Subject

_SECTIONS = {"experts": "Panel", "weight_rule": "Panel", "weight_rule_reason": "Panel"}
_WORDS = {
    "id": "number",
    "parent": "place under task",
    "psfs": "factors",
    "psf": "factor",
    "epcs": "conditions",
    "epc": "condition",
    "hep": "HEP",
    "gep": "GEP",
    "sli": "SLI",
    "p05": "5th percentile",
    "p95": "95th percentile",
}
_LONGEST_QUOTE = 160


def section_of(change: Change) -> str:
    name = str(change.path[0])
    is_part = change.path[1:] or _is_part(change.after or change.before) or name == "tasks"
    return _SECTIONS.get(name) or (capital(field_words(name)) if is_part else "Study")


def sentence_of(change: Change, subject: Subject) -> str:
    *outer, last = _places(change.path, subject)
    within = f"{', '.join(outer)}: " if outer else ""
    values = _choices(change.path)
    before, after = (_value(v, values) for v in (change.before, change.after))
    if change.verb is Verb.REORDERED:
        return capital(f"{within}the order of the {last} changed.")
    if isinstance(change.path[-1], Entry):
        done = "added" if change.verb is Verb.ADDED else "removed"
        details = "" if change.path[0] in ("tasks", "assessments") else _details(change.after)
        return capital(f"{within}{last} was {done}{details}.")
    if change.verb is Verb.ADDED and _is_part(change.after):
        return capital(f"{within}{last} was added{_details(change.after)}.")
    if change.verb is Verb.REMOVED and _is_part(change.before):
        return capital(f"{within}{last} was removed.")
    if before == after:  # long texts that begin alike, or a task that took another's number
        return capital(f"{within}{last} changed.")
    if not change.before and isinstance(change.before, str | None):
        return capital(f"{within}{last} was set to {after}.")
    return capital(f"{within}{last} changed from {before} to {after}.")


def _places(path: Path, subject: Subject) -> Iterator[str]:
    """Words for each step. A list and an entry in it make one, and a heading names the section."""
    labels = {option.name: option.label.lower() for option in _options(path)}
    for place, step in enumerate(path):
        following = path[place + 1] if path[place + 1 :] else None
        if isinstance(step, Entry):
            yield _entry(str(path[place - 1]), step, subject)
        elif not isinstance(following, Entry) and (place or following is None or step in _SECTIONS):
            yield labels.get(step, field_words(step)) if place == 2 else field_words(step)


def _entry(field: str, entry: Entry, subject: Subject) -> str:
    if field == "experts":
        return subject.name(entry.id)
    title = f" “{entry.record['title']}”" if entry.record.get("title") else ""
    if field == "assessments":
        return title.strip()
    noun = field_words(field)
    noun = f"{noun[:-3]}y" if noun.endswith("ies") else noun.removesuffix("s")
    by_task = "id" not in entry.record and entry.record.get("task") == entry.id and noun != "task"
    return f"{noun} {'for task ' * by_task}{entry.id}{title}"


def _options(path: Path) -> Sequence[Option]:
    entry = path[1] if path[0] == "assessments" and path[1:] else None
    return OPTIONS[entry.record["method"]] if isinstance(entry, Entry) else ()


def _choices(path: Path) -> dict[str, str]:
    chosen = (option for option in _options(path) if path[2:] == (option.name,))
    return {choice.id: choice.title for option in chosen for choice in option.choices}


def _details(record: Any) -> str:
    told = _fields(record) if isinstance(record, dict) else ""
    return f", with {told}" if told else ""


def _fields(record: dict[str, Any]) -> str:
    """What a record holds, apart from its name and any lists of further records."""
    return listed(
        f"{field_words(name)} {_value(value, {})}"
        for name, value in record.items()
        if name not in ("id", "title") and value is not False and value not in (None, "", [], {})
        if not (isinstance(value, list) and _is_part(value))
    )


def _value(value: Any, titles: Mapping[str, str]) -> str:
    if value in (None, "", [], {}):
        return "nothing"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{value:.12G}"
    if isinstance(value, list):
        return listed(_value(part, titles) for part in value)
    if isinstance(value, dict):
        return _value(value["title"], {}) if "title" in value else f"({_fields(value)})"
    text = " ".join(titles.get(value, value).split())
    return f"“{text[:_LONGEST_QUOTE]}{'…' * (len(text) > _LONGEST_QUOTE)}”"


def _is_part(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and any(map(_is_part, value)))


def field_words(name: str) -> str:
    """What a field of the study document is called on the pages."""
    return _WORDS.get(name, name.replace("_", " "))
