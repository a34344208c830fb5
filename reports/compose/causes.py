"""What makes one task risky, read from its working."""

from methods.results import Step
from methods.slim.model import SlimAssessment
from reports.subject import Assessed, TaskView

_BEST_RATING = 9
_NEUTRAL = {"effects": 1, "weights": 1, "cii": 0}  # by step, the figure that changes nothing


def main_causes(assessed: Assessed, task: TaskView) -> list[str]:
    """The strongest first."""
    outcome = task.outcome
    if outcome.ratings:
        return _poor_ratings(assessed, outcome.ratings) or ["Every factor is at its best"]
    step = next((each for each in outcome.working if each.id in _NEUTRAL), None)
    if step is None and outcome.gtt is None:
        return ["Not known: a figure was given outright"]
    return (_conditions(step) if step else []) or ["The kind of task alone"]


def _poor_ratings(assessed: Assessed, ratings: dict[str, float]) -> list[str]:
    """In the order of what each takes off the success likelihood index."""
    options, weights = assessed.options, assessed.outcome.weights or {}
    assert isinstance(options, SlimAssessment)
    poor = [
        psf for psf in options.psfs if weights[psf.id] and ratings[psf.id] < _BEST_RATING - 0.05
    ]
    poor.sort(key=lambda psf: weights[psf.id] * (ratings[psf.id] - _BEST_RATING))
    return [f"{psf.title} (rated {ratings[psf.id]:.2g} of {_BEST_RATING})" for psf in poor]


def _conditions(step: Step) -> list[str]:
    """HEART's and CREAM's steps both name a condition first and give its effect fourth."""
    found = []
    for name, _, level, effect, *_ in step.rows:
        if isinstance(effect, float) and effect > _NEUTRAL[step.id]:
            is_epc = step.id == "effects"
            found.append((effect, str(name).partition(": ")[2] if is_epc else f"{name}: {level}"))
    return [text for _, text in sorted(found, key=lambda pair: -pair[0])]
