"""Every chart that a result can give, and each as a file."""

from collections.abc import Callable, Iterator

from reports import pictures
from reports.charts.drawing import png
from reports.comparison import Compared
from reports.document import Picture
from reports.faulttree import solved_tree
from reports.pictures import Illustrated
from reports.risk import risk_report
from reports.subject import Assessed, Subject

WIDE = 860
CONTENT_TYPES = {"svg": "image/svg+xml", "png": "image/png"}
_SHARPNESS = 3  # enough for print

DETAILS: tuple[Callable[[Assessed], Illustrated | None], ...] = (
    pictures.task_tree,
    pictures.epc_contributions,
    pictures.psf_weights,
    pictures.psf_profiles,
    pictures.calibration,
    pictures.scale_terms,
    pictures.type2_weights,
    pictures.fuzzy_weights,
)
"""The charts of how an assessment came to its ranking."""

_OF_THE_PANEL = (pictures.worst_chances, pictures.heat_map, pictures.convergence)
OF_AN_ASSESSMENT = (pictures.ranking, *DETAILS, *_OF_THE_PANEL)


def of_result(subject: Subject) -> Iterator[Illustrated]:
    return filter(None, _of_result(subject))


def of_comparison(compared: Compared) -> Iterator[Illustrated]:
    return filter(None, (pictures.comparison(compared), pictures.comparison_scatter(compared)))


def as_file(picture: Picture, ending: str) -> str | bytes:
    """``ending`` is one of ``CONTENT_TYPES``."""
    svg = picture.draw(WIDE).svg()
    return svg if ending == "svg" else png(svg, _SHARPNESS)


def _of_result(subject: Subject) -> Iterator[Illustrated | None]:
    """Those of single tasks come last, as there may be thousands."""
    for assessed in subject.assessments.values():
        yield from (chart(assessed) for chart in OF_AN_ASSESSMENT)
    if report := risk_report(subject):
        yield from (pictures.risk_matrix(report), pictures.drivers(report))
    if solved := solved_tree(subject):
        yield pictures.importance(solved)
        yield from pictures.fault_tree(solved)
    for assessed in subject.assessments.values():
        yield from (pictures.fuzzy_weights(assessed, task.id) for task in assessed.leaves)
