"""Turning the experts' votes into decisions, and asking again where they disagree."""

from collections.abc import Collection, Sequence
from typing import Any

from elicitation.documents import Contents
from elicitation.errors import Refused
from elicitation.library import free_psf_id
from elicitation.models import Assessment, Round, Study, User
from elicitation.selectors.votes import Vote, votes_of
from elicitation.services.assessments import change_assessment
from elicitation.services.audit import acting
from elicitation.services.decisions import RefusedAt, record_decisions
from elicitation.services.editing import editing
from elicitation.services.judgements import Statement, record_judgements
from elicitation.services.rounds import plan_round
from methods.kinds import plain
from methods.questions import Key, Stage
from methods.slim.factors import nominees
from methods.slim.model import Psf, SlimAssessment
from methods.survey import Survey


def accept_clear(user: User, study: Study, seen: Collection[str]) -> int:
    """Decide as voted wherever a clear vote still has one of the tokens ``seen``. Count those."""
    with editing(user, study) as trail:
        contents = Contents(trail.study)
        clear = [vote for vote in votes_of(contents) if vote.is_clear and vote.token in seen]
        statements = [Statement(v.question, v.clear_answer, _account(v)) for v in clear]
        record_judgements(trail, contents, None, statements)
    return len(statements)


def settle(user: User, study: Study, key: Key, answer: Any, reason: str) -> None:
    """Decide a question that is still open, whichever way the vote went."""
    with editing(user, study) as trail:
        _require(reason)
        contents = Contents(trail.study)
        survey = Survey(contents.document())
        if key in survey.questions and not survey.questions[key].needed:
            raise Refused("This has been decided meanwhile. Change it under Assessments.")
        try:
            record_decisions(trail, contents, survey, {key: answer}, reason)
        except RefusedAt as refusal:
            causes = (f"This cannot be decided: {cause}" for cause in refusal.by_key.values())
            raise Refused(*causes) from refusal


def adopt_factors(
    user: User, assessment: Assessment, ids: Collection[str], titles: Sequence[str], reason: str
) -> int:
    """Give a SLIM assessment its first factors: candidates by id and proposals by title."""
    with acting(user, assessment.study):
        _require(reason)
        assessment.refresh_from_db()
        slim = SlimAssessment.model_validate(assessment.as_document())
        if slim.psfs:
            raise Refused("The assessment has factors already. Change them under Assessments.")
        offered = nominees(slim)
        if not set(ids) <= {psf.id for psf in offered}:
            raise Refused("One of these factors is no longer a candidate.")
        known = {plain(psf.title): psf for psf in offered}
        chosen = {plain(psf.title): psf for psf in offered if psf.id in ids}
        for title in titles:
            taken = {psf.id for psf in (*offered, *chosen.values())}
            psf = known.get(plain(title)) or Psf(id=free_psf_id(title, taken), title=title)
            chosen.setdefault(plain(title), psf)
        if not chosen:
            raise Refused("Tick at least one factor.")
        psfs = [psf.model_dump() for psf in chosen.values()]
        change_assessment(user, assessment, {"psfs": psfs}, reason=reason)
    return len(psfs)


def ask_again(user: User, study: Study, keys: Collection[Key]) -> Round:
    """Plan a round of just these questions."""
    with acting(user, study) as trail:
        questions = Contents(trail.study).survey.questions
        if not all(key in questions and questions[key].needed for key in keys):
            raise Refused("One of these questions has been decided or removed meanwhile.")
        stages = {questions[key].stage for key in keys}
        if len(stages) > 1:
            raise Refused("A round either nominates or weighs. Tick questions of one sort only.")
        return plan_round(user, study, next(iter(stages), Stage.WEIGHING), only=keys)


def _require(reason: str) -> None:
    if not reason.strip():
        raise Refused("Give a reason. It is kept with the decision.")


def _account(vote: Vote) -> str:
    """The vote in words. It names nobody, as a reason can never be erased."""
    voters = len(vote.poll.authors) if vote.poll else 0
    counts = [
        f"{f'{contest.item.id} ' if contest.item else ''}{support.choice.id}: "
        f"{len(support.voters)} of {voters} ({support.share:.0%} by weight)"
        for contest in vote.contests
        for support in contest.supports
    ]
    return f"Accepted as a clear vote. {'; '.join(counts) or f'All {voters} named none'}."
