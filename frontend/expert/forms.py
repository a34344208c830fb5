"""One page of a question: what it shows, and what the expert changed on it.

A page carries the values that it was drawn with, as ``seen``. Only what differs from those is
saved, so a tab that has been left open does not undo what was done in another.
"""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

from django.http import QueryDict

from elicitation import entries
from elicitation.entries import WHOLE, Entries
from elicitation.errors import NotFound
from elicitation.questionnaire import Slot
from elicitation.services.answers import Origin
from elicitation.wording import read_back
from frontend.expert.widgets import WIDGETS, Widget
from methods.questions import Choice, Item, Question

PREFIX = "answer."


class Action(StrEnum):
    """The button that was pressed. Each saves what is on the page."""

    CONTINUE = "continue"
    SKIP = "skip"  # move on, although the answer is not complete
    STAY = "stay"
    AUTOSAVE = "autosave"
    CANNOT_JUDGE = "cannot-judge"
    CAN_JUDGE = "can-judge"
    GROUP = "group"  # add the ticked items as one more place for tokens
    KEEP = "keep"  # give the earlier answer again, and move on
    REVISE = "revise"  # start from the earlier answer
    RECOVER = "recover"  # start from the draft that was left in an earlier round


@dataclass(frozen=True)
class Change:
    """What a posted page changes. None leaves a thing as it is."""

    action: Action
    entries: Entries
    replace: bool
    cannot_judge: bool | None
    reason: str | None
    shown: list[str] | None
    problems: tuple[str, ...]

    def __bool__(self) -> bool:
        return bool(self.entries) or self.cannot_judge is not None or self.reason is not None

    def copying(self, slot: Slot) -> "Change":
        """On top of the earlier answer or draft, if that is what the expert is acting on."""
        reviewed = self.action in (Action.KEEP, Action.REVISE) or (self and not self.entries)
        source = slot.to_review if reviewed else None
        if self.action is Action.RECOVER:
            source = slot.to_recover
        if source is None:
            return self
        unable = source.cannot_judge and self.action is not Action.REVISE
        return replace(
            self,
            entries=source.entries,
            replace=True,
            cannot_judge=unable if self.cannot_judge is None else self.cannot_judge,
            reason=source.reason if self.reason is None else self.reason,
            shown=source.draft.items if source.draft else self.shown,
        )


def read_origin(data: QueryDict) -> Origin:
    """``given`` is in milliseconds by the server's clock, and comes from the page's script."""
    try:
        round_ = int(data.get("round", "")) if "round" in data else None
        given = float(data.get("given", "nan")) / 1000
    except ValueError:
        raise NotFound("There is no such page.") from None
    return Origin(round_, given if math.isfinite(given) else None)


def read_change(question: Question, data: QueryDict) -> Change:
    widget, seen = WIDGETS[question.kind], _seen(data)
    action = next((each for each in Action if each == data.get("do")), Action.CONTINUE)
    sent = {n.removeprefix(PREFIX): str(data[n]) for n in data if n.startswith(PREFIX)}
    posted = dict(widget.posted(question, sent))
    problems = _add_group(question, data, posted) if action is Action.GROUP else ()
    changed = {part: text for part, text in posted.items() if text != seen.get(PREFIX + part, "")}
    whole = bool(changed) and widget.indivisible
    reason = data.get("reason")
    reason_changed = reason is not None and _tidy(reason) != _tidy(seen.get("reason", ""))
    verdicts = {Action.CANNOT_JUDGE: True, Action.CAN_JUDGE: False}
    return Change(
        action,
        entries=posted if whole else changed,
        replace=whole,
        cannot_judge=verdicts.get(action, False if changed else None),
        reason=reason if reason_changed else None,
        shown=data.getlist("shown") or None,
        problems=problems,
    )


def _seen(data: QueryDict) -> Mapping[str, Any]:
    try:
        seen = json.loads(data.get("seen", ""))
    except (ValueError, RecursionError):
        return {}
    return seen if isinstance(seen, dict) else {}


