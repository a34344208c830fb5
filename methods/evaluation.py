"""From a study to its result."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import metadata
from typing import Any

from methods.agreement.summary import agreement
from methods.collector import collector_paused
from methods.document import Study
from methods.faulttree.solution import solve
from methods.method import Method
from methods.records import Task
from methods.results import AssessmentResult, Panellist, Result, TaskResult
from methods.risk.verdicts import judge
from methods.survey import Survey
from methods.tree import Rule, Tree, combine, rule_of, union
from methods.weighting import shares
from methods.wording import listed
from methods.working import Working, column

_RULES: dict[Rule, str] = {
    "minimum": "All subtasks must fail, and they depend closely on each other, so the most "
    "reliable one decides: HEP = min p.",
    "product": "All subtasks must fail, and they fail independently: HEP = ∏ p.",
    "maximum": "Any failure is enough, and the subtasks depend closely on each other, so the "
    "weakest one decides: HEP = max p.",
    "sum": "Any failure is enough, and the subtasks fail independently: HEP = Σ p, at most 1. "
    "A sum overstates large values, so 1 − ∏(1 − p) is shown beside it.",
}


@collector_paused()
def evaluate(study: Study) -> Result:
    """Compute every assessment of a study, its fault tree and its risk.

    The same study always gives the same result. Intervals are computed apart, by
    ``methods.uncertainty.analysis.analyse``.

    >>> estimate = {"assessment": "a", "task": "1", "question": "hep"}
    >>> study = Study(
    ...     format="hepwise-study/1",
    ...     title="Changing over the fuel supply",
    ...     experts=[{"id": "E1"}, {"id": "E2"}],
    ...     tasks=[{"id": "1", "title": "Line up the valves"}],
    ...     assessments=[{"id": "a", "title": "Estimates", "method": "direct"}],
    ...     judgements=[
    ...         estimate | {"by": "E1", "answer": 1e-2},
    ...         estimate | {"by": "E2", "answer": 1e-4},
    ...     ],
    ... )
    >>> round(evaluate(study).assessments["a"].total, 9)
    0.001
    """
    survey = Survey(study)
    assessments = {id_: _assess(method, survey.tree) for id_, method in survey.methods.items()}
    result = Result(
        format="hepwise-result/1",
        version=_version(),
        warnings=list(_study_warnings(study)),
        expert_weights={expert.id: expert.counted_weight for expert in study.experts},
        panel=_panel(study),
        assessments=assessments,
        fault_tree=solve(study.fault_tree, assessments) if study.fault_tree else None,
    )
    return result.model_copy(update={"risk": judge(survey, result)})


@cache
def _version() -> str:
    try:
        return metadata.version("hepwise")
    except metadata.PackageNotFoundError:
        return "unknown"


def _study_warnings(study: Study) -> Iterator[str]:
    if not study.tasks:
        yield "The study has no tasks. Add the steps of the operation."
    if not study.assessments:
        yield "The study has no assessments. Choose a method."
    yield from _panel_warnings(study)


def _panel_warnings(study: Study) -> Iterator[str]:
    def named(ids: list[str]) -> str:
        return listed(ids, most=len(ids))

    experts = study.experts
    if simulated := [expert.id for expert in experts if expert.simulated]:
        yield (
            f"The answers of {named(simulated)} are simulated: no person gave them. "
            "Do not use these figures for a safety decision."
        )
    if excluded := [expert.id for expert in experts if expert.excluded]:
        yield f"The answers of {named(excluded)} are excluded. The panel table says why."
    if experts and not any(expert.counted_weight for expert in experts):
        yield "Every expert has a weight of 0, so no answer counts. Give some of them a weight."
    elif uncounted := [e.id for e in experts if e.weight == 0 and not e.excluded]:
        yield f"The answers of {named(uncounted)} have a weight of 0 and are not counted."


def _panel(study: Study) -> dict[str, Panellist]:
    parts = shares([expert.counted_weight for expert in study.experts])
    shown = {"weight", "excluded", "simulated", "reason"}
    return {
        expert.id: Panellist(share=share, **expert.model_dump(include=shown))
        for expert, share in zip(study.experts, parts, strict=True)
    }


def _assess(method: Method[Any], tree: Tree) -> AssessmentResult:
    whole = Working()
    results = method.assess(whole)
    for task in reversed(tree.ordered):
        if children := tree.children(task.id):
            results[task.id] = _parent(task, {child.id: results[child.id] for child in children})
    return AssessmentResult(
        method=method.assessment.method,
        total=results[tree.roots[0].id].hep if len(tree.roots) == 1 else None,
        settings=list(method.settings()),
        warnings=whole.warnings,
        tasks={task.id: results[task.id] for task in tree.ordered},
        basis=whole.basis,
        working=whole.steps,
        agreement=agreement(method),
        **whole.figures,
    )


def _parent(task: Task, children: Mapping[str, TaskResult]) -> TaskResult:
    working = Working()
    rule = working.figures["rule"] = rule_of(task)
    working.step(
        "subtasks",
        "Subtasks",
        "The HEP of each task directly below this one.",
        [column("Task", "task"), column("HEP", "probability")],
        [[id_, child.hep] for id_, child in children.items()],
    )
    if rule is None:
        working.warn(
            "This task has no HEP until you say how its subtasks combine. Set its structure and "
            "dependency."
        )
    if missing := [id_ for id_, child in children.items() if child.hep is None]:
        working.warn(f"There is no total, as there is no HEP yet for {listed(missing, most=5)}.")
    if rule is None or missing:
        return working.conclude(None)

    heps = [child.hep for child in children.values() if child.hep is not None]
    hep = float(combine(rule, heps))
    totals = {rule.capitalize(): hep}
    if rule == "sum":
        totals["1 − ∏(1 − p)"] = working.figures["union"] = float(union(heps))
    columns = [column(title, "probability") for title in totals]
    working.step("hep", "Human error probability", _RULES[rule], columns, [list(totals.values())])
    working.figures["provisional"] = any(child.provisional for child in children.values())
    return working.conclude(hep)
