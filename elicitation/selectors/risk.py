"""A study's severities, matrix and measures as they stand, which may be ahead of its last run."""

from elicitation.access import authorise
from elicitation.models import Study, User
from methods.risk.model import Risk


def get_risk(viewer: User, study: Study) -> Risk:
    authorise(viewer, study)
    if "risk" in study.sections:
        return Risk.model_validate(study.sections["risk"])
    return Risk.presumed(has_fault_tree="fault_tree" in study.sections)
