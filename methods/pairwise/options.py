"""The options of pairwise comparison, and the constants that it rests on."""

from collections.abc import Iterator
from typing import Literal, get_args

from methods.method import Option
from methods.pairwise import ahp, fuzzy
from methods.questions import Choice
from methods.results import Setting

Priority = Literal["column-mean", "eigenvector"]
Average = Literal["arithmetic", "geometric"]

PairwiseRule = Priority | Average
"""A priority stands for AHP, and an average for fuzzy AHP."""

FUZZY_RULES: tuple[Average, ...] = get_args(Average)


def pairwise_rule(chosen: str, priority: Priority, average: Average) -> PairwiseRule | None:
    """The rule in force, if a method's own option has ``chosen`` pairwise comparison."""
    if chosen == "ahp":
        return priority
    return average if chosen == "fuzzy-ahp" else None


def pairwise_options(chooser: str) -> tuple[Option, Option]:
    """The two options that apply when the option named ``chooser`` picks AHP or fuzzy AHP."""
    priority = Option(
        "priority",
        "Weights from the comparisons",
        "The two agree when the answers are consistent, and drift apart when they are not.",
        (
            Choice("column-mean", "Column mean", "As Akyuz and Celik 2015; easy to check by hand."),
            Choice("eigenvector", "Principal eigenvector", "Saaty's own method."),
        ),
        applies_when=(chooser, ("ahp",)),
    )
    average = Option(
        "average",
        "Pooling of fuzzy comparisons",
        "With the arithmetic mean, the panel's consistency ratio also grows with fuzziness and "
        "disagreement.",
        (
            Choice("arithmetic", "Arithmetic mean", "As Uflaz et al. 2022."),
            Choice("geometric", "Geometric mean", "Opposite answers of equal strength cancel."),
        ),
        applies_when=(chooser, ("fuzzy-ahp",)),
    )
    return priority, average


def pairwise_constants(rule: PairwiseRule | None) -> Iterator[Setting]:
    """The constants that a rule uses, with their sources."""
    if rule is None:
        return
    yield Setting(
        name="random_index",
        label="Random index (RI)",
        value=", ".join(f"{index:g} for {n}" for n, index in ahp.RANDOM_INDEX.items()) + " items",
        source=ahp.RANDOM_INDEX_SOURCE,
    )
    yield Setting(
        name="acceptable_cr",
        label="Highest acceptable consistency ratio",
        value=f"{ahp.ACCEPTABLE_CR:.2f}",
        source="Akyuz and Celik 2015.",
    )
    if rule in FUZZY_RULES:
        yield Setting(
            name="fuzzy_scale",
            label="Fuzzy comparison scale",
            value="k is (k − 1, k, k + 1); 1 is (1, 1, 1) and 9 is (9, 9, 9)",
            source=fuzzy.SCALE_SOURCE,
        )
