"""The sections of a study, in the order in which the work is done."""

from dataclasses import dataclass

from django.http import HttpRequest
from django.urls import reverse

from elicitation.models import Role, Study
from elicitation.selectors.guidance import Guidance, Step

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


@dataclass(frozen=True)
class Waypoint:
    """A step of the study, as seen from one page."""

    step: Step
    url: str
    is_next: bool
    is_here: bool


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


def waypoints(request: HttpRequest, study: Study, guidance: Guidance, role: Role) -> list[Waypoint]:
    """Nothing records that the results were read, so a page at or past them looks further on.

    A reviewer can only review, and is not held up by the optional verdict on the risk.
    """
    passed = {"results"} if section_of(request) in GROUPS["Analyse"] | GROUPS["Decide"] else set()
    if role is Role.REVIEWER:
        passed = {"results", "risk"}
    first = next((s for s in guidance.steps if not s.done and s.section not in passed), None)
    return [
        Waypoint(step, url, step is first, request.path.startswith(url))
        for step in guidance.steps
        for url in [reverse(step.route, args=[study.pk, *step.args])]
    ]
