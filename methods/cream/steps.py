"""The steps from CREAM's answers to an HEP, each with its working."""

from collections.abc import Sequence
from operator import getitem

from methods.cream import formula
from methods.cream.model import Condition, Failure, Level
from methods.cream.modes import control_mode, modes_holding
from methods.evidence import Poll
from methods.notation import scientific
from methods.wording import listed
from methods.working import Working, column

Context = list[tuple[Condition, Level]]
"""The level of each of the nine conditions."""

_LEVEL_COLUMNS = (column("Condition", "text"), column("In CREAM", "text"), column("Level", "text"))
_FAILURE_COLUMNS = (column("Failure", "text"), column("CFP0", "probability"))
_HEP = column("HEP", "probability")


def pooled_context(poll: Poll, conditions: Sequence[Condition], working: Working) -> Context:
    places = poll.question.places(poll.answers)
    pooling = (
        " Each condition takes the weighted median of the levels, and the worse of two where the "
        "panel is split evenly."
    )
    titles = [[level.title for level in condition.levels] for condition in conditions]
    working.answers_step(
        poll,
        "The level of each condition." + ("" if poll.decided else pooling),
        [column(condition.title, "text") for condition in conditions],
        ([list(map(getitem, titles, row))] for row in places),
    )
    medians = formula.median_levels(places, poll.weights).tolist()
    context = [(c, c.levels[n]) for c, n in zip(conditions, medians, strict=True)]
    working.figures["conditions"] = {condition.id: level.id for condition, level in context}
    return context


def summed_index(context: Context, working: Working) -> float:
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
    mode = control_mode(cii)
    working.figures.update(cii=cii, control_mode=mode.id, control_interval=list(mode.interval))
    reading = "" if hep is None else f" {_reading(min(hep, 1))}"
    working.step(
        "control-mode",
        "Control mode",
        f"The control mode is {mode.id}. {mode.description} It is the mode whose range of CII is "
        f"nearest, and its interval is a rough check on the HEP.{reading}",
        [
            column("CII"),
            column("Control mode", "text"),
            column("Interval from", "probability"),
            column("Interval to", "probability"),
        ],
        [[cii, mode.id.capitalize(), *mode.interval]],
    )


def _reading(hep: float) -> str:
    ids = [mode.id for mode in modes_holding(hep)]
    if not ids:
        return f"{scientific(hep)} lies below the interval of every mode."
    intervals = "intervals" if ids[1:] else "interval"
    return f"{scientific(hep)} lies in the {intervals} of {listed(ids)} control."
