"""The uncertainty analysis of a run, which follows the run and never holds it up."""

from uuid import UUID

import methods
from elicitation.errors import Refused
from elicitation.models import Analysis, Role, Run, User
from elicitation.services import jobs
from elicitation.services.audit import acting
from elicitation.tokens import digest
from methods.uncertainty.analysis import analyse


def follow(run: Run) -> None:
    """Queue the analysis of a run that has just finished. The caller holds the study's lock."""
    jobs.dispatch(Analysis.objects.create(run=run))


def request_analysis(user: User, run: Run) -> None:
    """See that a run is analysed, however old it is. It changes no input, so any member may."""
    with acting(user, run.study, Role.REVIEWER) as trail:
        if not Run.objects.filter(pk=run.pk, status=Run.Status.DONE).exists():
            raise Refused(f"{run} has no result to analyse.")
        analysis, created = Analysis.objects.defer("result").get_or_create(run=run)
        unfinished = Analysis.objects.filter(pk=analysis.pk).exclude(status=Analysis.Status.DONE)
        unfinished.update(requested=True)
        if created:
            jobs.dispatch(analysis)
        if created or jobs.restart(analysis):
            trail.record("uncertainty.requested", f"run {run.number}")


def compute(analysis_id: UUID) -> None:
    """Carry out an analysis. Calling it again, or from two workers, does no harm."""
    rows = Analysis.objects.select_related("run__study")
    analysis = rows.defer("result", "run__snapshot", "run__result").get(pk=analysis_id)
    run = analysis.run
    with acting(None, run.study):
        if not jobs.claim(analysis):
            return
        analysis.refresh_from_db(fields=["requested"])
        if not analysis.requested and _is_superseded(run):
            jobs.finish(analysis, status=Analysis.Status.SKIPPED)
            return
    outcome = jobs.attempt(
        analysis, lambda: {"result": _analysed(analysis)}, "The uncertainty could not be computed"
    )
    with acting(None, run.study) as trail:
        if jobs.finish(analysis, **outcome):
            hashes = {"input": run.input_hash, "result": None}
            if result := outcome.get("result"):
                hashes["result"] = digest(result)
            action = f"uncertainty.{analysis.status}"
            trail.record(action, f"run {run.number}", after=hashes, reason=analysis.error)
            if result:
                analysis.refresh_from_db(fields=["finished_at"])
                trail.seal(analysis)


def _is_superseded(run: Run) -> bool:
    return run.study.runs.filter(number__gt=run.number).exclude(status=Run.Status.FAILED).exists()


def _analysed(analysis: Analysis) -> str:
    study = analysis.run.read_snapshot()
    result = methods.Result.model_validate_json(analysis.run.result)
    uncertainty = analyse(study, result, progress=jobs.reporter(analysis))
    return uncertainty.model_dump_json(exclude_defaults=True)
