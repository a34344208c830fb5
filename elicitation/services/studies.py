"""Starting a study, describing it, and moving it in and out as a document."""

from django.db import transaction
from django.utils import timezone

import methods
from elicitation.documents import Contents, fragment
from elicitation.models import Assessment, Expert, Judgement, Membership, Role, Study, Task, User
from elicitation.services.audit import acting, refusing_bad_documents
from elicitation.services.editing import editing
from elicitation.tokens import digest
from methods.files import dump_study
from methods.pinning import pinned, tidy
from methods.questions import PANEL
from methods.tree import Tree

_IN_COLUMNS = ("format", "title", "source", "scenario", "privacy")
_IN_TABLES = ("experts", "tasks", "assessments", "judgements")


def create_study(user: User, *, title: str, scenario: str = "") -> Study:
    """Start from nothing but a top task, which stands for the whole operation."""
    with refusing_bad_documents():
        fragment(title=title)  # so that a fault in it is not laid at the task too
        document = fragment(title=title, scenario=scenario, tasks=[{"id": "0", "title": title}])
    return _store(user, document, "study.created")


def import_study(user: User, document: methods.Study) -> Study:
    return _store(user, document, "study.imported")


def import_file(user: User, content: bytes) -> Study:
    with refusing_bad_documents():
        return import_study(user, methods.read_study(content))


def describe_study(
    user: User, study: Study, *, title: str, scenario: str, source: str, video: str = ""
) -> None:
    columns = {"title": title, "scenario": scenario, "source": source}
    with editing(user, study) as trail:
        fragment(**columns, video=video)
        before = {name: getattr(trail.study, name) for name in columns}
        before["video"] = trail.study.sections.get("video", "")
        if trail.record_changes("study.described", "", before, columns | {"video": video}):
            sections = trail.study.sections | {"video": video}
            Study.objects.filter(pk=study.pk).update(**columns, sections=sections)
            trail.study.refresh_from_db()


def export_study(user: User, study: Study) -> str:
    """The study document, with every version of every judgement."""
    with acting(user, study, Role.REVIEWER) as trail:
        profiles = not trail.study.is_pseudonymous
        text = methods.write_study(tidy(Contents(trail.study).document(profiles=profiles)))
        trail.record("study.exported", after={"document": digest(text)})
    return text


@transaction.atomic
def _store(user: User, document: methods.Study, action: str) -> Study:
    data = dump_study(document)
    study = Study.objects.create(
        title=document.title,
        source=document.source,
        scenario=document.scenario,
        privacy=document.privacy,
        sections={name: data[name] for name in data if name not in _IN_COLUMNS + _IN_TABLES},
    )
    Membership.objects.create(study=study, user=user, role=Role.OWNER)
    _store_round(study, document)
    with editing(user, study) as trail:
        Expert.objects.bulk_create(
            Expert(study=study, code=expert.id, **expert.model_dump(exclude={"id"}))
            for expert in document.experts
        )
        Assessment.objects.bulk_create(
            Assessment(study=study).set_from_document(fields)
            for fields in data.get("assessments", [])
        )
        _store_tasks(study, Tree(document.tasks))
        judgements = _store_judgements(user, study, pinned(document))
        summary = {
            "title": document.title,
            "document": digest(methods.write_study(document)),
            "weights": {expert.id: expert.weight for expert in document.experts},
            "judgements": len(document.judgements),
        }
        trail.record(action, after=summary)
        trail.seal(*judgements)
    return study


def _store_round(study: Study, document: methods.Study) -> None:
    """The last round of a file is over if experts answered in it, and otherwise still to come."""
    last = max((judgement.round for judgement in document.judgements), default=1)
    held = any(j.round == last and j.by != PANEL for j in document.judgements)
    at = timezone.now() if held else None
    study.rounds.create(number=last, opened_at=at, closed_at=at)


def _store_tasks(study: Study, tree: Tree) -> None:
    rows = {
        task.id: Task(
            study=study,
            code=task.id,
            title=task.title,
            position=position,
            structure=task.structure or "",
            dependency=task.dependency or "",
        )
        for position, task in enumerate(tree.ordered)
    }
    Task.objects.bulk_create(rows.values())
    for code, row in rows.items():
        row.parent = rows.get(tree[code].parent or "")
    Task.objects.bulk_update(rows.values(), ["parent"], batch_size=500)


def _store_judgements(user: User, study: Study, document: methods.Study) -> list[Judgement]:
    contents = Contents(study)
    rows = (
        Judgement(
            study=study,
            assessment=contents.assessments[judgement.assessment],
            task=contents.tasks.get(judgement.task or ""),
            expert=contents.experts.get(judgement.by),
            channel=Judgement.Channel.FILE,
            recorded_by=user,
            **judgement.model_dump(exclude={"assessment", "task", "by"}),
        )
        for judgement in document.judgements
    )
    return Judgement.objects.bulk_create(rows, batch_size=2000)
