"""Assessments: a method with its options, applied to the tasks."""

from typing import Annotated, Any

from pydantic import Field

from elicitation.api.calls import AccountCall, StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Flag, In, Out, Page, Paging, optional
from elicitation.errors import NotFound, Refused
from elicitation.models import Assessment
from elicitation.selectors import studies as selectors
from elicitation.selectors.library import with_candidates
from elicitation.services import assessments
from methods.fields import Text, Title
from methods.presets import PRESETS

Options = Annotated[
    dict[str, Any],
    Field(description="The assessment's fields in the study document, besides `id` and `title`."),
]


class AssessmentDetails(Out):
    id: str
    title: str
    options: Options
    gaps: list[str]
    """What its set-up still lacks."""


class NewAssessment(In):
    title: Title
    options: Options


class AssessmentChange(In):
    title: Title = optional()
    options: Options = {}
    reason: Text = ""
    set_aside: Flag = False
    """Go ahead even though answers on record would no longer count."""


class Preset(Out):
    id: str
    title: str
    summary: str
    options: Options


@operation()
def list_presets(call: AccountCall, query: Paging) -> Page[Preset]:
    """List ready-made options for a new assessment."""
    return call.page(
        PRESETS,
        query,
        lambda each: Preset.of(each, options=with_candidates(call.user, each.options)),
    )


@operation()
def list_assessments(call: StudyCall, query: Paging) -> Page[AssessmentDetails]:
    """List a study's assessments."""
    return call.page([*call.contents.assessments], query, lambda code: _details(call, code))


@operation(201)
def add_assessment(call: StudyCall, body: NewAssessment) -> AssessmentDetails:
    """Add an assessment. Its id follows from its title."""
    added = assessments.add_assessment(
        call.user, call.study, title=body.title, options=body.options
    )
    return _details(call.afresh(), added.code)


@operation()
def get_assessment(call: StudyCall, assessment_id: str) -> AssessmentDetails:
    """Read an assessment, with all of its options spelt out."""
    return _details(call, assessment_id)


@operation()
def change_assessment(
    call: StudyCall, assessment_id: str, body: AssessmentChange
) -> AssessmentDetails:
    """Change an assessment. Options that are not named stay, and the method cannot change."""
    assessment = _own_row(call, assessment_id)
    if body.options.get("method", assessment.method) != assessment.method:
        raise Refused("field options.method: cannot change. Add another assessment instead.")
    assessments.change_assessment(
        call.user,
        assessment,
        body.options | body.given("title"),
        reason=body.reason,
        accepted=None if body.set_aside else "",
    )
    return _details(call.afresh(), assessment_id)


@operation(204)
def remove_assessment(call: StudyCall, assessment_id: str) -> None:
    """Remove an assessment. Its answers and earlier runs stay on record."""
    assessments.remove_assessment(call.user, _own_row(call, assessment_id))


def _shared_row(call: StudyCall, code: str) -> Assessment:
    if assessment := call.contents.assessments.get(code):
        return assessment
    raise NotFound("There is no such assessment.")


def _own_row(call: StudyCall, code: str) -> Assessment:
    """Requests share the rows of ``contents``, so a service gets one that it may alter."""
    return selectors.get_assessment(call.user, call.study, _shared_row(call, code).pk)


def _details(call: StudyCall, code: str) -> AssessmentDetails:
    row = _shared_row(call, code)
    options = {"method": row.method, **row.options}
    gaps = list(call.contents.survey.gaps(code))
    return AssessmentDetails(id=code, title=row.title, options=options, gaps=gaps)
