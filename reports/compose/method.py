"""How each assessment works, with every option, constant and source that it used."""

from collections.abc import Iterator

from methods.cream.model import FAILURES, CreamAssessment
from methods.heart.model import HeartAssessment
from methods.pairwise.fuzzy import fuzzify
from methods.pairwise.steps import STRENGTHS
from methods.slim.factors import described
from methods.slim.model import SlimAssessment
from reports import pictures
from reports.compose.assembly import Part, by_assessment, prose, section, tabulate
from reports.document import Section
from reports.subject import Assessed, Subject
from reports.tables import Cell, Column, Table
from reports.working import settings_table

_HEP = (
    "A human error probability (HEP) is the chance that a task goes wrong on one occasion. "
    "It is written like 9.80E-03, which is 0.0098 or about 1 in 100. Reliability is 1 − HEP."
)
_ACCOUNTS = {
    "heart": "The human error assessment and reduction technique (HEART) starts from the generic "
    "error probability (GEP) of the task’s type. Each error-producing condition (EPC) raises it, "
    "by as much of its multiplier as applies to the task: its assessed proportion of affect "
    "(APOA). HEP = GEP × ∏ ((multiplier − 1) × APOA + 1), at most 1.",
    "slim": "The success likelihood index method (SLIM) rates each task on performance shaping "
    "factors (PSFs), from 1, the worst, to 9, the best. The weighted sum of the ratings is the "
    "success likelihood index (SLI). Anchors, whose error probabilities are known, fix the line "
    "log₁₀ HEP = a × SLI + b.",
    "cream": "The cognitive reliability and error analysis method (CREAM) starts from the nominal "
    "probability (CFP0) of the task’s likeliest failure, and scales it by the working conditions. "
    "Their summed context influence index (CII) also gives the control mode.",
    "direct": "Each task’s HEP is given outright, as an estimate or as a figure from elsewhere.",
}
_RULES = (
    ("Any one failure is enough (serial)", "Strong", "The highest HEP"),
    ("Any one failure is enough (serial)", "Little or none", "The sum of the HEPs, at most 1"),
    ("All must fail (parallel)", "Strong", "The lowest HEP"),
    ("All must fail (parallel)", "Little or none", "The product of the HEPs"),
)


def method(subject: Subject) -> Section | None:
    if not subject.assessments:
        return None
    parts = [prose(_HEP), _rules(subject), *by_assessment("method", subject, _parts)]
    return section("method", "Method", parts)


def _rules(subject: Subject) -> Table | None:
    if not any(task.structure for task in subject.study.tasks):
        return None
    return tabulate(
        "rules",
        "How subtasks combine",
        "The rules of He et al. 2008, as printed in Uflaz et al. 2022 (navigation), table 1.",
        [Column("Structure"), Column("Dependence"), Column("HEP of the task above")],
        ([*map(Cell, rule)] for rule in _RULES),
    )


def _parts(assessed: Assessed) -> Iterator[Part]:
    yield prose(_ACCOUNTS.get(assessed.outcome.method, ""))
    table = settings_table(assessed)
    yield tabulate(table.id, table.title, table.explanation, table.columns, table.rows)
    match options := assessed.options:
        case HeartAssessment():
            yield from (_task_types(assessed, options), _epcs(assessed, options))
        case SlimAssessment():
            yield from (_factors(options), pictures.scale_terms(assessed))
        case CreamAssessment():
            yield from (_failures(assessed), _levels(options))
    yield _comparison_scale(assessed)


def _task_types(assessed: Assessed, options: HeartAssessment) -> Table | None:
    used = {task.outcome.gtt for task in assessed.leaves}
    figures = [Column(name, "probability") for name in ("GEP", "5th percentile", "95th percentile")]
    rows = (
        [Cell(t.id), Cell(t.title), *(Cell(p, "probability") for p in (t.gep, t.p05, t.p95))]
        for t in options.type_table.types
        if t.id in used
    )
    columns = [Column("Type"), Column("Kind of task"), *figures]
    return tabulate("types", "The task types that were used", "", columns, rows)


def _epcs(assessed: Assessed, options: HeartAssessment) -> Table | None:
    used = {id_ for task in assessed.leaves for id_ in task.outcome.apoa or ()}
    rows = (
        [Cell(epc.id), Cell(epc.title), Cell(epc.multiplier, "number"), Cell(epc.source)]
        for epc in options.epc_table.epcs
        if epc.id in used
    )
    columns = [Column("EPC"), Column("Condition"), Column("Multiplier", "number"), Column("Source")]
    return tabulate("epcs", "The conditions that were used", "", columns, rows)


def _factors(options: SlimAssessment) -> Table | None:
    rows = (
        [Cell(psf.title), Cell(described(psf).description or None), Cell(psf.source or None)]
        for psf in options.psfs
    )
    columns = [Column("Factor"), Column("Meaning"), Column("Source")]
    return tabulate("factors", "Performance shaping factors", "", columns, rows)


def _failures(assessed: Assessed) -> Table | None:
    used = {task.outcome.failure for task in assessed.leaves}
    rows = (
        [Cell(f.id), Cell(f.term), Cell(f.function.capitalize()), Cell(f.cfp0, "probability")]
        for f in FAILURES.values()
        if f.id in used
    )
    columns = [*map(Column, ("Code", "Failure", "Function")), Column("CFP0", "probability")]
    return tabulate("failures", "The failures that were used", "", columns, rows)


def _levels(options: CreamAssessment) -> Table | None:
    conditions = options.conditions
    functions = list(conditions[0].levels[0].weights) if options.variant == "weights" else []
    rows = (
        [
            *(Cell(condition.title), Cell(level.title), Cell(level.index, "number")),
            *(Cell(level.weights[function], "number") for function in functions),
        ]
        for condition in conditions
        for level in condition.levels
    )
    figures = ["Index", *(f"Weight for {function}" for function in functions)]
    columns = [Column("Condition"), Column("Level"), *(Column(name, "number") for name in figures)]
    return tabulate("levels", "The working conditions and their levels", "", columns, rows)


def _comparison_scale(assessed: Assessed) -> Table | None:
    settings = {setting.name for setting in assessed.outcome.settings}
    if "random_index" not in settings:
        return None
    words = {1: "Equally", **{k: f"{word.capitalize()} more" for k, word in STRENGTHS.items()}}
    rows = (
        [
            *(Cell(word), Cell(k, "number")),
            Cell(triangle if "fuzzy_scale" in settings else None, "number"),
        ]
        for k, word in words.items()
        for triangle in [fuzzify([[1.0, k], [1 / k, 1.0]])[0, 1].tolist()]
    )
    columns = [Column("One matters"), Column("Times", "number"), Column("Triangle", "number")]
    return tabulate("scale-of-pairs", "The scale for comparing in pairs", "", columns, rows)
