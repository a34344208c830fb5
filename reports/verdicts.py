"""The verdicts and bands of a risk matrix, in words."""

from methods.results import Placing
from methods.risk.matrix import Matrix, Verdict
from reports.tables import Mark, show

VERDICT_MARKS: dict[Verdict, Mark] = {
    "acceptable": Mark("Acceptable", "No further measures are called for.", "good"),
    "tolerable": Mark("Tolerable", "Reduce it as far as is reasonably practicable.", "warn"),
    "intolerable": Mark("Intolerable", "Reduce it before the work goes ahead.", "bad"),
}


def verdict_mark(placing: Placing) -> Mark | None:
    return VERDICT_MARKS[placing.verdict] if placing.verdict else None


def band_ranges(matrix: Matrix) -> list[str]:
    """What each band holds.

    >>> from methods.risk.matrix import starting_matrix
    >>> band_ranges(starting_matrix())[::2]
    ['below 1.00E-04', 'from 1.00E-03', 'from 1.00E-01']
    """
    edges = [show(band.at_least, "probability") for band in matrix.bands[1:]]
    return [f"below {edges[0]}", *(f"from {edge}" for edge in edges)]
