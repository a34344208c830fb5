"""The votes page: accept what is clear, and decide the rest."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.template.defaultfilters import pluralize

from elicitation.consequences import cell_name
from elicitation.errors import Refused
from elicitation.selectors.rounds import current_round
from elicitation.selectors.runs import get_expert_names
from elicitation.selectors.votes import Vote, list_votes
from elicitation.services import consensus
from elicitation.services.rounds import plan_round
from frontend.agreement.forms import DecisionForm, FactorsForm, ReasonForm, prefix_of
from frontend.agreement.links import question_url
from frontend.pages import StudyPage, refusals_on, study_view
from methods.evidence import Answers
from methods.questions import CANNOT_JUDGE, Stage
from methods.votes import CLEAR, QUORUM
from reports.answers import NON_ANSWERS, in_words

_A_PAGE = 20


@dataclass(frozen=True)
class Tally:
    """A vote with its voters named."""

    vote: Vote
    page: StudyPage
    names: Mapping[str, str]

    @property
    def url(self) -> str:
        return question_url(self.page, self.vote.question.key)

    @property
    def outcome(self) -> list[str]:
        decision = self.vote.answers.decision
        answer = decision.answer if decision else self.vote.clear_answer
        return ["Factors adopted"] if answer is None else in_words(self.vote.question, answer)

    @property
    def rows(self) -> list[tuple[str, float, str]]:
        return [
            (
                f"{contest.item.title}: {each.choice.title}" if contest.item else each.choice.title,
                each.share,
                ", ".join(self.names.get(by, by) for by in each.voters),
            )
            for contest in self.vote.contests
            for each in contest.supports
        ]

    @property
    def remarks(self) -> list[tuple[str, str]]:
        """Reasons, and whatever the rows do not show."""
        answers, counted = self.vote.answers, self.vote.poll.authors if self.vote.poll else []
        notes = [(j, "" if j.answer else "Named none.") for j in answers.experts if j.by in counted]
        notes += [(j, "Not counted: weight 0.") for j in answers.experts if j.by not in counted]
        notes += [(j, f"{NON_ANSWERS[CANNOT_JUDGE]}.") for j in answers.cannot_judge]
        notes += [(j, "Not counted: the list has changed.") for j in answers.stale]
        said = ((j.by, f"{note} {j.reason}".strip()) for j, note in notes)
        return [(self.names.get(by, by), text) for by, text in said if text]


@study_view("GET", "POST")
def votes(page: StudyPage) -> HttpResponse:
    found = list_votes(page.user, page.study)
    posted = next(_posted(page, found), None) if page.posted else None
    if posted and posted[1].is_valid():
        with refusals_on(posted[1]):
            messages.success(page.request, _decide(page, posted[1]))
            return page.redirect("agreement:votes")
    elif page.posted and not posted:
        raise Refused("That question is no longer asked.")

    names = get_expert_names(page.user, page.study)
    unsettled = [vote for vote in found if vote.question.needed]
    rest = _matters([vote for vote in unsettled if not vote.is_clear])
    voted = [matter for matter in rest if any(v.answers != Answers() for v in matter)]
    shown = Paginator(voted, _A_PAGE).get_page(page.request.GET.get("page"))
    cards = [posted] if posted else [(matter, _form(page, matter)) for matter in shown]
    return page.render(
        "agreement/votes.html",
        clear=[Tally(vote, page, names) for vote in unsettled if vote.is_clear],
        cards=[([Tally(vote, page, names) for vote in matter], form) for matter, form in cards],
        shown=shown,
        unvoted=len(rest) - len(voted),
        decided=[Tally(v, page, names) for v in found if v.poll and not v.question.needed],
        all_settled=not unsettled,
        round=current_round(page.study),
        rule={"share": f"{CLEAR:.0%}", "quorum": QUORUM},
    )


@study_view("POST")
def accept(page: StudyPage) -> HttpResponse:
    seen = set(page.request.POST.get("seen", "").split())
    if count := consensus.accept_clear(page.user, page.study, seen):
        messages.success(page.request, f"Accepted {count} clear vote{pluralize(count)}.")
    if left := len(seen) - count:
        changed = f"{left} vote{pluralize(left)} changed after you opened the page"
        messages.warning(page.request, f"{changed}, and {pluralize(left, 'was,were')} left alone.")
    return page.redirect("agreement:votes")


@study_view("POST")
def weigh(page: StudyPage) -> HttpResponse:
    round_ = plan_round(page.user, page.study, Stage.WEIGHING)
    messages.success(page.request, f"Round {round_.number} is planned. Check it, then open it.")
    return page.redirect("rounds:index")


def _matters(found: Sequence[Vote]) -> list[list[Vote]]:
    """What is decided at once: one vote, or all the advice on one assessment."""
    runs = groupby(found, lambda v: v.assessment.pk if v.question.advisory else v.address)
    return [list(run) for _, run in runs]


def _posted(page: StudyPage, found: Sequence[Vote]) -> Iterator[tuple[list[Vote], ReasonForm]]:
    for matter in _matters(found):
        if prefix_of(matter[0]) == page.posted.get("vote"):
            yield matter, _form(page, matter)


def _form(page: StudyPage, matter: Sequence[Vote]) -> ReasonForm:
    if matter[0].question.advisory:
        return FactorsForm(matter, page.posted)
    return DecisionForm(matter[0], page.posted)


def _decide(page: StudyPage, form: ReasonForm) -> str:
    data, vote = form.cleaned_data, form.vote
    if isinstance(form, DecisionForm):
        consensus.settle(page.user, page.study, vote.question.key, form.answer, data["reason"])
        return f"Decided. {cell_name(vote.question)}."
    ids, titles = data.get("answer", []) + data.get("others", []), data.get("proposed", [])
    count = consensus.adopt_factors(page.user, vote.assessment, ids, titles, data["reason"])
    return f"Adopted {count} factor{pluralize(count)}. You can describe them under Assessments."
