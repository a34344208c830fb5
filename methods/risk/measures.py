"""What the measures do: each on its own, and all together, with the working."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from methods.results import Cell, MeasureResult, Reduced, Step, Takeover
from methods.risk.model import Measure
from methods.risk.operation import Forecast, Operation, Scenario, reduction
from methods.risk.scenarios import LeverKey, Move, Solved
from methods.wording import listed
from methods.working import column

_TOGETHER = 1  # the row of all measures; row 0 is the baseline, and the rest are each measure's
_CHANGE_COLUMNS = [
    column("Measure", "text"),
    column("Acts on", "text"),
    column("Was"),
    column("Becomes"),
    column("Ratio of the HEP"),
]
_SUBTASK_COLUMNS = [
    column("Task", "task"),
    column("Before", "probability"),
    column("After", "probability"),
]
_HEP_COLUMNS = [
    column("Before, uncapped"),
    column("Product of ratios"),
    column("After", "probability"),
]
_CHANGES = "A change multiplies the HEP by a ratio. Of rival measures, the strongest counts."

_Strongest = dict[int, dict[LeverKey, tuple[str, Move]]]  # by the place of a task, then by lever


class Effects(NamedTuple):
    """``taken`` holds the moves of all measures that count, and ``figure`` follows from them."""

    taken: Scenario
    figure: float | None
    takeovers: list[Takeover]
    measures: dict[str, MeasureResult]
    reduced: dict[str, dict[str, Reduced]]


def apply(operation: Operation, measures: Sequence[Measure]) -> Effects:
    """The operation's figure and the tasks' HEPs after the measures."""
    own = {measure.id: list(_moves(operation, measure)) for measure in measures}
    counted = {measure.id: own[measure.id] for measure in measures if measure.status != "dropped"}
    taken = [move for moves in counted.values() for move in moves]
    if not measures:
        return Effects(taken, operation.figure, [], {}, {})
    forecast = operation.forecast([[], taken, *own.values()])
    strongest = {id_: _strongest(id_, counted) for id_ in forecast.solved}
    in_use = {m for each in strongest.values() for by in each.values() for m, _ in by.values()}
    return Effects(
        taken,
        None if forecast.figures is None else float(forecast.figures[_TOGETHER]),
        forecast.takeovers[_TOGETHER],
        {
            measure.id: _own_effect(measure, own[measure.id], forecast, row, measure.id in in_use)
            for row, measure in enumerate(measures, _TOGETHER + 1)
        },
        {id_: dict(_reduced(solved, strongest[id_])) for id_, solved in forecast.solved.items()},
    )


def _moves(operation: Operation, measure: Measure) -> Iterator[tuple[str, Move]]:
    for id_, baseline in operation.baselines.items():
        if move := baseline.move(measure.effect, measure.tasks):
            yield id_, move


def _strongest(assessment: str, counted: Mapping[str, Scenario]) -> _Strongest:
    rivals: defaultdict[LeverKey, list[tuple[str, Move]]] = defaultdict(list)
    for measure, moves in counted.items():
        for move in (move for id_, move in moves if id_ == assessment):
            rivals[move.lever.kind, move.lever.item].append((measure, move))
    found: _Strongest = defaultdict(dict)
    for key, entries in rivals.items():
        ratios = np.stack([move.ratios for _, move in entries])
        winners = ratios.argmin(axis=0).tolist()
        for at in np.flatnonzero(ratios.min(axis=0) < 1).tolist():
            found[at][key] = entries[winners[at]]
    return dict(found)


def _own_effect(
    measure: Measure, moves: Scenario, forecast: Forecast, row: int, in_use: bool
) -> MeasureResult:
    lowered = dict.fromkeys(
        task for id_, move in moves for task in forecast.solved[id_].baseline.ids[move.ratios < 1]
    )
    before, after = (None, None) if forecast.figures is None else forecast.figures[[0, row]]
    return MeasureResult(
        tasks=len(lowered),
        probability=after,
        reduction=None if before is None or after is None else reduction(before, after),
        takeovers=forecast.takeovers[row],
        warnings=list(_warnings(measure, moves, bool(lowered), in_use)),
    )


def _warnings(measure: Measure, moves: Scenario, lowers: bool, in_use: bool) -> Iterator[str]:
    if measure.status == "dropped":
        return
    if measure.tasks == []:
        yield "Its tasks have been removed, so it has no effect. Choose others, or remove it."
    elif not moves:
        effect = measure.effect
        needs = listed(filter(None, [effect.item, str(getattr(effect, "to", ""))]))
        yield (
            f"It no longer applies: no task with an HEP has what it acts on ({needs}). "
            "Remove it, or check the assessment."
        )
    elif not lowers:
        yield (
            "It lowers no HEP: its tasks do not have what it acts on, or are that good already. "
            "Choose other tasks or a larger effect."
        )
    elif not in_use:
        yield (
            "It adds nothing: on each of its tasks, another measure does as much or more about "
            "the same thing, and only the strongest counts."
        )


def _reduced(solved: Solved, strongest: _Strongest) -> Iterator[tuple[str, Reduced]]:
    """The tasks that a measure acts on, and the totals above them."""
    baseline, touched = solved.baseline, set()
    found = []
    for at, task in reversed(list(enumerate(baseline.tree.ordered))):
        hep, raw = float(solved.heps[_TOGETHER, at]), float(solved.raw[_TOGETHER, at])
        if (at not in strongest and task.id not in touched) or np.isnan(hep):
            continue
        touched.add(task.parent)
        steps = _leaf(solved, at, strongest[at]) if at in strongest else [_parent(solved, task.id)]
        capped = raw if 1 < raw < np.inf else None
        found.append((task.id, Reduced(hep=hep, raw_hep=capped, working=steps)))
    return reversed(found)


def _leaf(solved: Solved, at: int, changes: Mapping[LeverKey, tuple[str, Move]]) -> list[Step]:
    task = solved.baseline.tree.ordered[at].id
    ratios = [float(move.ratios[at]) for _, move in changes.values()]
    rows: list[list[Cell]] = [
        [measure, move.lever.title, move.lever.settings[task], move.settings[task], ratio]
        for (measure, move), ratio in zip(changes.values(), ratios, strict=True)
    ]
    rules = dict.fromkeys(move.lever.rule for _, move in changes.values())
    raw, hep = float(solved.raw[0, at]), float(solved.heps[_TOGETHER, at])
    figures: list[Cell] = [raw if raw < np.inf else None, float(np.prod(ratios)), hep]
    return [
        Step(
            id="changes",
            title="What the measures change",
            explanation=" ".join([_CHANGES, *rules]),
            columns=_CHANGE_COLUMNS,
            rows=rows,
        ),
        Step(
            id="hep",
            title="HEP after measures",
            explanation="The HEP before any cap, times the product of the ratios, at most 1.",
            columns=_HEP_COLUMNS,
            rows=[figures],
        ),
    ]


def _parent(solved: Solved, task: str) -> Step:
    outcome = solved.baseline.outcome.tasks[task]
    below = solved.baseline.tree.children(task)
    return Step(
        id="subtasks",
        title="Subtasks",
        explanation=f"The HEP is the {outcome.rule} of these, as it was before the measures.",
        columns=_SUBTASK_COLUMNS,
        rows=[[child.id, *solved.of(child.id)[: _TOGETHER + 1].tolist()] for child in below],
    )
