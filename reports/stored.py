"""From a stored run to the subject of a report. No live table is read, so it never changes."""

from collections.abc import Mapping
from functools import lru_cache

from elicitation.models import Run
from methods import Result, Study, read_study
from reports.subject import Subject


def subject_of(run: Run, names: Mapping[str, str]) -> Subject:
    if run.status != Run.Status.DONE:
        raise ValueError(f"{run} has no result.")
    return Subject(*_documents(run), names)


@lru_cache(maxsize=4)
def _documents(run: Run) -> tuple[Study, Result]:
    """Runs are equal by id, so a run fetched without its large columns need not read them again."""
    return read_study(run.snapshot), Result.model_validate_json(run.result)
