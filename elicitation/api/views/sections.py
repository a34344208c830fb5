"""The parts of the study document that are read and replaced whole."""

from typing import Annotated, Any

from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Upload, described_as
from elicitation.errors import NotFound
from elicitation.selectors import risk
from elicitation.services.sections import fingerprint, save_section
from methods.faulttree.mef import read_mef
from methods.faulttree.model import FaultTree
from methods.risk.model import Risk
from methods.uncertainty.model import Sampling

TreeSection = Annotated[Any, described_as(FaultTree)]
RiskSection = Annotated[Any, described_as(Risk)]
SamplingSection = Annotated[Any, described_as(Sampling)]


@operation(versioned=True)
def get_fault_tree(call: StudyCall) -> TreeSection:
    """Read the fault tree."""
    if tree := _read(call, "fault_tree"):
        return tree
    raise NotFound("The study has no fault tree.")


@operation(versioned=True)
def replace_fault_tree(call: StudyCall, body: TreeSection) -> TreeSection:
    """Set or replace the fault tree."""
    return _replace(call, "fault_tree", body)


@operation(versioned=True)
def import_fault_tree(call: StudyCall, body: Upload) -> TreeSection:
    """Set or replace the fault tree from an Open-PSA file."""
    return _replace(call, "fault_tree", read_mef(body.content).model_dump(mode="json"))


@operation(204, versioned=True)
def remove_fault_tree(call: StudyCall) -> None:
    """Remove the fault tree."""
    _replace(call, "fault_tree", None)


@operation(versioned=True)
def get_risk(call: StudyCall) -> RiskSection:
    """Read the severities, the risk matrix and the measures."""
    return _read(call, "risk") or _risk_in_force(call)


@operation(versioned=True)
def replace_risk(call: StudyCall, body: RiskSection) -> RiskSection:
    """Replace the severities, the risk matrix and the measures."""
    return _replace(call, "risk", body) or _risk_in_force(call)


@operation(versioned=True)
def get_sampling(call: StudyCall) -> SamplingSection:
    """Read how uncertainty is sampled."""
    return Sampling(**_read(call, "sampling") or {})


@operation(versioned=True)
def replace_sampling(call: StudyCall, body: SamplingSection) -> SamplingSection:
    """Set how uncertainty is sampled."""
    return Sampling(**_replace(call, "sampling", body) or {})


def _read(call: StudyCall, name: str) -> Any:
    call.tag(fingerprint(call.study, name))
    return call.study.sections.get(name)


def _replace(call: StudyCall, name: str, value: Any) -> Any:
    based_on = call.based_on(fingerprint(call.study, name))
    save_section(call.user, call.study, name, value, based_on=based_on)
    return _read(call, name)


def _risk_in_force(call: StudyCall) -> Any:
    return risk.get_risk(call.user, call.study).model_dump(mode="json", exclude_defaults=True)
