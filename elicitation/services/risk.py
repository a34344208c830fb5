"""Changing how a study's figures are judged, and the measures that are to lower them.

``based_on`` is the section's fingerprint as the editor saw it.
"""

from collections.abc import Mapping
from typing import Any

from elicitation.errors import NotFound, Refused
from elicitation.models import Study, User
from elicitation.selectors.risk import get_risk
from elicitation.services.sections import fingerprint, save_section
from methods.risk.matrix import starting_matrix
from methods.wording import listed


def save_severities(
    user: User,
    study: Study,
    *,
    severity: str | None,
    tasks: Mapping[str, str],
    figure: str,
    assessment: str | None,
    based_on: str | None = None,
) -> None:
    """Say which figure is judged, and how bad a failure of the operation or of a task would be."""
    own = [{"task": task, "severity": each} for task, each in tasks.items()]
    changes = {"severity": severity, "figure": figure, "assessment": assessment}
    _save(user, study, based_on, task_severities=own, **changes)


def save_matrix(
    user: User, study: Study, matrix: Mapping[str, Any] | None, *, based_on: str | None = None
) -> None:
    """Use the organisation's matrix, or with None ours. A class in use cannot be taken away."""
    risk = get_risk(user, study)
    ours = starting_matrix().model_dump(mode="json")
    kept = {severity["id"] for severity in (matrix or ours)["severities"]}
    users = [("the operation", risk.severity)]
    users += [(f"task {each.task}", each.severity) for each in risk.task_severities]
    causes = [
        f"“{lost.title}” is the severity of {listed(named, most=5)}. Choose another there first."
        for lost in risk.matrix_in_force.severities
        if lost.id not in kept and (named := [name for name, id_ in users if id_ == lost.id])
    ]
    if causes:
        raise Refused(*causes)
    _save(user, study, based_on, matrix=None if matrix == ours else matrix)


def save_measure(
    user: User,
    study: Study,
    fields: Mapping[str, Any],
    *,
    id_: str | None = None,
    based_on: str | None = None,
) -> str:
    """Replace the measure ``id_``, or add one. Returns its id."""
    measures = _measures(user, study, id_)
    if id_ is None:
        numbers = (int(id_[1:]) for id_ in measures if id_[0] == "M" and id_[1:].isdecimal())
        id_ = f"M{max(numbers, default=0) + 1}"
    measures[id_] = {**fields, "id": id_}
    _save(user, study, based_on, measures=list(measures.values()))
    return id_


def remove_measure(user: User, study: Study, id_: str, *, based_on: str | None = None) -> None:
    measures = _measures(user, study, id_)
    del measures[id_]
    _save(user, study, based_on, measures=list(measures.values()))


def _measures(user: User, study: Study, needed: str | None) -> dict[str, dict[str, Any]]:
    measures = {each.id: each.model_dump(mode="json") for each in get_risk(user, study).measures}
    if needed is not None and needed not in measures:
        raise NotFound("There is no such measure.")
    return measures


def _save(user: User, study: Study, based_on: str | None, **changes: object) -> None:
    """The rest of the section was read outside the transaction, so it must not have changed."""
    section = get_risk(user, study).model_dump(mode="json") | changes
    save_section(user, study, "risk", section, based_on=based_on or fingerprint(study, "risk"))
