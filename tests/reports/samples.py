"""Whole reports for the tests of every format. All answers outside the examples are simulated."""

import random
from datetime import UTC, datetime
from functools import cache
from hashlib import sha256
from itertools import combinations

import examples
import methods
from methods.files import parse_study
from methods.uncertainty.analysis import analyse
from methods.uncertainty.model import Sampling
from reports.compose import compose
from reports.document import Provenance
from reports.subject import Subject
from reports.tables import Mark
from tests.reports.made import SUM

MARKUP = '<script>alert("x")</script> <b>&amp;</b> {{ 7|add:7 }}'
FORMULA = "=1+1"
TYPST = '#panic("x") *bold* $x^2$ @ref <label> ] \\'
SCRIPTS = "Işığı söndür, Έλεγχος βαλβίδας, Проверка клапана"
HOSTILE = f"{FORMULA} {MARKUP} {TYPST} {SCRIPTS}"

NAMES = {f"E{number}": f"Simulated Master {letter}" for number, letter in enumerate("ABCDE", 1)}
APPROVAL = {
    "run": 3,
    "computed_at": datetime(2025, 3, 1, 14, 30, tzinfo=UTC),
    "status": Mark("Approved", "A reviewer has approved these results.", "good"),
    "reviews": ["Approved by Test Reviewer on 2 March 2025: the inputs match the minutes."],
}

_EPCS = ["EPC2", "EPC10", "EPC15", "EPC17", "EPC22"]
_PSFS = ["Stress", "Training", "Fatigue"]
_STEPS = [
    "Agree the plan",
    "Connect the hose",
    "Test for leaks",
    "Start the pump",
    "Watch the level",
]


def report_from(study, names=None, *, uncertain=True, **provenance):
    result = methods.evaluate(study)
    if uncertain:
        uncertainty = analyse(study, result, Sampling(samples=200))
        result = result.model_copy(update={"uncertainty": uncertainty})
    digest = sha256(study.model_dump_json().encode()).hexdigest()
    return compose(Subject(study, result, names or {}), Provenance(digest, **provenance))


@cache
def example_report(name):
    return report_from(examples.load(name))


@cache
def full_report():
    """A named panel, two rounds, reasons, an exclusion, a fault tree, measures and an approval."""
    return report_from(parse_study(full_document()), NAMES, **APPROVAL)


@cache
def hostile_report():
    """The same, with text that some format might take for markup wherever a user can type."""
    document = full_document(ids=[FORMULA, "<i>2", "#x[3]", "Şğ Ω4", "Ж/5", "-6"])
    lists = ("experts", "tasks", "assessments", "judgements")
    parts = [document, *(part for name in lists for part in document[name])]
    parts += [*document["risk"]["measures"], *document["assessments"][1]["psfs"]]
    parts += [*document["fault_tree"]["gates"], *document["fault_tree"]["events"]]
    for part in parts:
        for field in part.keys() & {"title", "scenario", "source", "position", "reason", "owner"}:
            part[field] = f"{HOSTILE} {part[field]}"[:200]
    document["notes"] = [HOSTILE]
    names = dict(zip(NAMES, (FORMULA, MARKUP, TYPST, SCRIPTS, "@SUM(A1)"), strict=True))
    return report_from(parse_study(document), names, **APPROVAL | {"reviews": [HOSTILE]})


@cache
def crowded_report():
    """The manager's page at its fullest: every text as long as it may be, and many measures."""
    document = full_document()
    wordy = ("Check whether the manifold connection was made by somebody qualified " * 8)[:500]
    first = document["risk"]["measures"][0]
    document["risk"]["measures"] = [first | {"id": f"M{n}", "owner": wordy} for n in range(8)]
    document["risk"]["assessment"] = "slim"
    parts = [document, *document["tasks"], *document["assessments"], *document["risk"]["measures"]]
    for part in (*parts, *document["assessments"][1]["psfs"]):
        part["title"] = f"{part.get('id', '')} {wordy}"[:500].strip()
    return report_from(parse_study(document), NAMES, **APPROVAL | {"reviews": [wordy * 9] * 6})


def large_report(tasks=1000, *, uncertain=False):
    return report_from(parse_study(large_document(tasks)), uncertain=uncertain)


