"""What a sheet of answers amounts to in a study as it now stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.errors import NotFound
from elicitation.models import Role, User
from elicitation.selectors.runs import get_expert_names
from elicitation.sheets.answers.reading import Collected, read_answers
from elicitation.sheets.answers.template import answer_template
from elicitation.sheets.grid import Sheets
from methods.survey import Survey


@dataclass(frozen=True)
class AnswerInstructions:
    """How the analyst says that a sheet is to be read."""

    assessment: str
    replies: Mapping[str, str] = field(default_factory=dict)
    by_columns: bool = False


def get_collected(
    viewer: User, contents: Contents, sheets: Sheets, how: AnswerInstructions
) -> Collected:
    _authorise(viewer, contents, how.assessment)
    experts = {
        code: [name for name in (expert.name, expert.email) if name]
        for code, expert in contents.experts.items()
        if not expert.simulated
    }
    survey = Survey(contents.document())
    return read_answers(
        sheets, survey, how.assessment, experts, how.replies, by_columns=how.by_columns
    )


def get_answer_template(viewer: User, contents: Contents, assessment: str) -> bytes:
    """Like any other download, it names experts only as far as they were promised."""
    _authorise(viewer, contents, assessment)
    names = get_expert_names(viewer, contents.study)
    people = [names.get(code, code) for code, e in contents.experts.items() if not e.simulated]
    return answer_template(contents.survey, assessment, people)


def _authorise(viewer: User, contents: Contents, assessment: str) -> None:
    authorise(viewer, contents.study, Role.ANALYST)
    if assessment not in contents.assessments:
        raise NotFound("There is no such assessment.")
