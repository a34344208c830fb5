"""Seeded, simulated studies of any size, under every method and option."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations
from random import Random
from typing import Any

from methods.cream.model import CONDITIONS

EPCS = ("EPC2", "EPC10", "EPC15", "EPC17", "EPC22")
PSFS = ("stress", "complexity", "training", "experience", "fatigue", "procedures")
PHASE = 25
"""How many tasks share a parent."""

_PAIRWISE = {
    "ahp": ("ahp", {}),
    "ahp-eigenvector": ("ahp", {"priority": "eigenvector"}),
    "fuzzy-ahp": ("fuzzy-ahp", {}),
    "fuzzy-ahp-geometric": ("fuzzy-ahp", {"average": "geometric"}),
}
VARIANTS: dict[str, dict[str, str]] = {
    "heart-direct": {"method": "heart", "apoa": "direct"},
    **{
        f"heart-{name}": {"method": "heart", "apoa": way, **more}
        for name, (way, more) in _PAIRWISE.items()
    },
    **{
        f"heart-{rule}": {"method": "heart", "apoa": "dempster-shafer", "rule": rule}
        for rule in ("credibility", "dempster", "yager", "murphy")
    },
    **{f"slim-{way}": {"method": "slim", "weighting": way} for way in ("it2", "fuzzy", "points")},
    **{
        f"slim-{name}": {"method": "slim", "weighting": way, **more}
        for name, (way, more) in _PAIRWISE.items()
    },
    **{f"cream-{way}": {"method": "cream", "variant": way} for way in ("index", "weights")},
    "direct": {"method": "direct"},
}
"""The options of an assessment, for every way of computing one."""

_SLIM = {
    "psfs": [{"id": id_, "title": id_.capitalize()} for id_ in PSFS],
    "anchors": [{"sli": 1, "hep": 1e-1}, {"sli": 9, "hep": 1e-5}],
}

Asked = dict[str, Any]
"""For each question, the panel's decision or a function that makes one expert's answer."""


def simulated_study(
    tasks: int = 100, experts: int = 10, variant: str = "heart-ahp", seed: int = 1
) -> dict[str, Any]:
    """A study document in which every expert answers every question on ``tasks`` leaves.

    Its one assessment has the method's name as its id. A task has three conditions under HEART,
    and six factors under SLIM.
    """
    dice, options = Random(seed), VARIANTS[variant]
    method = options["method"]
    panel = [f"E{number + 1}" for number in range(experts)]
    leaves = [f"{number // PHASE + 1}.{number % PHASE + 1}" for number in range(tasks)]
    subjects = [None, *leaves] if method == "slim" else leaves
    return {
        "format": "hepwise-study/1",
        "title": f"A simulated study of {tasks:,} tasks",
        "experts": [
            {"id": id_, "weight": dice.choice((1, 1.5, 2)), "simulated": True} for id_ in panel
        ],
        "tasks": list(_tree(leaves)),
        "assessments": [
            {"id": method, "title": variant, **options, **(_SLIM if method == "slim" else {})}
        ],
        "judgements": [
            {"assessment": method, "task": task, "question": question, "by": by, "answer": answer}
            for task in subjects
            for question, by, answer in _answers(_asked(options, task, dice), panel)
        ],
    }


def comparisons(ids: Sequence[str], dice: Random) -> list[dict[str, Any]]:
    """One expert's answer on every pair. The earlier id matters more."""
    return [{"more": a, "less": b, "times": dice.randint(1, 3)} for a, b in combinations(ids, 2)]


def _tree(leaves: Sequence[str]) -> Iterator[dict[str, str]]:
    rule = {"structure": "serial", "dependency": "high"}
    yield {"id": "0", "title": "Transfer fuel", **rule}
    for leaf in leaves:
        phase, step = leaf.split(".")
        if step == "1":
            yield {"id": phase, "title": f"Phase {phase}", "parent": "0", **rule}
        yield {"id": leaf, "title": f"Check valve {step}", "parent": phase}


def _answers(asked: Asked, panel: Sequence[str]) -> Iterator[tuple[str, str, Any]]:
    for question, answer in asked.items():
        if callable(answer):
            yield from ((question, expert, answer()) for expert in panel)
        else:
            yield question, "panel", answer


def _asked(options: Mapping[str, str], task: str | None, dice: Random) -> Asked:
    match options["method"]:
        case "heart":
            return _heart(options["apoa"], dice)
        case "slim" if task:
            return {"ratings": _each(PSFS, range(1, 10), dice)}
        case "slim" if options["weighting"].endswith("ahp"):
            return {"pairwise": lambda: comparisons(PSFS, dice)}
        case "slim":
            scale = (10, 40, 100) if options["weighting"] == "points" else ("L", "M", "H", "VH")
            return {"importance": _each(PSFS, scale, dice)}
        case "cream":
            levels = {id_: [level.id for level in c.levels] for id_, c in CONDITIONS.items()}
            return {
                "failure": lambda: dice.choice(("E5",) * 8 + ("P1", "O1")),
                "conditions": lambda: {id_: dice.choice(ids) for id_, ids in levels.items()},
            }
        case _:
            return {"hep": lambda: 10 ** dice.uniform(-5, -2)}


def _heart(apoa: str, dice: Random) -> Asked:
    epcs = sorted(dice.sample(EPCS, 3), key=EPCS.index)
    decided = {"gtt": "G", "epcs": epcs}

    def mass() -> dict[str, float]:
        one, two, three = dice.sample(epcs, 3)
        tokens = dice.randint(2, 6)
        return {one: tokens / 10, f"{two}|{three}": (8 - tokens) / 10, "*": 0.2}

    if apoa == "direct":
        return {**decided, "apoa": _each(epcs, (0.1, 0.2, 0.4, 0.6), dice)}
    if apoa == "dempster-shafer":
        return {**decided, "mass": mass}
    return {**decided, "pairwise": lambda: comparisons(epcs, dice)}


def _each(ids: Sequence[str], scale: Sequence[object], dice: Random) -> Callable[[], object]:
    return lambda: {id_: dice.choice(scale) for id_ in ids}
