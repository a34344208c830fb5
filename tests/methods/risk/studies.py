"""Studies with a risk section, as plain data."""

from methods import evaluate
from methods.files import parse_study
from tests.methods.studies import decided, document


def measure(effect, id_="M1", tasks=None, **fields):
    covered = None if tasks is None else [{"task": task} for task in tasks]
    return {"id": id_, "title": "A measure", "effect": effect, "tasks": covered} | fields


def epc(item, by=1):
    return {"kind": "epc", "item": item, "by": by}


def under(structure, dependency, *leaves):
    top = {"id": "0", "structure": structure, "dependency": dependency}
    return [top, *({"id": leaf, "parent": "0"} for leaf in leaves)]


def heart_task(task, gtt, apoa):
    decisions = [decided("gtt", gtt, task), decided("epcs", list(apoa), task)]
    return decisions + ([decided("apoa", apoa, task)] if apoa else [])


def two_tasks(dependency="high", **risk):
    """Task 1 is 0.003 × 6 × 2 = 0.036 by EPC2 and EPC15. Task 2 is 0.003 × 3 = 0.009 by EPC15."""
    judgements = [
        *heart_task("1", "F", {"EPC2": 0.5, "EPC15": 0.5}),
        *heart_task("2", "F", {"EPC15": 1}),
    ]
    data = document("heart", judgements, tasks=under("serial", dependency, "1", "2"))
    return data | ({"risk": risk} if risk else {})


def judged(data):
    return evaluate(parse_study(data)).risk
