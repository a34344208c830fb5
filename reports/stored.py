"""From a stored run to the subject of a report. No live table is read, so it never changes."""

from collections.abc import Mapping
from functools import lru_cache

from elicitation.models import Analysis, Run
from methods import Result, Study, read_study
from methods.results import Uncertainty
from reports.subject import Subject


def subject_of(run: Run, names: Mapping[str, str]) -> Subject:
    """Its result holds the run's uncertainty analysis too, once that is done."""
    if run.status != Run.Status.DONE:
        raise ValueError(f"{run} has no result.")
    study, result = _documents(run)
    analyses = Analysis.objects.filter(run=run, status=Analysis.Status.DONE)
    if analysis := analyses.only("pk").first():
        result = result.model_copy(update={"uncertainty": _uncertainty(analysis)})
    return Subject(study, result, names)


@lru_cache(maxsize=4)
def _documents(run: Run) -> tuple[Study, Result]:
    """Runs are equal by id, so a run fetched without its large columns need not read them again."""
    return read_study(run.snapshot), Result.model_validate_json(run.result)


@lru_cache(maxsize=4)
def _uncertainty(analysis: Analysis) -> Uncertainty:
    return Uncertainty.model_validate_json(analysis.result)
