"""From a fault tree and the HEPs of its tasks to the ``fault_tree`` part of a result."""

import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from methods import limits
from methods.faulttree.cutsets import CutSets
from methods.faulttree.diagram import Diagram, TooLarge, compile_tree
from methods.faulttree.importance import importance
from methods.faulttree.model import Event, FaultTree
from methods.faulttree.structure import structure_of
from methods.results import AssessmentResult, CutSet, FaultTreeResult, TaskResult
from methods.wording import listed


def solve(tree: FaultTree, assessments: Mapping[str, AssessmentResult]) -> FaultTreeResult:
    """Solve a tree. Past a limit, the result holds ``failure`` and whatever was found by then.

    >>> gates = [{"id": "top", "kind": "atleast", "k": 2, "inputs": ["A", "B", "C"]}]
    >>> events = [{"id": id_, "probability": 0.5} for id_ in "ABC"]
    >>> solved = solve(FaultTree(top="top", gates=gates, events=events), {})
    >>> solved.top, solved.cut_set_count, solved.importance["A"].birnbaum
    (0.5, 3, 0.5)
    """
    tasks = {
        event.id: assessments[event.assessment].tasks[event.task]
        for event in tree.events
        if event.assessment and event.task
    }
    events = {e.id: tasks[e.id].hep if e.id in tasks else e.probability for e in tree.events}
    found: dict[str, Any] = {
        "top": None,
        "cut_set_count": None,
        "cut_sets": [],
        "partial": False,
        "importance": {},
        "events": events,
        "gates": {},
        "warnings": list(_input_warnings(tree, tasks)),
        "failure": None,
    }
    try:
        _fill(found, compile_tree(tree), tasks)
    except TooLarge as error:
        found["failure"] = str(error)
    found["partial"] = len(found["cut_sets"]) != found["cut_set_count"]
    return FaultTreeResult(**found)


def _fill(found: dict[str, Any], diagram: Diagram, tasks: Mapping[str, TaskResult]) -> None:
    p = [found["events"][id_] for id_ in diagram.events]
    known = None not in p
    if known:
        top = found["top"] = diagram.chances(p)[diagram.top]
        found["gates"] = diagram.gate_probabilities(p)
        if top >= sys.float_info.min:
            found["importance"] = importance(diagram, p, top)
        else:
            found["warnings"].append(
                "The top event has a probability of 0, or one too small to compute with, so the "
                "events cannot be ranked by importance."
            )
    sets = CutSets(diagram)
    found["cut_set_count"] = sets.count()
    if known:
        found["cut_sets"] = _likeliest(sets, diagram.events, p, top)
    found["warnings"] += _dependence(sets, diagram.events, found["cut_sets"], tasks)


def _likeliest(sets: CutSets, ids: Sequence[str], p: Sequence[float], top: float) -> list[CutSet]:
    chosen = sets.likeliest(p, limits.LISTED_CUT_SETS)
    ranked = sorted((-math.prod(sorted(p[n] for n in set_)), len(set_), set_) for set_ in chosen)
    return [
        CutSet(
            events=[ids[n] for n in set_],
            probability=-negated,
            share=min(1.0, -negated / top) if top else None,
        )
        for negated, _, set_ in ranked
    ]


def _dependence(
    sets: CutSets, ids: Sequence[str], shown: Sequence[CutSet], human: Mapping[str, TaskResult]
) -> Iterator[str]:
    """Warn of human errors that share a cut set, listed or not."""
    if len(human) < 2:
        return
    (fullest,) = sets.cheapest([-(id_ in human) for id_ in ids], 1)
    candidates = [*(cut_set.events for cut_set in shown), [ids[n] for n in fullest]]
    errors = ([id_ for id_ in events if id_ in human] for events in candidates)
    if together := next((group for group in errors if len(group) > 1), None):
        yield (
            f"At least one cut set holds two or more human errors, such as {listed(together)}. "
            "They are taken to be independent. If one makes another more likely, the top event "
            "is more likely than shown."
        )


def _input_warnings(tree: FaultTree, tasks: Mapping[str, TaskResult]) -> Iterator[str]:
    structure = structure_of(tree)
    used = {*structure.events, *structure.gates}
    assessed = [event for event in tree.events if event.id in used and event.id in tasks]
    if missing := [_named(event) for event in assessed if tasks[event.id].hep is None]:
        yield (
            "The top event has no probability, as there is no HEP yet for "
            f"{listed(missing, most=5)}."
        )
    if provisional := [_named(event) for event in assessed if tasks[event.id].provisional]:
        yield f"The panel has not confirmed the votes behind {listed(provisional, most=5)}."
    ids = [gate.id for gate in tree.gates] + [event.id for event in tree.events]
    if loose := [id_ for id_ in ids if id_ not in used]:
        yield f"The result leaves out what does not lead to the top event: {listed(loose)}."


def _named(event: Event) -> str:
    return f"{event.id} (task {event.task})"
