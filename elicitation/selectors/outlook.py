"""What the current round asks of whom, and what stands in a result's way."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from elicitation.access import authorise
from elicitation.consequences import cell_name
from elicitation.documents import Contents
from elicitation.models import Expert, Round, Task, User
from elicitation.questionnaire import Questionnaire, State
from elicitation.selectors.questionnaire import questionnaires
from elicitation.selectors.rounds import current_round
from methods.questions import Question, Stage
from methods.survey import Survey
from methods.wording import listed


@dataclass(frozen=True)
class Load:
    """What the round asks of one expert."""

    expert: Expert
    questions: list[Question]
    submitted: int


@dataclass(frozen=True)
class Outlook:
    round: Round
    available: Counter[Stage]  # the questions that a round of each stage could ask
    loads: list[Load]
    obstacles: list[str]


@dataclass(frozen=True)
class Allocation:
    task: Task
    level: int
    experts: list[Expert]  # none means everyone


def get_outlook(viewer: User, contents: Contents) -> Outlook:
    authorise(viewer, contents.study)
    round_ = current_round(contents.study)
    asked = [expert for expert in contents.experts.values() if takes_part(expert)]
    sheets = questionnaires(contents, asked, round_, brief=True)
    return Outlook(
        round_,
        Counter(q.stage for q in contents.survey.questions.values() if q.needed),
        [Load(s.expert, [x.question for x in s.slots], s.count(State.SUBMITTED)) for s in sheets],
        list(_obstacles(contents, round_, sheets)),
    )


def list_allocations(viewer: User, contents: Contents) -> list[Allocation]:
    authorise(viewer, contents.study)
    experts = {expert.pk: expert for expert in contents.experts.values()}
    assigned, tree = contents.assignees, contents.survey.tree
    return [
        Allocation(
            task,
            tree.depth(code),
            [experts[pk] for pk in sorted(assigned[task.pk] & experts.keys())],
        )
        for code, task in contents.tasks.items()
    ]


def list_gaps(contents: Contents) -> list[str]:
    """What the set-up of each assessment lacks."""
    several = len(contents.assessments) > 1
    return [
        f"{assessment.title}: {gap}" if several else gap
        for code, assessment in contents.assessments.items()
        for gap in contents.survey.gaps(code)
    ]


def takes_part(expert: Expert) -> bool:
    return expert.declined_at is None and not expert.excluded


def _obstacles(contents: Contents, round_: Round, sheets: list[Questionnaire]) -> Iterator[str]:
    """What would leave a task or the total without a figure, even if everyone answered."""
    if not contents.assessments:
        yield "There is no assessment. Choose a method."
    if not sheets:
        yield "There is no expert to ask. Add some to the panel."
    if round_.stage == Stage.WEIGHING:
        yield from list_gaps(contents)
    if sheets and (unasked := _unasked(contents, round_, sheets)):
        yield f"No expert who counts has answered or is asked: {listed(unasked, most=4)}."
    yield from _without_total(contents.survey)


def _unasked(contents: Contents, round_: Round, sheets: list[Questionnaire]) -> list[str]:
    counted = [sheet for sheet in sheets if sheet.expert.weight > 0]
    asked = {slot.question.key for sheet in counted for slot in sheet.slots}
    wanting = [
        question
        for key, question in contents.survey.questions.items()
        if question.needed and question.stage == round_.stage and key not in asked
    ]
    if not wanting:
        return []
    methods = Survey(contents.document()).methods
    return [cell_name(q) for q in wanting if not methods[q.key.assessment].evidence.poll(q)]


def _without_total(survey: Survey) -> Iterator[str]:
    tree = survey.tree
    if len(tree.roots) > 1:
        yield "There will be no total, as the tasks are not under one top task."
    if bare := [task.id for task in tree.ordered if tree.children(task.id) and not task.structure]:
        yield f"There will be no total until you choose a rule for task {listed(bare, most=4)}."
