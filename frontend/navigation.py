"""The sections of a study, in the order in which the work is done."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse

from elicitation.models import Study
from elicitation.selectors.guidance import Guidance

GROUPS = {
    "": {"study": "Overview", "members": "Sharing", "history": "History"},
    "Prepare": {"outline": "Tasks", "assessments": "Assessments"},
    "Ask": {"panel": "Panel", "rounds": "Rounds", "agreement": "Agreement"},
    "Analyse": {
        "results": "Results",
        "uncertainty": "Uncertainty",
        "comparison": "Comparison",
        "faulttree": "Fault tree",
    },
    "Decide": {"risk": "Risk", "approval": "Approval", "reports": "Reports"},
}
"""Each section's URL namespace and label. Its first page is named ``index``."""


@dataclass(frozen=True)
class Tab:
    group: str
    label: str
    url: str
    current: bool
    status: str


def section_of(request: HttpRequest) -> str:
    namespace = request.resolver_match.namespace if request.resolver_match else ""
    return namespace if any(namespace in group for group in GROUPS.values()) else "study"


def tabs(request: HttpRequest, study: Study, guidance: Guidance) -> list[Tab]:
    here = section_of(request)
    statuses = {step.section: step.status for step in guidance.steps}
    return [
        Tab(
            group,
            label,
            reverse(f"{name}:index", args=[study.pk]),
            name == here,
            statuses.get(name, ""),
        )
        for group, sections in GROUPS.items()
        for name, label in sections.items()
    ]
