"""How sure the figures are, and how far they rest on one expert or one rule."""

from collections.abc import Iterator, Sequence

from methods.results import Interval
from methods.wording import listed
from reports import pictures
from reports.compose.assembly import Part, by_assessment, prose, section, sharing
from reports.document import Facts, Section
from reports.subject import Assessed, Subject
from reports.uncertainty import (
    coverage,
    influence_table,
    interval_sentences,
    intervals_table,
    pooling_table,
    top_influence_table,
    varies,
)


def uncertainty(subject: Subject) -> Section | None:
    analysed = subject.result.uncertainty
    computed = [each for each in subject.assessments.values() if each.ranked]
    if not analysed or not (computed or analysed.fault_tree):
        return None
    said = [
        f"The calculation was repeated {analysed.samples:,} times, with its uncertain inputs drawn "
        f"at random (seed {analysed.seed}). A 90% interval runs from the 5th to the 95th "
        "percentile of these samples."
    ]
    if fixed := [f"“{each.title}”" for each in computed if not varies(each)]:
        said.append(
            f"The samples show no spread for {listed(fixed)}. That does not make the figures "
            "certain: panel decisions, lone answers and values without bounds are taken as exact."
        )
    parts = [
        prose(*said),
        *by_assessment("uncertainty", subject, _parts),
        section("uncertainty-top", "The top event", _top_event(subject)),
    ]
    return section("uncertainty", "Uncertainty and influence", parts)


def _parts(assessed: Assessed) -> Iterator[Part]:
    if not (analysed := assessed.uncertainty):
        return
    if varies(assessed):
        if analysed.total:
            yield prose("For the total,", *interval_sentences(analysed.total))
        yield _coverage([task.interval for task in assessed.leaves])
        yield from sharing(intervals_table(assessed), pictures.worst_chances(assessed))
    if analysed.without:
        yield influence_table(assessed)
    if analysed.pooling[1:]:
        yield pooling_table(assessed)


def _top_event(subject: Subject) -> Iterator[Part]:
    analysed = subject.result.uncertainty
    if analysed and (tree := analysed.fault_tree) and tree.top:
        yield prose(*interval_sentences(tree.top))
        yield _coverage([tree.top])
        yield top_influence_table(subject) if tree.without else None


def _coverage(intervals: Sequence[Interval | None]) -> Facts:
    found = coverage(intervals)
    pairs = (("Covered", found.covered), ("Not covered", found.omitted))
    return Facts([(name, "\n".join(lines)) for name, lines in pairs if lines])
