"""``methods.evaluate`` on the usual study, and on ten times its tasks or its experts."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from benchmarks.figures import Figure, Options, duration
from benchmarks.measuring import peak_allocation, side_by_side
from benchmarks.studies import VARIANTS, simulated_study
from methods import evaluate
from methods.files import parse_study

SECONDS = 0.05
GROWTH = 12

_FAMILIES = {
    "direct": "direct probabilities",
    "slim": "SLIM",
    "cream": "CREAM",
    "heart direct": "HEART with direct shares",
    "heart ahp": "HEART with AHP",
    "heart fuzzy-ahp": "HEART with fuzzy AHP",
    "heart dempster-shafer": "HEART with evidence fusion",
}
_FUSION = _FAMILIES["heart dempster-shafer"]


class Growth(NamedTuple):
    """The cost of a larger study, as multiples of the usual one's."""

    time: float
    memory: float


def figures(options: Options) -> Iterator[Figure]:
    tasks, experts = (2, 2) if options.tiny else (100, 10)
    families: dict[str, list[str]] = {family: [] for family in _FAMILIES.values()}
    for variant, chosen in VARIANTS.items():
        families[_FAMILIES[f"{chosen['method']} {chosen.get('apoa', '')}".strip()]].append(variant)
    more_tasks, more_experts = {}, {}
    for family, variants in families.items():
        works = [_evaluation(tasks, experts, variant) for variant in variants]
        seconds = max(side_by_side(*works, repeats=1 if options.tiny else 7))
        work = f"`evaluate` on {tasks} tasks × {experts} experts: {family}"
        yield Figure(work, duration(seconds), duration(SECONDS), seconds <= SECONDS)
        more_tasks[family], more_experts[family] = _growths(tasks, experts, variants[0])
    fusion = more_experts.pop(_FUSION)
    yield _worst("Ten times the tasks, any method", [*more_tasks.values()])
    yield _worst("Ten times the experts, any method but evidence fusion", [*more_experts.values()])
    yield _worst("Ten times the experts, evidence fusion", [fusion])


def _evaluation(tasks: int, experts: int, variant: str) -> Callable[[], object]:
    return partial(evaluate, parse_study(simulated_study(tasks, experts, variant)))


def _growths(tasks: int, experts: int, variant: str) -> list[Growth]:
    sizes = (tasks, experts), (10 * tasks, experts), (tasks, 10 * experts)
    usual, *larger = [_evaluation(*size, variant) for size in sizes]

    def tenfold() -> None:  # runs of like length are disturbed alike
        for _ in range(10):
            usual()

    time, *times = side_by_side(tenfold, *larger, repeats=2)
    memory = peak_allocation(usual)
    return [
        Growth(10 * seconds / time, peak_allocation(work) / memory)
        for work, seconds in zip(larger, times, strict=True)
    ]


def _worst(work: str, growths: Sequence[Growth]) -> Figure:
    time, memory = map(max, zip(*growths, strict=True))
    measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
    return Figure(work, measured, f"{GROWTH} times each", max(time, memory) <= GROWTH)
