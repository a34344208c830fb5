"""Studies with seeded, simulated answers under every method and option."""

import random
from itertools import combinations

from methods import evaluate
from methods.cream.model import CONDITIONS
from methods.files import parse_study
from methods.uncertainty.analysis import analyse
from tests.methods.studies import compared, decided, document, said, slim

EPCS = ["EPC2", "EPC10", "EPC15", "EPC17"]
PSFS = ["x", "y", "z"]
_PAIRWISE = [
    ("ahp", {"priority": "column-mean"}),
    ("ahp", {"priority": "eigenvector"}),
    ("fuzzy-ahp", {"average": "arithmetic"}),
    ("fuzzy-ahp", {"average": "geometric"}),
]
OPTIONS = [
    {"method": "direct"},
    {"method": "heart", "apoa": "direct"},
    *({"method": "heart", "apoa": name, **more} for name, more in _PAIRWISE),
    *(
        {"method": "heart", "apoa": "dempster-shafer", "rule": rule}
        for rule in ("credibility", "dempster", "yager", "murphy")
    ),
    *({"method": "slim", "weighting": name} for name in ("it2", "fuzzy", "points")),
    *({"method": "slim", "weighting": name, **more} for name, more in _PAIRWISE),
    *({"method": "cream", "variant": variant} for variant in ("index", "weights")),
]


def named(options):
    return "-".join(options.values())


def analysed(data):
    study = parse_study(data)
    return analyse(study, evaluate(study))


def panel_study(options, *, tasks=4, weights=(1, 2.1, 0.6, 1.8), seed=0, unanimous=False, gaps=0.0):
    """Leaves under one sum. ``gaps`` is the share of answers that are "cannot judge"."""
    chance, options = random.Random(seed), dict(options)
    ids = [str(n) for n in range(1, tasks + 1)]
    judgements = []
    for task in [None, *ids]:
        for question, answer in _questions(options, task, chance).items():
            if not callable(answer):
                judgements.append(decided(question, answer, task))
                continue
            first = answer()
            for n in range(1, len(weights) + 1):
                given = first if unanimous else answer()
                given = "cannot-judge" if chance.random() < gaps else given
                judgements.append(said(f"E{n}", question, given, task))
    root = {"id": "0", "structure": "serial", "dependency": "low"}
    options |= {"weights": weights, "tasks": [root, *({"id": id_, "parent": "0"} for id_ in ids)]}
    if (method := options.pop("method")) != "slim":
        return document(method, judgements, **options)
    anchors = [{"extreme": "lowest", "hep": 1e-2}, {"sli": 9, "hep": 1e-5}]
    return slim(judgements, psfs=PSFS, anchors=anchors, **options)


def _questions(options, task, chance):
    """For each question a decision, or a function that makes one expert's answer."""

    def pairs(ids):
        return compared(ids, [chance.choice([1 / 5, 1 / 2, 1, 3, 9]) for _ in combinations(ids, 2)])

    def each(ids, choices):
        return lambda: {id_: chance.choice(choices) for id_ in ids}

    def mass():
        one, two, three = chance.sample(EPCS, 3)
        return {one: 0.5, f"{two}|{three}": 0.3, "*": 0.2}

    weighing = options.get("apoa") or options.get("weighting")
    match options["method"], task:
        case "slim", None:
            scale = [10, 40, 100] if weighing == "points" else ["L", "M", "H", "VH"]
            by_pairs = {"pairwise": lambda: pairs(PSFS)}
            return by_pairs if weighing.endswith("ahp") else {"importance": each(PSFS, scale)}
        case _, None:
            return {}
        case "slim", _:
            return {"ratings": each(PSFS, range(1, 9))}
        case "heart", _:
            shares = {
                "direct": {"apoa": each(EPCS, [0, 0.1, 0.4])},
                "dempster-shafer": {"mass": mass},
            }.get(weighing, {"pairwise": lambda: pairs(EPCS)})
            return {"gtt": lambda: chance.choice("GGH"), "epcs": EPCS, **shares}
        case "cream", _:
            return {
                "failure": lambda: chance.choice(["E5", "P1", "O1"]),
                "conditions": lambda: {
                    i: chance.choice(c.levels).id for i, c in CONDITIONS.items()
                },
            }
        case _:
            return {"hep": lambda: 10 ** chance.uniform(-5, -2)}
