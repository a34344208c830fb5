"""Bringing lists into a study, all or nothing, and keeping the files that they came in."""

from collections.abc import Sequence

from django.db import transaction

from elicitation.access import authorise
from elicitation.audit.canonical import sha256
from elicitation.errors import Forbidden, NotFound, Refused
from elicitation.models import Expert, Original, Role, Study, User
from elicitation.selectors.expert_lists import ExpertPlan, get_expert_plan
from elicitation.selectors.originals import may_open
from elicitation.selectors.task_lists import TaskInstructions, TaskPlan, get_task_plan
from elicitation.services.assessments import add_assessment
from elicitation.services.audit import Trail, acting
from elicitation.services.decisions import decide
from elicitation.services.experts import add_experts, describe_expert
from elicitation.services.outline import save_outline
from elicitation.services.studies import create_study
from elicitation.sheets.columns import Layout
from elicitation.sheets.grid import Problem
from elicitation.sources import Source, file_name
from methods.heart.options import PRESETS

_REASON = "Imported with the task list."


def import_tasks(user: User, study: Study, source: Source, how: TaskInstructions) -> TaskPlan:
    """Lay the list over the study's tasks, with its types and conditions as panel decisions."""
    book = source.listing
    with acting(user, study) as trail:
        plan = get_task_plan(user, trail.study, book, how)
        _refuse(plan.problems)
        if plan.is_news:
            save_outline(user, study, plan.rows)
            _decide(user, study, plan)
            _record(trail, source, Original.Kind.TASKS, plan.listed.layout)
    return plan


@transaction.atomic
def start_from_tasks(
    user: User, title: str, source: Source, how: TaskInstructions, scenario: str = ""
) -> Study:
    study = create_study(user, title=title, scenario=scenario)
    import_tasks(user, study, source, how)
    return study


def import_experts(
    user: User, study: Study, source: Source, layout: Layout | None = None
) -> ExpertPlan:
    """Seat those who are new, and fill in what the panel lacks of the others. No mail is sent."""
    book = source.listing
    with acting(user, study) as trail:
        plan = get_expert_plan(user, trail.study, book, layout)
        _refuse(plan.problems)
        if plan.news:
            added = iter(add_experts(user, study, [p.listed.person for p in plan.newcomers]).added)
            for placing in plan.news:
                describe_expert(user, placing.seat or next(added), **placing.details)
            _record(trail, source, Original.Kind.EXPERTS, plan.listed.layout)
    return plan


def keep_original(trail: Trail, name: str, content: bytes, kind: str) -> Original:
    """The entry holds the hash but not the file's name, which may be a person's."""
    original = trail.study.originals.create(
        kind=Original.Kind(kind),
        name=file_name(name),
        content=content,
        sha256=sha256(content),
        user=trail.actor if isinstance(trail.actor, User) else None,
        expert=trail.actor if isinstance(trail.actor, Expert) else None,
    )
    facts = {"kind": str(original.kind), "sha256": original.sha256, "bytes": len(content)}
    trail.record("import.kept", f"original {original.pk}", after=facts)
    trail.seal(original)
    return original


def hand_out_original(user: User, study: Study, pk: int) -> Original:
    """The file, if this member may have it. Like an export, that goes on record."""
    with acting(user, study, Role.REVIEWER) as trail:
        original = trail.study.originals.filter(pk=pk, erased_at=None).first()
        if original is None:
            raise NotFound("There is no such file, or it has been erased.")
        if not may_open(authorise(user, study), trail.study, original):
            raise Forbidden("What the experts were promised keeps this file from you.")
        trail.record("import.downloaded", f"original {pk}", after={"sha256": original.sha256})
    return original


def _refuse(problems: Sequence[Problem]) -> None:
    if problems:
        raise Refused(*map(str, problems))


def _decide(user: User, study: Study, plan: TaskPlan) -> None:
    if not plan.decisions:
        return
    code = plan.target.assessment.id
    if preset := next((each for each in PRESETS if each.id == plan.target.preset), None):
        code = add_assessment(user, study, title=preset.title, options=preset.options).code
    decisions = {key._replace(assessment=code): answer for key, answer in plan.decisions.items()}
    decide(user, study, decisions, reason=_REASON)


def _record(trail: Trail, source: Source, kind: str, layout: Layout) -> None:
    """Keep the file, and say how it was read. The sheet goes by number, as a name may be in it."""
    original = keep_original(trail, source.kept_name, source.content, kind)
    read_as = {
        "sheet": [sheet.name for sheet in source.listing.sheets].index(layout.sheet) + 1,
        "heading_row": layout.heading_row,
        "columns": layout.by_letters,
        **({"encoding": source.encoding} if source.encoding else {}),
    }
    trail.record(f"{kind}.imported", f"original {original.pk}", after=read_as)
