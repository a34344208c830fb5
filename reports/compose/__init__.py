"""From a study and its result to the description of its report, a module for each part."""

from reports.compose.agreement import agreement
from reports.compose.appendix import appendix
from reports.compose.comparison import comparison
from reports.compose.faulttree import fault_tree
from reports.compose.method import method
from reports.compose.panel import panel
from reports.compose.reasons import decisions, reasons
from reports.compose.record import record
from reports.compose.results import results
from reports.compose.risk import risk
from reports.compose.scenario import scenario
from reports.compose.summary import summary
from reports.compose.uncertainty import uncertainty
from reports.compose.warnings import warnings
from reports.document import Provenance, Report
from reports.subject import Subject

__all__ = ["compose"]

_BODY = (
    scenario,
    panel,
    method,
    results,
    uncertainty,
    comparison,
    fault_tree,
    risk,
    agreement,
    reasons,
    decisions,
    warnings,
)


def compose(subject: Subject, provenance: Provenance, *, with_working: bool = True) -> Report:
    """A part with nothing to say is left out. No chart is drawn until a format asks for it.

    Without the working, the appendix only lists the tasks, for a page that links to their own.
    """
    parts = [part(subject) for part in _BODY]
    parts += [record(subject, provenance), appendix(subject, with_working)]
    return Report(subject, provenance, summary(subject), [part for part in parts if part])
