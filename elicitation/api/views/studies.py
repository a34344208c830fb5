"""Studies and their members."""

from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

import examples
import methods
from elicitation.access import authorise
from elicitation.api.calls import AccountCall, StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, Flag, In, Out, Page, Paging, described_as, optional
from elicitation.errors import NotFound
from elicitation.models import Membership, Privacy, Role
from elicitation.selectors.accounts import list_members as members_of
from elicitation.selectors.guidance import get_guidance
from elicitation.selectors.studies import list_studies as studies_of
from elicitation.services import archiving, copying, members, practice, privacy, studies
from elicitation.services.audit import acting
from methods.fields import Line, Text, Title, WebAddress
from methods.files import parse_study
from methods.wording import listed

Document = Annotated[Any, described_as(methods.Study)]


class Created(Out):
    id: UUID


class StudySummary(Out):
    id: UUID
    title: str
    privacy: Privacy
    created_at: datetime
    changed_at: datetime
    archived_at: datetime | None


class StudyDetails(StudySummary):
    scenario: str
    source: str
    video: str
    role: Role
    """Yours."""
    next_step: str | None
    """What the study needs next, in words."""


class NewStudy(In):
    title: Title
    scenario: Text = ""


class StudyChange(In):
    title: Title = optional()
    scenario: Text = optional()
    source: Text = optional()
    video: WebAddress = optional()
    privacy: Privacy = optional()
    """Once an expert may have read a promise of pseudonyms, it cannot be taken back."""


class NewCopy(In):
    title: Title
    decisions: Flag = True
    """Whether the panel's decisions come along."""


class Member(Out):
    id: int
    """Of the account."""
    name: str
    email: str
    role: Role


class NewRole(In):
    email: Line
    role: Role


@operation()
def list_studies(call: AccountCall, query: Paging) -> Page[StudySummary]:
    """List your studies, the last changed first."""
    return call.page(studies_of(call.user), query, StudySummary.of)


@operation(201)
def create_study(call: AccountCall, body: NewStudy) -> Created:
    """Start a study that has only a top task."""
    return Created(id=studies.create_study(call.user, title=body.title, scenario=body.scenario).pk)


@operation(201)
def import_study(call: AccountCall, body: Document) -> Created:
    """Start a study from a study document."""
    return Created(id=studies.import_study(call.user, parse_study(body)).pk)


@operation(201)
def open_example(call: AccountCall, example_id: str) -> Created:
    """Start your own copy of a published example, or with the id `practice` the practice study."""
    if example_id == "practice":
        return Created(id=practice.start_practice(call.user, examples.practice()).pk)
    if example_id not in examples.NAMES:
        raise NotFound(f"The examples are practice, {listed(examples.NAMES)}.")
    return Created(id=studies.import_study(call.user, examples.load(example_id)).pk)


@operation()
def get_study(call: StudyCall) -> StudyDetails:
    """Read a study's details."""
    return _details(call)


@operation()
def change_study(call: StudyCall, body: StudyChange) -> StudyDetails:
    """Change a study's details or its promise of privacy."""
    with acting(call.user, call.study) as trail:
        texts = {name: getattr(trail.study, name) for name in ("title", "scenario", "source")}
        texts["video"] = trail.study.sections.get("video", "")
        studies.describe_study(call.user, call.study, **texts | body.given(*texts))
        if body.privacy:
            privacy.set_privacy(call.user, call.study, body.privacy)
    return _details(call.afresh())


@operation()
def export_study(call: StudyCall) -> Annotated[Download, described_as(methods.Study)]:
    """Export the study document, with every version of every judgement."""
    return Download("study.json", studies.export_study(call.user, call.study), "application/json")


@operation(201)
def copy_study(call: StudyCall, body: NewCopy) -> Created:
    """Start a study from this one's set-up, without its experts and their answers."""
    copy = copying.copy_study(call.user, call.study, title=body.title, decisions=body.decisions)
    return Created(id=copy.pk)


@operation(204, need=Role.OWNER)
def archive_study(call: StudyCall) -> None:
    """Archive a study. An open round closes, and nothing can be changed."""
    archiving.archive_study(call.user, call.study)


@operation(204, need=Role.OWNER)
def restore_study(call: StudyCall) -> None:
    """Take a study out of the archive."""
    archiving.restore_study(call.user, call.study)


@operation()
def list_members(call: StudyCall, query: Paging) -> Page[Member]:
    """List the colleagues who share a study."""
    return call.page(members_of(call.user, call.study), query, _member)


@operation(204, need=Role.OWNER)
def set_member_role(call: StudyCall, body: NewRole) -> None:
    """Give a colleague a role, or another role."""
    members.set_role(call.user, call.study, body.email, body.role)


@operation(204, need=Role.OWNER)
def remove_member(call: StudyCall, account_id: int) -> None:
    """Take a colleague's role away. A study always keeps an owner."""
    found = {each.user_id: each.user for each in members_of(call.user, call.study)}
    if account_id not in found:
        raise NotFound("There is no such member.")
    members.set_role(call.user, call.study, found[account_id].email, None)


def _details(call: StudyCall) -> StudyDetails:
    step = get_guidance(call.user, call.contents).next
    return StudyDetails.of(
        call.study,
        video=call.study.sections.get("video", ""),
        role=authorise(call.user, call.study),
        next_step=step and f"{step.title}. {step.advice}",
    )


def _member(membership: Membership) -> Member:
    return Member.of(membership.user, role=membership.role)
