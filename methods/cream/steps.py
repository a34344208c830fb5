"""The steps from CREAM's answers to an HEP, each with its working."""

from collections.abc import Iterable, Iterator, Sequence
from operator import getitem
from typing import NamedTuple

import numpy as np

from methods.cream import formula
from methods.cream.model import CONDITIONS, Condition, Failure, Level
from methods.cream.modes import control_mode, modes_holding
from methods.evidence import Poll
from methods.grouping import batches
from methods.notation import scientific
from methods.questions import Key
from methods.wording import listed
from methods.working import Working, column

Context = list[tuple[Condition, Level]]
"""The level of each of the nine conditions."""

_LEVEL_COLUMNS = (column("Condition", "text"), column("In CREAM", "text"), column("Level", "text"))
_FAILURE_COLUMNS = (column("Failure", "text"), column("CFP0", "probability"))
_HEP = column("HEP", "probability")
_MODE_COLUMNS = (
    column("CII"),
    column("Control mode", "text"),
    column("Interval from", "probability"),
    column("Interval to", "probability"),
)
_CONDITION_COLUMNS = [column(condition.title, "text") for condition in CONDITIONS.values()]
_LEVEL_TITLES = [[level.title for level in condition.levels] for condition in CONDITIONS.values()]


class Pooled(NamedTuple):
    """Each author's level of each condition, and the median. Levels count from 0, the best."""

    places: list[list[int]]
    medians: list[int]


def pool(polls: Iterable[Poll]) -> Iterator[tuple[Key, Pooled]]:
    """Tasks that the same experts have judged share their weights, and so one call."""
    for batch in batches(polls, lambda poll: tuple(poll.authors)):
        places = [poll.question.places(poll.answers) for poll in batch]
        medians = formula.median_levels(np.swapaxes(places, 0, 1), batch[0].weights).tolist()
        yield from zip((p.question.key for p in batch), map(Pooled, places, medians), strict=True)


def pooled_context(
    poll: Poll, pooled: Pooled, conditions: Sequence[Condition], working: Working
) -> Context:
    """The median level of each condition, with the answers behind it."""
    pooling = (
        " Each condition takes the weighted median of the levels, and the worse of two where the "
        "panel is split evenly."
    )
    working.answers_step(
        poll,
        "The level of each condition." + ("" if poll.decided else pooling),
        _CONDITION_COLUMNS,
        ([list(map(getitem, _LEVEL_TITLES, row))] for row in pooled.places),
    )
    context = [(c, c.levels[n]) for c, n in zip(conditions, pooled.medians, strict=True)]
    working.figures["conditions"] = {condition.id: level.id for condition, level in context}
    return context


def summed_index(context: Context, working: Working) -> float:
    """CII = Σ index."""
    cii = float(formula.influence_index([level.index for _, level in context]))
    working.step(
        "cii",
        "Context influence index",
        "A level that makes failure likelier has an index above 0, and one that helps has an "
        f"index below 0. CII = Σ index = {round(cii, 9) + 0:g}.",
        [*_LEVEL_COLUMNS, column("Index")],
        [
            [condition.title, condition.term, level.title, level.index]
            for condition, level in context
        ],
    )
    return cii


def hep_by_index(failure: Failure, cii: float, k: float, working: Working) -> float:
    """HEP = CFP0 × 10^(k × CII), not yet capped."""
    hep = float(formula.probability_by_index(failure.cfp0, cii, k))
    working.step(
        "hep",
        "Human error probability",
        "The nominal probability of the failure (CFP0) is scaled by the context influence index: "
        "HEP = CFP0 × 10^(k × CII), at most 1.",
        [*_FAILURE_COLUMNS, column("k"), column("CII"), _HEP],
        [[f"{failure.id}: {failure.term}", failure.cfp0, k, cii, min(hep, 1.0)]],
    )
    return hep


def hep_by_weights(failure: Failure, context: Context, working: Working) -> float:
    """HEP = CFP0 × ∏ weight, for the failure's cognitive function, not yet capped."""
    weights = [level.weights[failure.function] for _, level in context]
    hep = float(formula.probability_by_weights(failure.cfp0, weights))
    working.step(
        "weights",
        "Effect of each condition",
        f"{failure.id} is a failure of {failure.function}, so each level's weight for "
        f"{failure.function} applies. A weight above 1 makes the failure likelier.",
        [*_LEVEL_COLUMNS, column("Weight")],
        [[c.title, c.term, level.title, level.weights[failure.function]] for c, level in context],
    )
    working.step(
        "hep",
        "Human error probability",
        "The nominal probability of the failure (CFP0) is scaled by every condition: "
        "HEP = CFP0 × ∏ weight, at most 1.",
        [*_FAILURE_COLUMNS, column("Product of weights"), _HEP],
        [[f"{failure.id}: {failure.term}", failure.cfp0, hep / failure.cfp0, min(hep, 1.0)]],
    )
    return hep


def report_mode(cii: float, hep: float | None, working: Working) -> None:
    """Record the control mode of a CII, and how the HEP lies to the intervals of all modes."""
    mode = control_mode(cii)
    working.figures.update(cii=cii, control_mode=mode.id, control_interval=list(mode.interval))
    reading = "" if hep is None else f" {_reading(min(hep, 1))}"
    working.step(
        "control-mode",
        "Control mode",
        f"The control mode is {mode.id}. {mode.description} It is the mode whose range of CII is "
        f"nearest, and its interval is a rough check on the HEP.{reading}",
        _MODE_COLUMNS,
        [[cii, mode.id.capitalize(), *mode.interval]],
    )


def _reading(hep: float) -> str:
    ids = [mode.id for mode in modes_holding(hep)]
    if not ids:
        return f"{scientific(hep)} lies below the interval of every mode."
    intervals = "intervals" if ids[1:] else "interval"
    return f"{scientific(hep)} lies in the {intervals} of {listed(ids)} control."
