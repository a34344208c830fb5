"""What a comparison of two runs needs beyond their snapshots."""

from django.db.models import QuerySet

from elicitation.access import authorise
from elicitation.models import Run, Study, User
from elicitation.selectors.runs import list_runs
from methods.comparison.renumbering import Renumbering


def list_finished_runs(viewer: User, study: Study) -> QuerySet[Run]:
    """Those with a result, the latest first."""
    return list_runs(viewer, study).filter(status=Run.Status.DONE)


def list_renumberings(viewer: User, study: Study, earlier: Run, later: Run) -> list[Renumbering]:
    """How each edit of the outline between two snapshots renumbered or removed tasks, in order."""
    authorise(viewer, study)
    edits = study.audit_entries.filter(
        action="tasks.changed", pk__gt=earlier.last_entry, pk__lte=later.last_entry
    )
    return list(edits.order_by("pk").values_list("after__renamed", flat=True))
