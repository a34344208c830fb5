"""Where a study stands, and what to do next."""

from dataclasses import dataclass

from django.template.defaultfilters import pluralize

from elicitation.access import authorise
from elicitation.documents import Contents
from elicitation.models import Expert, User
from methods.questions import Stage


@dataclass(frozen=True)
class Step:
    section: str  # the part of the application in which it is done
    title: str
    advice: str
    done: bool
    status: str = ""  # a figure short enough for a tab


@dataclass(frozen=True)
class Guidance:
    steps: tuple[Step, ...]

    @property
    def next(self) -> Step | None:
        return next((step for step in self.steps if not step.done), None)


def get_guidance(viewer: User, contents: Contents) -> Guidance:
    authorise(viewer, contents.study)
    setting_up, panel = _assessments(contents), _panel(contents)
    results = Step(
        "results",
        "Read the results",
        "They are computed again after every change and every submission.",
        done=setting_up.done and panel.done,
    )
    return Guidance((_tasks(contents), setting_up, panel, results))


def _tasks(contents: Contents) -> Step:
    leaves = len(contents.survey.tree.leaves)
    if len(contents.tasks) > 1 or (leaves and contents.assessments):
        advice = f"{leaves} task{pluralize(leaves, ' is,s are')} assessed."
        return Step("outline", "List the tasks", advice, True, str(leaves))
    advice = "Break the operation into the steps at which a person could err."
    return Step("outline", "List the tasks", advice, False)


def _assessments(contents: Contents) -> Step:
    count = len(contents.assessments)
    if not count:
        advice = "The method decides what experts are asked."
        return Step("assessments", "Choose a method", advice, False)
    gaps = [
        f"{assessment.title}: {gap}"
        for assessment in contents.survey.study.assessments
        for gap in contents.survey.gaps(assessment.id)
    ]
    advice = gaps[0] if gaps else f"{count} assessment{pluralize(count, ' is,s are')} set up."
    return Step("assessments", "Set up the assessments", advice, not gaps, str(count))


def _panel(contents: Contents) -> Step:
    seats = len(contents.experts)
    questions = contents.survey.questions.values()
    if questions and not any(q.needed and q.stage is Stage.WEIGHING for q in questions):
        return Step("panel", "Invite experts", "No question is open to experts at present.", True)
    experts = Expert.objects.filter(study=contents.study)
    answered = experts.filter(pk__in=contents.study.judgements.values("expert")).count()
    if not answered and not experts.filter(links__isnull=False).exists():
        advice = "Each gets a personal link, and needs no account."
        return Step("panel", "Invite experts", advice, False)
    advice = f"Answers are in from {answered} of {seats} expert{pluralize(seats)}."
    return Step("panel", "Collect answers", advice, answered == seats, f"{answered}/{seats}")
