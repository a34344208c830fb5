"""What a method provides. To add one, subclass ``Method`` and list it in ``methods.registry``."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from methods.evidence import Evidence, Poll
from methods.fields import Id, Part, Title
from methods.questions import Choice, Form, Question
from methods.records import Judgement
from methods.results import AssessmentResult, Setting, TaskResult
from methods.risk.levers import Lever
from methods.uncertainty.draws import Draws
from methods.uncertainty.trace import Sampled
from methods.working import Working


class BaseAssessment(Part):
    """One method applied to the tasks. A subclass adds ``method`` and the method's options."""

    id: Id
    title: Title


@dataclass(frozen=True)
class Option:
    """A field of an assessment that the analyst picks from a list."""

    name: str
    label: str
    help: str
    choices: tuple[Choice, ...]
    applies_when: tuple[str, tuple[str, ...]] | None = None  # another option, and its values

    def applies_to(self, assessment: BaseAssessment) -> bool:
        if self.applies_when is None:
            return True
        other, values = self.applies_when
        return getattr(assessment, other) in values


@dataclass(frozen=True)
class Preset:
    """A ready-made set of options, ``method`` among them."""

    id: str
    title: str
    summary: str
    experts_do: str
    options: dict[str, Any]


class Fault(NamedTuple):
    """Something that a method refuses, in a field of the assessment or else of a judgement."""

    field: str
    cause: str
    judgement: Judgement | None = None


A = TypeVar("A", bound=BaseAssessment)


class Method(ABC, Generic[A]):
    """Says which questions an assessment asks, and how their answers become HEPs."""

    options: ClassVar[tuple[Option, ...]] = ()
    presets: ClassVar[tuple[Preset, ...]] = ()
    nominations: ClassVar[frozenset[str]] = frozenset()  # questions that shape later ones

    def __init__(self, assessment: A, evidence: Evidence) -> None:
        self.assessment = assessment
        self.evidence = evidence

    @classmethod
    @abstractmethod
    def forms(cls, assessment: A) -> Iterable[Form]:
        """Every question that the method asks under any option. Judgements must fit one.

        Of forms that share a name, the one for the present options comes first.
        """

    @abstractmethod
    def questions(self) -> Iterable[Question]:
        """What can be answered now, in asking order.

        This may depend only on decisions and nominations. Questions with items that are about
        the same task have the same items.
        """

    @abstractmethod
    def assess(self, whole: Working) -> dict[str, TaskResult]:
        """The result of every leaf. What concerns the whole assessment goes into ``whole``."""

    @abstractmethod
    def sample(self, draws: Draws) -> Iterable[tuple[str, Sampled]]:
        """The HEP of every leaf in every draw, not yet capped, by the formulas of ``assess``."""

    @cached_property
    def asked(self) -> tuple[Question, ...]:
        """``questions``, worked out once."""
        return tuple(self.questions())

    def polls(self, form: Form) -> Iterator[Poll]:
        """What counts in answer to a form, wherever it is asked, to be computed together."""
        questions = (question for question in self.asked if question.key.question == form.name)
        return filter(None, map(self.evidence.poll, questions))

    def pooling_rules(self) -> dict[str, dict[str, str]]:
        """The options, by label, of each rule that can pool the same answers. Its own is one."""
        return {}

    def faults(self) -> Iterable[Fault]:
        """What makes the study invalid, beyond the shape of each field and answer."""
        return ()

    def gaps(self) -> Iterable[str]:
        """What the analyst has yet to enter before there can be a result, as sentences."""
        return ()

    def levers(self, outcome: AssessmentResult) -> Iterable[Lever]:
        """What a measure can change in order to lower the HEPs of this result."""
        return ()

    def settings(self) -> Iterator[Setting]:
        """The options in force. A subclass adds the constants that it uses."""
        for option in self.options:
            value = getattr(self.assessment, option.name)
            chosen = next((choice for choice in option.choices if choice.id == value), None)
            if chosen and option.applies_to(self.assessment):
                yield Setting(name=option.name, label=option.label, value=chosen.title)
