"""Where a study stands, and what to do next."""

from dataclasses import dataclass, replace

from django.template.defaultfilters import pluralize

from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.models import ReportFile, Round, Run, Study, User
from elicitation.selectors.outlook import list_gaps, takes_part
from elicitation.selectors.panel import awaiting_decision
from elicitation.selectors.reviews import Verdict, get_approval
from elicitation.selectors.rounds import current_round
from methods.questions import Stage
from methods.wording import listed

_APPROVAL = {
    Verdict.UNREVIEWED: "A reviewer reads the report, and approves or rejects it.",
    Verdict.APPROVED: "The results are approved as they stand.",
    Verdict.REJECTED: "A reviewer has rejected the results, and says why.",
    Verdict.OUT_OF_DATE: "The study has changed since it was approved.",
}


@dataclass(frozen=True)
class Step:
    section: str  # the part of the application that it belongs to
    title: str
    advice: str
    done: bool
    status: str = ""  # a figure short enough for a tab
    page: str = ""  # the route at which it is done, if that is not the section's first page
    args: tuple[int, ...] = ()  # of that route, after the study

    @property
    def route(self) -> str:
        return self.page or f"{self.section}:index"


@dataclass(frozen=True)
class Guidance:
    steps: tuple[Step, ...]

    @property
    def next(self) -> Step | None:
        return next((step for step in self.steps if not step.done), None)


def get_guidance(viewer: User, contents: Contents) -> Guidance:
    authorise(viewer, contents.study)
    round_ = current_round(contents.study)
    questions = contents.survey.questions.values()
    asking = not questions or any(q.needed and q.stage is not Stage.DECISION for q in questions)
    steps = [_tasks(contents), _assessments(contents, round_)]
    if asking:
        steps += [_panel(contents), _round(contents, round_)]
    deciding = _deciding(viewer, contents.study)
    read = all(step.done for step in steps) and any(step.done for step in deciding)
    advice = "They are computed again after every change and every submission."
    return Guidance((*steps, Step("results", "Read the results", advice, read), *deciding))


def _tasks(contents: Contents) -> Step:
    leaves = len(contents.survey.tree.leaves)
    if len(contents.tasks) > 1 or (leaves and contents.assessments):
        advice = f"{leaves} task{pluralize(leaves, ' is,s are')} assessed."
        return Step("outline", "List the tasks", advice, True, str(leaves))
    advice = "Break the operation into the steps at which a person could err."
    return Step("outline", "List the tasks", advice, False)


def _assessments(contents: Contents, round_: Round) -> Step:
    count = len(contents.assessments)
    if not count:
        advice = "The method decides what experts are asked."
        return Step("assessments", "Choose a method", advice, False)
    gaps = list_gaps(contents)
    if gaps and round_.stage == Stage.NOMINATION:
        if round_.state is not Round.State.CLOSED:
            advice = f"The experts vote on what applies in round {round_.number}."
            return Step("assessments", "Set up the assessments", advice, True, str(count))
        if _undecided(contents):
            advice = "Accept the clear ones and decide the rest."
            return Step("agreement", "Settle the votes", advice, False, page="agreement:votes")
    advice = f"{count} assessment{pluralize(count, ' is,s are')} set up."
    step = Step("assessments", "Set up the assessments", advice, not gaps, str(count))
    if not gaps:
        return step
    first = next(row for code, row in contents.assessments.items() if contents.survey.gaps(code))
    advice = "Decide what applies, or let the experts vote." if _undecided(contents) else gaps[0]
    return replace(step, advice=advice, page="assessments:set-up", args=(first.pk,))


def _undecided(contents: Contents) -> bool:
    return any(q.needed and q.stage is Stage.NOMINATION for q in contents.survey.questions.values())


def _panel(contents: Contents) -> Step:
    if codes := [expert.code for expert in awaiting_decision(contents)]:
        advice = f"{listed(codes, most=5)} declined after answering, and those answers still count."
        return Step("panel", "Keep or exclude answers", advice, False, str(len(contents.experts)))
    if seats := len(contents.experts):
        advice = f"{seats} expert{pluralize(seats, ' is,s are')} on the panel."
        return Step("panel", "Invite experts", advice, True, str(seats))
    return Step(
        "panel", "Invite experts", "Each gets a personal link, and needs no account.", False
    )


def _round(contents: Contents, round_: Round) -> Step:
    said = contents.study.judgements.filter(round=round_.number).exclude(expert=None)
    heard = set(said.order_by().values_list("expert", flat=True).distinct())
    taking_part = {expert.pk for expert in contents.experts.values() if takes_part(expert)}
    answered, seats = len(heard & taking_part), len(taking_part)
    if round_.state is Round.State.PLANNED and not heard:
        advice = "See what the experts will be asked, and set a deadline."
        return Step("rounds", f"Open round {round_.number}", advice, False)
    if round_.stage == Stage.NOMINATION and not round_.is_open:
        advice = "The experts weigh what has been decided."
        return Step("rounds", "Plan the next round", advice, False)
    advice = f"Answers are in from {answered} of {seats} expert{pluralize(seats)}."
    if round_.stage == Stage.NOMINATION and answered >= seats:
        return Step("rounds", f"Close round {round_.number}", advice, False, f"{answered}/{seats}")
    done = answered >= seats or not round_.is_open
    return Step("rounds", "Collect answers", advice, done, f"{answered}/{seats}", "panel:index")


def _deciding(viewer: User, study: Study) -> list[Step]:
    """A verdict on the risk is not required, so it is dropped once a review has come without."""
    run = study.runs.filter(status=Run.Status.DONE).only("number", "input_hash", "study").last()
    verdict = get_approval(viewer, study, run).verdict if run else Verdict.UNREVIEWED
    approved = verdict is Verdict.APPROVED
    judged = bool(study.sections.get("risk", {}).get("severity"))
    risk = Step("risk", "Judge the risk", "Say how bad a failure would be, for a verdict.", judged)
    if judged:
        risk = replace(risk, advice="The severity is set. Measures can lower the risk.")
    reported = bool(run and approved and _is_reported(run))
    return [
        *([risk] if judged or verdict is Verdict.UNREVIEWED else []),
        Step("approval", "Get approval", _APPROVAL[verdict], approved, "✓" * approved),
        Step("reports", "Make the report", "A PDF to sign, or a Word or Excel file.", reported),
    ]


def _is_reported(run: Run) -> bool:
    """Whether a file of these inputs says that they are approved."""
    files = ReportFile.objects.filter(run__study=run.study_id, run__input_hash=run.input_hash)
    return files.filter(status=ReportFile.Status.DONE, standing=Verdict.APPROVED.label).exists()
