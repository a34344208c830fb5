"""How far the experts of one assessment agree."""

from typing import Literal

from methods.questions import Kind, Stage
from methods.results.outcome import Outcome

Statistic = Literal["kendall_w", "fleiss_kappa", "conflict", "spread"]


class Measured(Outcome):
    """Disagreement from 0 to 1, and the statistics that fit the kind of answer."""

    kind: Kind
    disagreement: float
    statistics: dict[Statistic, float | None]
    undefined: dict[Statistic, str] = {}  # why a statistic is null


class QuestionAgreement(Measured):
    """One question that two or more counted experts have answered."""

    task: str | None
    question: str
    stage: Stage
    answers: int
    disputed: bool = False
    settled: bool = False  # further answers would not count, as after a decision
    by_round: dict[int, float] = {}  # its disagreement, if it was answered in several rounds


class TopicAgreement(Measured):
    """One question over all the tasks that it was asked about."""

    label: str
    questions: int


class Movement(Outcome):
    """Disagreement on the questions that a round asked again, among the same experts."""

    questions: int
    before: float
    after: float
    verdict: Literal["converging", "steady", "diverging"]


class RoundAgreement(Outcome):
    """Each expert's latest answers up to the end of one round."""

    round: int
    questions: int
    disputed: int
    disagreement: float
    topics: dict[str, TopicAgreement]
    movement: Movement | None = None


class Agreement(Outcome):
    """The most disputed questions come first, and the last round holds the overall figures.

    Row n of ``between`` is the disagreement of expert n with each one before, or null if the two
    have no question in common.
    """

    threshold: float
    questions: list[QuestionAgreement]
    rounds: list[RoundAgreement]
    experts: list[str]
    between: list[list[float | None]]