def _tidy(text: Any) -> Any:
    return text.replace("\r\n", "\n").strip() if isinstance(text, str) else text


def _add_group(question: Question, data: QueryDict, posted: dict[str, str]) -> tuple[str, ...]:
    ticked = set(data.getlist("group")) & set(question.item_ids)
    if len(ticked) < 2:
        return ("Tick at least two to make a group.",)
    if len(ticked) == len(question.items):
        return ("That group is all of them. Put those tokens on “Don’t know”.",)
    part = entries.group(ticked)
    posted[part] = posted.get(part) or "0"
    return ()


@dataclass(frozen=True)
class Row:
    """The field, or the set of buttons, for one part of the answer."""

    number: int
    subject: Item | Choice
    text: str
    error: str

    @property
    def id(self) -> str:
        return f"part-{self.number}"

    @property
    def name(self) -> str:
        return PREFIX + self.subject.id


@dataclass(frozen=True)
class AnswerForm:
    """A question as it was saved, with any ``unsaved`` change on top so that nothing is lost."""

    slot: Slot
    step: int | None = None
    insist: bool = False  # whether an incomplete answer counts as an error
    unsaved: Change | None = None
    causes: tuple[str, ...] = ()

    @property
    def widget(self) -> Widget:
        return WIDGETS[self.slot.question.kind]

    @property
    def template(self) -> str:
        name = "cannot_judge" if self.slot.cannot_judge else self.widget.template
        return f"expert/widgets/{name}.html"

    @property
    def steps(self) -> tuple[str, ...]:
        return self.widget.steps(self.slot.question)

    @property
    def reason(self) -> str:
        typed = self.unsaved.reason if self.unsaved else None
        return (self.slot.to_review or self.slot).reason if typed is None else typed

    @property
    def seen(self) -> str:
        """A step's answer is a button, which is always pressed on purpose, so it is left out."""
        given = (
            {} if self.steps or self.slot.cannot_judge or self.slot.to_review else self.slot.entries
        )
        fields = {PREFIX + part: text for part, text in given.items()}
        return json.dumps(fields | {"reason": (self.slot.to_review or self.slot).reason})

    @cached_property
    def rows(self) -> list[Row]:
        given = {**self.slot.entries, **(self.unsaved.entries if self.unsaved else {})}
        return [
            Row(number, subject, given.get(subject.id, ""), self._errors.get(subject.id, ""))
            for number, subject in enumerate(self.widget.subjects(self.slot.question, given), 1)
        ]

    @cached_property
    def problems(self) -> list[tuple[str, str]]:
        """For the summary: the id of each field to link to, and what is wrong there."""
        found = [("", cause) for cause in self.causes]
        if WHOLE in self._errors:
            found.append((self.rows[0].id, self._errors[WHOLE]))
        return found + [
            (row.id, f"{row.subject.title}: {row.error}")
            for row in self.rows
            if row.error and row.subject.id != WHOLE
        ]

    @property
    def echo(self) -> str:
        """How the typed text was read, or why it could not be."""
        if not self.widget.echoes or self.slot.cannot_judge:
            return ""
        if self.slot.reading.answer is None:
            return self.slot.reading.errors.get(WHOLE, "")
        return f"Read as {read_back(self.slot.question, self.slot.reading.answer)[0]}"

    def steps_in_words(self) -> Iterator[tuple[Row, str]]:
        """Each step with its answer read back, or with nothing if it is still open."""
        for row in self.rows if self.steps else ():
            value = self.slot.reading.values.get(row.subject.id)
            yield row, read_back(self.slot.question, [value])[0] if value else ""

    @cached_property
    def _errors(self) -> Mapping[str, str]:
        reading, given = self.slot.reading, self.slot.entries
        if self.steps:
            return {}
        if self.insist and given:
            return dict.fromkeys(reading.missing, "Give an answer.") | dict(reading.errors)
        return {part: error for part, error in reading.errors.items() if part in given}
