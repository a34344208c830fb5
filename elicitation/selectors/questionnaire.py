"""Reading experts' questionnaires from their drafts and judgements."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import Count, Q, QuerySet, TextField, prefetch_related_objects
from django.db.models.functions import Cast, Coalesce
from django.db.models.lookups import Exact
from pydantic_core import from_json

from elicitation.documents import Address, Contents, settled_contents
from elicitation.errors import NotFound
from elicitation.models import (
    Draft,
    Expert,
    Judgement,
    Round,
    Submission,
)
from elicitation.prepared import prepared
from elicitation.questionnaire import NO_LONGER_ASKED, Questionnaire, Slot
from elicitation.selectors.rounds import current_round
from methods.questions import WITHDRAWN, Question


class _Brief(NamedTuple):
    """The fields of a judgement that decide a slot's state."""

    pk: int
    expert_id: int
    assessment_id: int
    task_id: int | None
    question: str
    round: int
    reason: str
    answer: Any
    items: list[str] | None


def list_submissions(expert: Expert) -> list[Submission]:
    """The expert's own, the latest first, each with its number of ``answers``."""
    return list(expert.submissions.annotate(answers=Count("judgements")).order_by("-pk"))


def get_questionnaire(expert: Expert) -> Questionnaire:
    """For the current round."""
    return questionnaires(settled_contents(expert.study), [expert])[0]


def questionnaires(
    contents: Contents, experts: list[Expert], round_: Round | None = None, *, brief: bool = False
) -> list[Questionnaire]:
    """A round, by default the current one, for each expert, in a fixed number of queries.

    If it is ``brief``, a judgement is a named tuple of just the fields that decide a slot's state.
    """
    round_ = round_ or current_round(contents.study)
    begun = Draft.objects.filter(expert__in=experts)
    said = Judgement.objects.filter(expert__in=experts).order_by("round", "revision")
    rows: Iterable[Any] = _briefly(said) if brief else said
    answers = _Answers(contents, round_, list(begun), list(rows))

    def slots(expert: Expert) -> tuple[Slot, ...]:
        return tuple(filter(None, (answers.slot(expert, address) for address in contents.needed)))

    return [Questionnaire(expert, round_, slots(expert)) for expert in experts]


def _briefly(said: QuerySet[Judgement]) -> Iterator[_Brief]:
    """The JSON is fetched as text, as Django takes several times as long to read it."""
    texts = Cast("answer", TextField()), Cast("items", TextField())
    for *plain, answer, items in said.values_list(*_Brief._fields[:-2], *texts):
        yield _Brief._make([*plain, from_json(answer), items and from_json(items)])


def get_slot(contents: Contents, expert: Expert, round_: Round, address: Address) -> Slot:
    """One slot of a questionnaire, at a cost that does not grow with the study."""
    get_question(contents, address)  # so that no id is too large for the database
    assessment, task, name = address
    place = expert.pk, assessment, task or 0, name
    answers = _Answers(contents, round_, _drafts_at(*place), _judgements_at(*place))
    if slot := answers.slot(expert, address):
        return slot
    raise NotFound(NO_LONGER_ASKED)


def get_question(contents: Contents, address: Address) -> Question:
    if question := contents.needed.get(address):
        return question
    raise NotFound(NO_LONGER_ASKED)


class _Answers:
    """Some drafts and judgements, the oldest version first, as they stand in one round."""

    def __init__(
        self, contents: Contents, round_: Round, begun: list[Draft], said: list[Judgement]
    ) -> None:
        self.contents, self.round, number = contents, round_, round_.number
        self.only = None if round_.only is None else {tuple(address) for address in round_.only}
        self.drafts = _by_place(row for row in begun if row.round_id == round_.pk)
        others = [row for row in begun if row.round_id != round_.pk]
        prefetch_related_objects(others, "round")
        others.sort(key=lambda row: row.round.number)
        self.leftovers = _by_place(row for row in others if row.round.number < number)
        self.submitted = _standing(row for row in said if row.round == number)
        self.earlier = _standing(row for row in said if row.round < number)
        self.queries = {query.judgement_id: query for query in round_.queries.all()} if said else {}

    def slot(self, expert: Expert, address: Address) -> Slot | None:
        """None if the round does not ask this of the expert."""
        contents, place = self.contents, (expert.pk, address)
        question = contents.needed[address]
        now, before = self.submitted.get(place), self.earlier.get(place)
        query = self.queries.get(latest.pk) if (latest := now or before) else None
        if question.stage != self.round.stage or not (query or now or self._asks(*place)):
            return None
        assessment = contents.assessments[question.key.assessment]
        task = contents.tasks.get(question.key.task or "")
        draft, leftover = self.drafts.get(place), self.leftovers.get(place)
        return Slot(question, assessment, task, draft, now, before, query, leftover)

    def _asks(self, expert_pk: int, address: Address) -> bool:
        chosen = self.contents.assignees.get(address[1] or 0)
        return (not chosen or expert_pk in chosen) and (self.only is None or address in self.only)


@prepared
def _drafts_at(expert: int, assessment: int, task: int, name: str) -> QuerySet[Draft]:
    return Draft.objects.filter(_at(expert, assessment, task, name))


@prepared
def _judgements_at(expert: int, assessment: int, task: int, name: str) -> QuerySet[Judgement]:
    said = Judgement.objects.filter(_at(expert, assessment, task, name))
    return said.order_by("round", "revision")


def _at(expert: int, assessment: int, task: int, name: str) -> Q:
    """Task 0 is the assessment as a whole, as in the tables' unique indexes."""
    return Q(Exact(Coalesce("task", 0), task), expert=expert, assessment=assessment, question=name)


def _standing(rows: Iterator[Judgement]) -> dict[tuple[int, Address], Judgement]:
    return {place: row for place, row in _by_place(rows).items() if row.answer != WITHDRAWN}


def _by_place(rows: Any) -> dict[tuple[int, Address], Any]:
    return {(row.expert_id, (row.assessment_id, row.task_id, row.question)): row for row in rows}
