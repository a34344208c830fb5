"""Report files."""

from dataclasses import dataclass

from elicitation.models import ReportFile, Study, User
from elicitation.selectors.runs import get_expert_names


@dataclass(frozen=True)
class Listed:
    file: ReportFile
    withheld: bool  # it names an expert who may no longer be named


def list_report_files(viewer: User, study: Study) -> list[Listed]:
    """The latest first, without their content."""
    may_name = get_expert_names(viewer, study).keys()
    files = ReportFile.objects.filter(run__study=study).select_related("run", "requested_by")
    light = files.defer("content", "run__snapshot", "run__result")
    return [Listed(file, not set(file.named) <= may_name) for file in light]
