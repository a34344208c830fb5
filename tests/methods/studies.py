"""Small study documents for tests, as plain data."""

from itertools import combinations

import pytest

from methods import StudyError, evaluate
from methods.files import parse_study


def said(by, question, answer, task="1", **fields):
    return {
        "assessment": "a",
        "task": task,
        "question": question,
        "by": by,
        "answer": answer,
    } | fields


def decided(question, answer, task="1", **fields):
    return said("panel", question, answer, task, **fields)


def each(question, answers, task="1"):
    """One answer from each of E1, E2 and so on."""
    return [said(f"E{n}", question, answer, task) for n, answer in enumerate(answers, 1)]


def compared(ids, upper_triangle):
    """The pairwise answer whose matrix has this upper triangle, row by row."""
    return [
        {"more": a, "less": b, "times": k} if k >= 1 else {"more": b, "less": a, "times": 1 / k}
        for (a, b), k in zip(combinations(ids, 2), upper_triangle, strict=True)
    ]


def document(method, judgements=(), *, weights=(1, 1, 1, 1, 1), tasks=("1",), **options):
    return {
        "format": "hepwise-study/1",
        "title": "Test",
        "experts": [{"id": f"E{n}", "weight": weight} for n, weight in enumerate(weights, 1)],
        "tasks": [{"title": "Task"} | (t if isinstance(t, dict) else {"id": t}) for t in tasks],
        "assessments": [{"id": "a", "title": "Assessment", "method": method, **options}],
        "judgements": list(judgements),
    }


def heart(epcs, judgements=(), *, gtt="G", **options):
    """One task whose type and conditions are decided."""
    return document("heart", [decided("gtt", gtt), decided("epcs", epcs), *judgements], **options)


def slim(judgements=(), *, psfs=("x", "y"), **options):
    """Calibrated, unless told otherwise, so that log10 HEP = −(SLI + 1) / 2."""
    options.setdefault("anchors", [{"sli": 1, "hep": 1e-1}, {"sli": 9, "hep": 1e-5}])
    factors = [{"id": id_, "title": id_.upper()} for id_ in psfs]
    return document("slim", judgements, psfs=factors, **options)


def assessed(data):
    return evaluate(parse_study(data)).assessments["a"]


def outcome(data):
    """The result of task 1."""
    return assessed(data).tasks["1"]


def refusal(data):
    with pytest.raises(StudyError) as refused:
        parse_study(data)
    return str(refused.value)


def warnings(result):
    return "\n".join(result.warnings)


def step(result, id_):
    return next(step for step in result.working if step.id == id_)