def large_document(tasks):
    """``tasks`` tasks in phases of 25, each weighed in pairs by five experts."""
    dice = random.Random(1)
    phases = [
        {"id": str(n + 1), "title": f"Phase {n + 1}", "parent": "0", **SUM, "dependency": "high"}
        for n in range((tasks + 24) // 25)
    ]
    leaves = [
        {"id": f"{n // 25 + 1}.{n % 25 + 1}", "title": _STEPS[n % 5], "parent": str(n // 25 + 1)}
        for n in range(tasks)
    ]
    top = {"id": "0", "title": "Transfer fuel", **SUM, "dependency": "high"}
    return {
        "format": "hepwise-study/1",
        "title": f"A simulated study of {tasks:,} tasks",
        "experts": [{"id": id_, "simulated": True} for id_ in NAMES],
        "tasks": [top, *phases, *leaves],
        "assessments": [{"id": "heart", "title": "HEART", "method": "heart", "apoa": "ahp"}],
        "judgements": [said for leaf in leaves for said in _heart(leaf["id"], dice)],
    }


def full_document(ids=("1", "2", "3", "4", "5", "6")):
    dice = random.Random(2)
    titles = dict(zip(ids, [*_STEPS, "Drain and disconnect"], strict=True))
    judgements = [said for id_ in ids for said in _heart(id_, dice)]
    judgements[0]["reason"] = "The crew does this every week."
    asked = judgements[1]["answer"]
    judgements += [
        _said("heart", ids[0], "pairwise", by, _pairs(asked, dice), round=2, reason=reason)
        for by, reason in (("E1", "Haste decides it.\nI have seen it twice."), ("E2", "I agree."))
    ]
    shares = dict(zip(judgements[8]["answer"], (0.5, 0.3, 0.2), strict=True))
    judgements.append(
        _said("heart", ids[1], "apoa", "panel", shares, reason="Agreed in a meeting.")
    )
    return {
        "format": "hepwise-study/1",
        "title": "Transferring fuel at anchor",
        "source": "Made up for tests",
        "scenario": "A calm night at anchor.\nThe crew has been on duty for ten hours.",
        "notes": ["Every answer is simulated."],
        "experts": _panel(),
        "tasks": [
            {"id": "0", "title": "Transfer fuel", **SUM},
            *({"id": id_, "title": title, "parent": "0"} for id_, title in titles.items()),
        ],
        "assessments": [
            {"id": "heart", "title": "HEART", "method": "heart", "apoa": "fuzzy-ahp"},
            _slim_assessment(),
        ],
        "judgements": [*judgements, *_slim(ids, dice)],
        "fault_tree": _fault_tree(ids),
        "risk": {"severity": "major", "measures": _measures()},
    }


def _panel():
    experts = [
        {"id": id_, "position": "Master", "years": 8 + 3 * n, "simulated": True}
        for n, id_ in enumerate(NAMES)
    ]
    experts[0] |= {"weight": 2, "reason": "Has led this operation."}
    experts[4] |= {"excluded": True, "reason": "Answered for another ship."}
    return experts


def _said(assessment, task, question, by, answer, **more):
    about = {"assessment": assessment, "task": task, "question": question}
    return about | {"by": by, "answer": answer} | more


def _pairs(epcs, dice):
    pairs = combinations(epcs, 2)
    return [{"more": a, "less": b, "times": dice.choice((1, 2, 3, 5))} for a, b in pairs]


def _heart(task, dice):
    epcs = sorted(dice.sample(_EPCS, 3), key=_EPCS.index)
    return [
        _said("heart", task, "gtt", "panel", dice.choice("FGG")),
        _said("heart", task, "epcs", "panel", epcs),
        *(_said("heart", task, "pairwise", by, _pairs(epcs, dice)) for by in NAMES),
    ]


def _slim_assessment():
    return {
        "id": "slim",
        "title": "SLIM",
        "method": "slim",
        "weighting": "it2",
        "psfs": [{"id": title.lower(), "title": title} for title in _PSFS],
        "anchors": [{"sli": 1, "hep": 0.2}, {"sli": 9, "hep": 1e-4}],
    }


def _slim(ids, dice):
    for by in NAMES:
        terms = {title.lower(): dice.choice(("M", "H", "VH")) for title in _PSFS}
        yield _said("slim", None, "importance", by, terms)
        for task in ids:
            ratings = {title.lower(): dice.randint(3, 8) for title in _PSFS}
            yield _said("slim", task, "ratings", by, ratings)


def _fault_tree(ids):
    linked = [
        {"id": f"H{n}", "title": _STEPS[n], "assessment": "heart", "task": ids[n]}
        for n in (1, 2, 4)
    ]
    return {
        "top": "TE",
        "gates": [
            {"id": "TE", "title": "Fuel is spilt", "kind": "or", "inputs": ["G1", "G2"]},
            {"id": "G1", "title": "A joint leaks", "kind": "and", "inputs": ["H1", "H2"]},
            {"id": "G2", "title": "The tank overflows", "kind": "and", "inputs": ["H4", "A"]},
        ],
        "events": [*linked, {"id": "A", "title": "The alarm fails", "probability": 0.01}],
    }


def _measures():
    return [
        {
            "id": "M1",
            "title": "Allow an hour more for the transfer",
            "owner": "Operations",
            "date": "2025-06-01",
            "status": "agreed",
            "effect": {"kind": "epc", "item": "EPC2", "by": 0.8},
            "reason": "Most of the haste comes from the schedule.",
        },
        {
            "id": "M2",
            "title": "Have a second person check each step",
            "effect": {"kind": "epc", "item": "EPC17", "by": 1},
        },
    ]
