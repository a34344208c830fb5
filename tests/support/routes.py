"""Every route of the application, and an address for each that leads to something real."""

from dataclasses import dataclass

from django.urls import URLResolver, get_resolver, reverse

from elicitation.models import Original
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import uploads
from elicitation.sources import Source


@dataclass(frozen=True)
class Route:
    name: str
    parameters: frozenset[str]

    @property
    def section(self):
        return self.name.rpartition(":")[0]


def routes(patterns=None, namespace="", parameters=frozenset()):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        names = parameters | entry.pattern.regex.groupindex.keys()
        if isinstance(entry, URLResolver):
            inner = f"{namespace}{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, inner, frozenset(names))
        else:
            yield Route(f"{namespace}{entry.name}", frozenset(names))


_QUERIES = {
    "agreement:question": "assessment=heart&task=1&question=apoa",
    "results:task": "task=1",
    "risk:add-measure": "kind=epc&item=EPC2",
    "risk:edit-measure": "measure=M1",
    "risk:remove-measure": "measure=M1",
    "risk:task": "task=1",
}
_UPLOADS = {"assessments": Original.Kind.ANSWERS, "panel": Original.Kind.EXPERTS}


def address(route, world, user=None, **given):
    """A page's address in a ``World``. An upload is private, so it is made for ``user``."""
    study = world.study
    seat = study.experts.get(code="E1")
    assessment, task, question = get_questionnaire(seat).slots[0].address
    keys = {
        "account-activity": (user or world.owner).pk,
        "assessments": assessment,
        "library": world.ids["entry_id"],
        "panel": seat.pk,
        "revoke-token": (user or world.owner).tokens.values_list("pk", flat=True).first() or 0,
        "study:original": world.ids["original_id"],
        **dict.fromkeys(["study", "expert-file"], world.ids["attachment_id"]),
    }
    names = {"open-example": "single-task", "results:chart": "task-tree-1"}
    values = {
        "assessment": assessment,
        "chapter": "results",
        "ending": "svg",
        "expert_pk": seat.pk,
        "file_id": world.ids["report_id"],
        "kind": "psfs",
        "name": (names | {"reports:picture": "ranking-1"}).get(route.name, question),
        "number": study.runs.get(pk=world.ids["run_id"]).number,
        "pk": keys.get(route.name) or keys.get(route.section) or world.reviewer.pk,
        "rest": "elsewhere",
        "step": 1,
        "study_id": study.pk,
        "task": task,
        "token": "made-up",
    } | given
    if "upload_id" in route.parameters:
        values["upload_id"] = _upload(route, world, user or world.owner)
    path = reverse(route.name, kwargs={name: values[name] for name in route.parameters})
    return f"{path}?{_QUERIES.get(route.name, '')}"


def _upload(route, world, user):
    kind = _UPLOADS.get(route.section, Original.Kind.TASKS)
    study = world.study if "study_id" in route.parameters else None
    upload = uploads.hold(world.owner, study, kind, Source("a.csv", b"ID,Task\n1,Rig\n"))
    upload.user = user
    upload.save()
    return upload.pk
