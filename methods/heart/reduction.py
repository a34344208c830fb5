"""Lowering a HEART figure: weaken a condition, or move to a safer type of task."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from methods.arrays import floats
from methods.heart.formula import assessed_effects
from methods.heart.model import Epc, HeartAssessment, TypeTable
from methods.notation import scientific
from methods.results import AssessmentResult
from methods.risk.levers import Lever, Shift
from methods.risk.model import SaferType, WeakenEpc

_EPC_RULE = (
    "A weaker condition has a smaller APOA, and the ratio is its new effect, "
    "(multiplier − 1) × APOA + 1, over the old. Other APOAs stay as they are."
)
_TYPE_RULE = "For a task type, the ratio is the new GEP over the old."


def levers(assessment: HeartAssessment, outcome: AssessmentResult) -> Iterator[Lever]:
    """Each condition that a task with an HEP has, and the task type."""
    shares: defaultdict[str, dict[str, float]] = defaultdict(dict)
    types = {}
    for id_, task in outcome.tasks.items():
        if task.hep is not None and task.gtt is not None:
            types[id_] = task.gtt
            for item, share in (task.apoa or {}).items():
                shares[item][id_] = share
    yield from (_epc(epc, shares[epc.id]) for epc in assessment.epc_table.epcs if epc.id in shares)
    if types:
        yield _task_type(assessment.type_table, types)


def _epc(epc: Epc, shares: Mapping[str, float]) -> Lever:
    """The other conditions keep their APOA: renormalising them could raise the HEP."""
    apoa, multiplier = floats(list(shares.values())), epc.multiplier
    assert multiplier is not None  # or else its tasks would have no HEP

    def shift(effect: WeakenEpc) -> Shift:
        left = apoa * (1 - effect.by)
        ratios = assessed_effects(multiplier, left) / assessed_effects(multiplier, apoa)
        return Shift(left.tolist(), ratios)

    removal = WeakenEpc(kind="epc", item=epc.id, by=1)
    return Lever("epc", epc.id, f"{epc.title} ({epc.id})", _EPC_RULE, shares, shift, removal)


def _task_type(table: TypeTable, types: Mapping[str, str]) -> Lever:
    geps = {entry.id: entry.gep for entry in table.types}
    present = floats([geps[id_] for id_ in types.values()])

    def shift(effect: SaferType) -> Shift | None:
        if effect.to not in geps:
            return None
        return Shift([effect.to] * len(types), geps[effect.to] / present)

    safest_first = sorted(table.types, key=lambda entry: entry.gep)
    choices = {t.id: f"{t.id}: {t.title} ({scientific(t.gep)})" for t in safest_first}
    return Lever("gtt", "", "Task type", _TYPE_RULE, types, shift, choices=choices)
