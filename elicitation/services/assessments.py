"""Adding, changing and removing assessments."""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from elicitation.consequences import ask_first, with_assessment
from elicitation.documents import Contents, fragment, free_id
from elicitation.errors import NotFound, Refused
from elicitation.models import Assessment, Study, User
from elicitation.services.audit import Trail
from elicitation.services.decisions import record_decisions
from elicitation.services.editing import editing
from elicitation.services.judgements import clean_text
from methods.files import dump_study
from methods.method import BaseAssessment
from methods.questions import Key
from methods.survey import Survey
from methods.wording import listed


def add_assessment(
    user: User, study: Study, *, title: str, options: Mapping[str, Any]
) -> Assessment:
    """``options`` holds ``method`` and that method's options, as in the study document."""
    with editing(user, study) as trail:
        taken = set(trail.study.assessments.values_list("code", flat=True))
        assessment = Assessment(study=trail.study, code=free_id(title, "assessment", taken))
        _save(trail, assessment, {**options, "title": title})
        trail.record("assessment.added", _subject(assessment), after=assessment.as_document())
    return assessment


def change_assessment(
    user: User,
    assessment: Assessment,
    changes: Mapping[str, Any],
    *,
    decisions: Mapping[Key, Any] | None = None,
    reason: str = "",
    accepted: str | None = None,
) -> int:
    """Set the title or any options, and ``decide`` with them, all or none. Count what changed.

    Options that are not named stay as they are. See ``ask_first`` for ``accepted``.
    """
    with editing(user, assessment.study) as trail:
        current, contents = _current(trail, assessment), Contents(trail.study)
        survey, before = Survey(contents.document()), current.as_document()
        changed = _save(trail, current, {**before, **changes, "method": current.method})
        now, why = current.as_document(), clean_text(reason, "The reason").strip()
        trail.record_changes("assessment.changed", _subject(current), before, now, why)
        ahead = with_assessment(survey, changed)
        after = record_decisions(trail, contents, ahead, decisions or {}, reason)
        ask_first(survey, after, accepted)
    assessment.refresh_from_db()
    return len(trail.entries)


def remove_assessment(user: User, assessment: Assessment) -> None:
    """Take it out of the study. Its answers and earlier runs stay on record."""
    with editing(user, assessment.study) as trail:
        current = _current(trail, assessment)
        events = trail.study.sections.get("fault_tree", {}).get("events", ())
        if using := [event["id"] for event in events if event.get("assessment") == current.code]:
            raise Refused(
                f"“{current.title}” cannot be removed while the fault tree takes "
                f"{listed(using, most=5)} from it. Change or remove those events first."
            )
        current.removed_at = timezone.now()
        current.save(update_fields=["removed_at"])
        trail.record("assessment.removed", _subject(current), before=current.as_document())


def _save(trail: Trail, assessment: Assessment, fields: dict[str, Any]) -> BaseAssessment:
    """Store the fields as the document spells them, defaults included."""
    document = fragment(
        tasks=Contents(trail.study).tasks_data, assessments=[{**fields, "id": assessment.code}]
    )
    spelt = dump_study(document)["assessments"][0]
    if assessment.pk is None or spelt != assessment.as_document():
        assessment.set_from_document(spelt)
        assessment.save()
    return document.assessments[0]


def _current(trail: Trail, assessment: Assessment) -> Assessment:
    if current := Contents(trail.study).assessments.get(assessment.code):
        return current
    raise NotFound("This assessment has been removed.")


def _subject(assessment: Assessment) -> str:
    return f"assessment {assessment.code}"
