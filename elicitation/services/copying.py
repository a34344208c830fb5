"""Starting a study from another."""

from typing import Any

import methods
from elicitation.documents import Contents
from elicitation.models import Attachment, Study, User
from elicitation.services.attachments import facts
from elicitation.services.audit import acting
from elicitation.services.studies import import_study
from methods.files import dump_study, parse_study
from methods.survey import Survey


def copy_study(user: User, study: Study, *, title: str, decisions: bool) -> Study:
    """The set-up alone, as a new study of the user's.

    Experts, their answers and runs stay behind, and so do the notes, which are about those.
    """
    with acting(user, study, archived=True) as trail:
        document = Contents(trail.study).document()
        kept = _standing_decisions(document) if decisions else []
        changes = {"title": title, "notes": [], "experts": [], "judgements": kept}
        copy = import_study(user, parse_study(dump_study(document) | changes))
        with acting(user, copy) as new:
            files = _copy_attachments(study, copy)
            after = {"from": str(study.pk), "attachments": [facts(file) for file in files]}
            new.record("study.started_from_copy", after=after)
            new.seal(*files)
        trail.record("study.copied", after={"to": str(copy.pk), "decisions": len(kept)})
    return copy


def _standing_decisions(document: methods.Study) -> list[dict[str, Any]]:
    survey = Survey(document)
    decisions = (survey.answers(key).decision for key in survey.questions)
    return [each.model_dump(exclude={"round", "revision"}) for each in decisions if each]


def _copy_attachments(study: Study, copy: Study) -> list[Attachment]:
    rows = study.attachments.filter(removed_at=None).values(
        "file_id", "name", "description", "picture_type", "size"
    )
    return Attachment.objects.bulk_create(Attachment(study=copy, **row) for row in rows)
