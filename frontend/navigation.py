"""The sections of a study, in the order in which the work is done."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse

from elicitation.models import Study
from elicitation.selectors.guidance import Guidance

SECTIONS = {
    "study": "Overview",
    "outline": "Tasks",
    "assessments": "Assessments",
    "panel": "Panel",
    "rounds": "Rounds",
    "agreement": "Agreement",
    "results": "Results",
    "uncertainty": "Uncertainty",
    "comparison": "Comparison",
    "faulttree": "Fault tree",
    "risk": "Risk",
    "members": "Sharing",
}
"""Each section's URL namespace and label. Its first page is named ``index``."""


@dataclass(frozen=True)
class Tab:
    label: str
    url: str
    current: bool
    status: str


def section_of(request: HttpRequest) -> str:
    namespace = request.resolver_match.namespace if request.resolver_match else ""
    return namespace if namespace in SECTIONS else "study"


def tabs(request: HttpRequest, study: Study, guidance: Guidance) -> list[Tab]:
    here = section_of(request)
    statuses = {step.section: step.status for step in guidance.steps}
    return [
        Tab(label, reverse(f"{name}:index", args=[study.pk]), name == here, statuses.get(name, ""))
        for name, label in SECTIONS.items()
    ]
