"""The files that would be erased with an expert's details."""

from dataclasses import dataclass

from django.db.models import Q

from elicitation.access import authorise
from elicitation.models import Expert, Original, ReportFile, Role, Study, User


@dataclass(frozen=True)
class Holdings:
    """Both are without their content."""

    originals: list[Original]
    reports: list[ReportFile]


def get_holdings(viewer: User, study: Study, expert: Expert) -> Holdings:
    """A sheet cannot be searched for every spelling of a name, so its kind decides."""
    authorise(viewer, study, Role.OWNER)
    about_people = study.originals.exclude(kind=Original.Kind.TASKS)
    theirs = about_people.filter(Q(expert=None) | Q(expert=expert)).exclude(
        kind=Original.Kind.QUESTIONNAIRE, sha256__in=_workbooks_of_others(study, expert)
    )
    originals = study.originals.filter(erased_at=None, sha256__in=theirs.values("sha256"))
    reports = ReportFile.objects.filter(run__study=study).defer("content")
    return Holdings(
        list(originals.defer("content")), [file for file in reports if expert.code in file.named]
    )


def _workbooks_of_others(study: Study, expert: Expert) -> list[str]:
    """Their hashes. Only its entry says whose workbook an analyst uploaded."""
    entries = study.audit_entries.filter(action="questionnaire.uploaded")
    others = entries.exclude(subject=expert.subject)
    return [after["file"] for after in others.values_list("after", flat=True) if after]
