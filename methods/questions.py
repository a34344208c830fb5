"""What a method asks. Forms, files and the API all work from these descriptions."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

PANEL = "panel"
"""Stands in ``by`` for a decision, which outranks the experts' answers."""

CANNOT_JUDGE = "cannot-judge"
"""An answer to any question. It drops the expert from that question alone."""

WITHDRAWN = "withdrawn"
"""Takes back the same author's earlier answer or decision, which stays on record."""

ANY_ITEM = "*"
"""In an answer of kind ``MASS``, the key for "don't know"."""

EITHER = "|"
"""In an answer of kind ``MASS``, joins ids into the key for "one of these"."""


class Kind(StrEnum):
    """The shape of an answer. Each kind has one validator and one widget."""

    CHOICE = "choice"  # "G": one of the question's choices
    SELECTION = "selection"  # ["EPC2", "EPC15"]: any number of its choices
    SHARES = "shares"  # {"EPC2": 0.4}: from 0 to 1 for each item
    PAIRWISE = "pairwise"  # [{"more": "EPC15", "less": "EPC2", "times": 3}]: each pair once
    MASS = "mass"  # {"EPC2": 0.1, "EPC2|EPC10": 0.3, "*": 0.6}: sums to 1
    RATINGS = "ratings"  # {"stress": 4}: from 1 to 9 for each item
    TERMS = "terms"  # {"stress": "VH"}: one of its own choices for each item
    POINTS = "points"  # {"stress": 30}: 0 or more for each item, and not all 0
    NUMBER = "number"  # 4.96: within the question's bounds
    PROBABILITY = "probability"  # 0.003: above 0 and at most 1
    PROPOSALS = "proposals"  # ["Swell"]: any short texts, each once


class Stage(StrEnum):
    """When a question is put to the experts."""

    NOMINATION = "nomination"  # what applies; the answers shape the later questions
    WEIGHING = "weighing"  # how much it matters
    DECISION = "decision"  # never: only the panel gives this figure


class Key(NamedTuple):
    """Names a question within a study. ``task`` is None for one on the whole assessment."""

    assessment: str
    task: str | None
    question: str


@dataclass(frozen=True)
class Choice:
    """Something that can be picked, such as a task type or a linguistic term."""

    id: str
    title: str
    description: str = ""
    example: str = ""


@dataclass(frozen=True)
class Item:
    """Something that is judged, such as an EPC or a PSF."""

    id: str
    title: str
    description: str = ""
    worst: str = ""  # what a rating of 1 looks like
    best: str = ""  # what a rating of 9 looks like
    choices: tuple[Choice, ...] = ()

    @cached_property
    def places(self) -> dict[str, int]:
        """Where each of its choices stands on its scale, from 0."""
        return {choice.id: place for place, choice in enumerate(self.choices)}


@dataclass(frozen=True)
class Question:
    """One question as it stands now, in words that an expert understands."""

    key: Key
    kind: Kind
    stage: Stage
    label: str  # a short noun phrase, for lists and column headings
    prompt: str
    hint: str = ""
    items: tuple[Item, ...] = ()
    choices: tuple[Choice, ...] = ()
    bounds: tuple[float, float] | None = None
    needed: bool = True  # False where experts' answers would not count, as after a decision
    advisory: bool = False  # the answers guide the analyst's set-up, and enter no result

    @cached_property
    def item_ids(self) -> tuple[str, ...]:
        return tuple([item.id for item in self.items])

    def places(self, answers: Iterable[Mapping[str, str]]) -> list[list[int]]:
        """For answers of kind ``TERMS``: where each item's term stands on its scale, from 0."""
        scales = [(item.id, item.places) for item in self.items]
        return [[places[answer[id_]] for id_, places in scales] for answer in answers]


@dataclass(frozen=True, eq=False)
class Form:
    """A question before it is put about a task. ``items`` holds all that it could be about."""

    name: str
    kind: Kind
    stage: Stage
    label: str
    prompt: str
    hint: str = ""
    items: tuple[Item, ...] = ()
    choices: tuple[Choice, ...] = ()
    bounds: tuple[float, float] | None = None
    per_task: bool = True
    choices_vary: bool = False  # an answer that names a choice now gone is stale, not malformed
