"""An audit entry in words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from elicitation.models import AuditEntry, Judgement
from elicitation.selectors.history import Glossary, account_of, judgement_in
from methods.presets import OPTIONS, Option
from methods.wording import capital
from reports.answers import in_words
from reports.setup_changes import field_words

_MOST_CHANGES = 40
_LONGEST = 300
_HASH = re.compile("[0-9a-f]{64}")
_PRINTED_DIGITS = 12  # of a hash, as in a report's footer
_RUN = re.compile(r"run (\d+)(?:, (\w+))?")
_UNTOLD = {"judgement", "mail", "document", "files", "result"}  # rows' numbers, and inner hashes
_FIELDS = {"input": "input hash", "file": "file hash", "renamed": "new number of task"}
_HEADLINES = {
    "answer.recorded": "Answer recorded",
    "bundle.exported": "Audit bundle downloaded",
    "decision.recorded": "Panel decision recorded",
    "expert.consented": "Expert agreed to take part",
    "expert.described": "Expert’s details changed",
    "expert.kept": "Answers kept after the expert declined",
    "expert.weighted": "Expert’s weight changed",
    "file.exported": "File downloaded",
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
    about: str
    run: int | None  # the number of the run that it is about
    changes: list[Change]
    more: bool  # there are further changes, which the audit bundle holds


def tell(entry: AuditEntry, glossary: Glossary) -> Told:
    who = str(entry.user) if entry.user else "Hepwise"
    if entry.expert:
        who = glossary.experts.get(entry.expert.code, entry.expert.code)
    spelt = entry.action.replace(".", " ").replace("_", " ").capitalize()
    changes = list(islice(_changes_in(entry, glossary), _MOST_CHANGES + 1))
    run = _RUN.fullmatch(entry.subject)
    return Told(
        entry=entry,
        who=who,
        headline=_HEADLINES.get(entry.action, spelt),
        about=_about(entry, glossary),
        run=int(run[1]) if run else None,
        changes=changes[:_MOST_CHANGES],
        more=len(changes) > _MOST_CHANGES,
    )


def _about(entry: AuditEntry, glossary: Glossary) -> str:
    if judgement := glossary.judgements.get(judgement_in(entry.after)):
        return " · ".join(_place(entry, judgement, glossary))
    if account := glossary.accounts.get(account_of(entry)):
        return str(account)
    if assessment := glossary.assessments.get(entry.subject):
        return f"Assessment “{assessment.title}”"
    kind, _, code = entry.subject.partition(" ")
    if kind == "expert":
        is_own = entry.expert and entry.expert.code == code
        return "" if is_own else glossary.experts.get(code, code)
    if (run := _RUN.fullmatch(entry.subject)) and run[2]:
        return f"Run {run[1]}, {run[2].upper()}"
    return capital(entry.subject)


def _place(entry: AuditEntry, judgement: Judgement, glossary: Glossary) -> Iterator[str]:
    """A task goes by its present number and title."""
    if task := judgement.task:
        yield f"Task {task.code} {task.title}{' (since removed)' if task.removed_at else ''}"
    question = glossary.questions.get(judgement.pk)
    yield f"{question.label if question else judgement.question} ({judgement.assessment.title})"
    if judgement.expert and not entry.expert:
        yield f"The answer of {glossary.experts.get(judgement.expert.code, judgement.expert.code)}"


def _changes_in(entry: AuditEntry, glossary: Glossary) -> Iterator[Change]:
    """Answers are in codes once the options have changed, as a code may now mean something else."""
    question = glossary.questions.get(judgement_in(entry.after))
    earliest = glossary.judgements.get(judgement_in(entry.before or entry.after))
    if question and earliest and "answer" in entry.after:
        set_up_at = glossary.set_up_at.get(f"assessment {question.key.assessment}")
        if not set_up_at or set_up_at < earliest.recorded_at:
            old = in_words(question, entry.before["answer"]) if entry.before else []
            return _revised(old, in_words(question, entry.after["answer"]))
    if assessment := glossary.assessments.get(entry.subject):
        options = OPTIONS[assessment.method]
        return _changes((), _as_set(entry.before, options), _as_set(entry.after, options))
    return _changes((), entry.before, entry.after)


def _as_set(fields: dict[str, Any] | None, options: Sequence[Option]) -> dict[str, Any]:
    """An assessment's fields, with its options in the words of the settings page."""
    labels = {option.name: option.label for option in options}
    titles = {(option.name, c.id): c.title for option in options for c in option.choices}
    return {
        labels.get(name, name): titles.get((name, str(value)), value)
        for name, value in (fields or {}).items()
        if name != "id"
    }


def _revised(old: list[str], new: list[str]) -> Iterator[Change]:
    """The whole new answer, with each line that it no longer has."""
    gone = iter([line for line in old if line not in new])
    yield from (Change("", "" if line in old else next(gone, ""), line) for line in new)
    yield from (Change("", line, "") for line in gone)


def _changes(path: tuple[str, ...], before: Any, after: Any) -> Iterator[Change]:
    if before == after or (len(path) == 1 and path[0] in _UNTOLD):
        return
    old, new = _parts(before), _parts(after)
    whole_record = bool(path) and None in (before, after) and "id" in {**(old or {}), **(new or {})}
    if old is None or new is None or whole_record:
        steps = (_FIELDS.get(path[0], path[0]), *path[1:]) if path else ()
        yield Change(" › ".join(map(field_words, steps)), _words(before), _words(after))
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
        given = ((k, v) for k, v in value.items() if v is not None and k != "id")
        text = "; ".join(f"{field_words(k)}: {_words(v)}" for k, v in given)
    elif isinstance(value, list):
        text = ", ".join(map(_words, value)) or "none"
    elif isinstance(value, bool):
        text = "yes" if value else "no"
    elif isinstance(value, float):
        text = repr(value).removesuffix(".0")
    elif isinstance(value, str) and _HASH.fullmatch(value):
        text = value[:_PRINTED_DIGITS]
    else:
        text = "" if value is None else str(value)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
