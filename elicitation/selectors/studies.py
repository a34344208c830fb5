"""Studies and their parts, as their members see them."""

from uuid import UUID

from django.db.models import Count, Q, QuerySet

from elicitation.access import authorise
from elicitation.documents import Contents, settled_contents
from elicitation.errors import NotFound
from elicitation.models import Assessment, Expert, Judgement, Role, Study, User
from elicitation.outline import Row


def list_studies(viewer: User) -> QuerySet[Study]:
    """The viewer's studies, the last changed first, each with its ``expert_count``."""
    studies = Study.objects.filter(memberships__user=viewer)
    seated = Count("experts", filter=Q(experts__removed_at=None))
    return studies.annotate(expert_count=seated).order_by("-changed_at")


def get_study(viewer: User, study_id: UUID, need: Role = Role.REVIEWER) -> Study:
    study = Study.objects.filter(pk=study_id).first()
    if study is None:
        raise NotFound("There is no such study.")
    authorise(viewer, study, need)
    return study


def get_contents(viewer: User, study: Study) -> Contents:
    authorise(viewer, study)
    return settled_contents(study)


def get_assessment(viewer: User, study: Study, pk: int) -> Assessment:
    authorise(viewer, study)
    if assessment := study.assessments.filter(pk=pk, removed_at=None).first():
        return assessment
    raise NotFound("There is no such assessment.")


def get_expert(viewer: User, study: Study, pk: int) -> Expert:
    authorise(viewer, study)
    if expert := study.experts.filter(pk=pk, removed_at=None).first():
        return expert
    raise NotFound("There is no such expert.")


def get_outline(viewer: User, study: Study) -> list[Row]:
    levels: dict[int | None, int] = {None: -1}
    rows = []
    for task in get_contents(viewer, study).tasks.values():
        level = levels[task.pk] = levels[task.parent_id] + 1
        rows.append(Row(task.code, task.title, level, task.structure, task.dependency, task.pk))
    return rows


def list_judgements(
    viewer: User, study: Study, assessment: str, task_pk: int | None
) -> QuerySet[Judgement]:
    """Every version of what was said about one task and about its assessment as a whole."""
    authorise(viewer, study)
    about = Q(task=None) | Q(task=task_pk)
    judgements = study.judgements.filter(about, assessment__code=assessment)
    return judgements.select_related("expert", "recorded_by")
