"""A study of any size with something on every page, and the address of each of those pages."""

from django.urls import reverse

from benchmarks.studies import simulated_study
from elicitation.services import analyses, invitations, reviews, runs, weights
from methods.risk.matrix import starting_matrix
from tests.support.routes import routes
from tests.support.studies import decision, member, store

_MEASURE = {"id": "M1", "title": "Train", "effect": {"kind": "epc", "item": "EPC2", "by": 0.5}}
_QUERIES = {
    "agreement:question": "assessment=heart&task=1.1&question=pairwise",
    "results:task": "task=1.1",
    "risk:add-measure": "kind=epc&item=EPC2",
    "risk:edit-measure": "measure=M1",
    "risk:task": "task=1.1",
}
_NOT_PAGES = {
    *("bundle", "study:export", "faulttree:export", "results:download", "uncertainty:download"),
    *("outline:import-template", "assessments:import-template", "panel:import-template"),
}


def furnished_study(owner, tasks, size):
    """HEART, answered in full by ``size`` experts, beside figures from elsewhere.

    It has a fault tree, a risk section, links, and two analysed runs, of which one is approved.
    """
    study = store(owner, _document(tasks, size))
    panel = list(study.experts.all())
    invitations.invite(owner, study, panel, origin="http://localhost", by_mail=False)
    _compute(owner, study)
    weights.set_weights(owner, study, {"E1": 3}, reason="Senior")
    run = _compute(owner, study)
    reviews.review_run(
        member(study, "reviewer", f"{study.pk}@example.org"), run, approved=True, comment="Checked."
    )
    return study


def analyst_pages(study):
    """The address of every route of a study that needs no file or upload, by the route's name.

    Those that only take a POST are among them, and answer 405.
    """
    assessment, seat = study.assessments.get(code="heart"), study.experts.first()
    values = {
        "assessment": assessment.pk,
        "chapter": "results",  # the longest
        "expert_pk": seat.pk,
        "name": "pairwise",
        "number": study.runs.latest("number").number,
        "study_id": study.pk,
        "task": study.tasks.get(code="1.1").pk,
    }
    keys = {"assessments": {"pk": assessment.pk}, "panel": {"pk": seat.pk}}
    pages = {}
    for route in routes():
        known = values | keys.get(route.section, {})
        known |= {"name": "task-tree-1"} if route.name == "results:chart" else {}
        is_page = route.section != "api" and route.name not in _NOT_PAGES
        if is_page and {"study_id"} <= route.parameters <= known.keys():
            path = reverse(route.name, kwargs={name: known[name] for name in route.parameters})
            pages.setdefault(route.name, f"{path}?{_QUERIES.get(route.name, '')}")
    return pages


def _document(tasks, size):
    document = simulated_study(tasks, size)
    leaves = [task["id"] for task in document["tasks"] if "structure" not in task]
    severities = [severity.id for severity in starting_matrix().severities]
    events = [{"id": f"e{id_}", "assessment": "heart", "task": id_} for id_ in leaves[:20]]
    document["assessments"].append({"id": "direct", "title": "Database", "method": "direct"})
    document["judgements"] += [
        decision(id_, "hep", (1 + at % 9) / 1000, "direct") for at, id_ in enumerate(leaves)
    ]
    return document | {
        "experts": [expert | {"simulated": False} for expert in document["experts"]],
        "fault_tree": {
            "top": "top",
            "gates": [{"id": "top", "kind": "or", "inputs": [event["id"] for event in events]}],
            "events": events,
        },
        "risk": {
            "severity": severities[-1],
            "task_severities": [
                {"task": id_, "severity": severities[at % len(severities)]}
                for at, id_ in enumerate(leaves)
            ],
            "measures": [_MEASURE],
        },
        "sampling": {"samples": 100},
    }


def _compute(owner, study):
    run = runs.request_run(owner, study)
    runs.compute(run.pk)
    run.refresh_from_db()
    analyses.compute(run.analysis.pk)
    return run
