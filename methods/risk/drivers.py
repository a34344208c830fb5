"""What to fix first: how far the utmost change of each lever would lower the operation's figure."""

from collections import defaultdict

import numpy as np

from methods.results import Driver
from methods.risk.operation import Forecast, Operation, Scenario, reduction
from methods.risk.scenarios import LeverKey, Move


def rank(operation: Operation, taken: Scenario = ()) -> list[Driver]:
    """The largest fall first, on top of the moves already taken.

    Under a maximum rule many levers leave the figure as it is. Those go by what they take off the
    tasks' HEPs, and one that would lower no task is left out.
    """
    utmost: defaultdict[LeverKey, list[tuple[str, Move]]] = defaultdict(list)
    for id_, baseline in operation.baselines.items():
        for key, lever in baseline.levers.items():
            if lever.utmost and (move := baseline.move(lever.utmost)):
                utmost[key].append((id_, move))
    if operation.figure is None or not utmost:
        return []
    forecast = operation.forecast([taken, *([*taken, *moves] for moves in utmost.values())])
    drivers = [_driver(forecast, row, moves) for row, moves in enumerate(utmost.values(), 1)]
    return sorted((d for d in drivers if d.tasks), key=lambda d: (d.probability, -d.relief))


def _driver(forecast: Forecast, row: int, moves: Scenario) -> Driver:
    assert forecast.figures is not None
    lowered: set[str] = set()
    relief = 0.0
    for id_, _ in moves:
        solved = forecast.solved[id_]
        leaves = solved.baseline.leaves
        falls = solved.raw[row, leaves] < solved.raw[0, leaves]
        lowered.update(solved.baseline.ids[leaves[falls]])
        relief += np.nansum(solved.heps[0, leaves] - solved.heps[row, leaves])
    lever, (before, after) = moves[0][1].lever, forecast.figures[[0, row]].tolist()
    return Driver(
        kind=lever.kind,
        item=lever.item,
        title=lever.title,
        probability=min(after, before),
        reduction=reduction(before, after),
        tasks=len(lowered),
        relief=relief,
        takeovers=forecast.takeovers[row],
    )
