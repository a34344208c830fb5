"""What an expert sees and does. Nothing here names another expert or says who answered what."""

from datetime import datetime
from typing import Annotated, Any, Literal

from django.db import transaction
from pydantic import Field, JsonValue

from elicitation import entries
from elicitation.api.calls import ExpertCall
from elicitation.api.operations import operation
from elicitation.api.shapes import Download, In, Out, Page, Paging, QuestionKey
from elicitation.api.views.attachments import AttachmentDetails, as_download
from elicitation.api.views.judgements import Asked
from elicitation.api.views.rounds import RoundDetails
from elicitation.errors import Refused
from elicitation.models import Expert, Privacy, Submission
from elicitation.questionnaire import Questionnaire, Slot, State
from elicitation.selectors import questionnaire as selectors
from elicitation.selectors.attachments import get_shown_attachment
from elicitation.selectors.audit import get_receipt_head
from elicitation.selectors.feedback import Feedback, get_feedback
from elicitation.selectors.panel import profile_choices
from elicitation.selectors.rounds import current_round
from elicitation.services import answers, consent, experts
from elicitation.services.judgements import place
from methods.errors import AnswerError
from methods.fields import Count, Line, Number, Text
from methods.kinds import check_answer
from methods.pairwise.advice import Advice, advise
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Kind

DRAFTS_A_CALL = 200


class Scenario(Out):
    text: str
    video: str
    attachments: list[AttachmentDetails]


class Welcome(Out):
    title: str
    asked_by: str
    promise: str
    """Who will see the expert's name and answers. Consent is given to this."""
    consent: Literal["given", "declined"] | None
    round: RoundDetails
    scenario: Scenario | None
    """Null unless a round is open."""


class Profile(In):
    position: Line = ""
    years: Number | None = None
    education: Line = ""


class OwnProfile(Out):
    position: str
    years: float | None
    education: str
    choices: dict[str, list[str]]
    """The positions and levels of education that the study scores, if it scores any."""


class OwnQuestion(Asked):
    task_title: str | None
    state: Literal["unanswered", "started", "ready", "submitted"]
    """What is ready goes in with the next submission."""
    answer: Any
    """The draft if it is complete or, without a draft, what was submitted in this round."""
    reason: str
    advice: Advice | None
    """Where the answer's comparisons disagree, and what would reconcile them."""
    sent_back: str | None
    """The analyst's comment, if the answer is to be looked at again."""
    feedback: Feedback | None
    """The others' answers in earlier rounds, once the expert's own are on record."""


class Draft(QuestionKey):
    answer: JsonValue
    """Shaped by the question's kind, or "cannot-judge". Null empties the draft."""
    reason: Text = ""


class Drafts(In):
    drafts: Annotated[list[Draft], Field(max_length=DRAFTS_A_CALL)]


class NewSubmission(In):
    round: Count | None = None
    """Nothing is submitted if another round has begun."""


class Receipt(Out):
    round: int
    at: datetime
    answers: int
    head: str
    """Of the audit trail, with which an auditor can check that the answers stand."""


class Submitted(Out):
    receipt: Receipt | None
    """Null if there was nothing new, as when the same answers are submitted twice."""
    outstanding: int
    """How many questions are still to be answered."""


@operation()
def get_welcome(call: ExpertCall) -> Welcome:
    """Read what the study is about, and what you are promised."""
    expert, study = call.expert, call.expert.study
    round_ = current_round(study)
    files = [AttachmentDetails.of(each) for each in study.attachments.present()]
    video = study.sections.get("video", "")
    scenario = Scenario(text=study.scenario, video=video, attachments=files)
    return Welcome(
        title=study.title,
        asked_by=str(call.link.issued_by),
        promise=Privacy(study.privacy).promise,
        consent="declined" if expert.declined_at else "given" if expert.consented_at else None,
        round=RoundDetails.of(round_, message=round_.message if round_.is_open else ""),
        scenario=scenario if round_.is_open else None,
    )


@operation(204)
def give_consent(call: ExpertCall) -> None:
    """Agree to take part."""
    consent.consent(call.expert)


@operation(204)
def decline_consent(call: ExpertCall) -> None:
    """Decline to take part. What you have submitted stays on record."""
    consent.decline(call.expert)


@operation()
def get_own_profile(call: ExpertCall) -> OwnProfile:
    """Read your background."""
    return OwnProfile.of(call.expert, choices=profile_choices(call.expert.study))


@operation(204)
def replace_own_profile(call: ExpertCall, body: Profile) -> None:
    """Describe your background. Any part may be left out."""
    _admit(call.expert)
    experts.save_profile(call.expert, **dict(body))


@operation()
def list_own_questions(call: ExpertCall, query: Paging) -> Page[OwnQuestion]:
    """List your questions in the open round, with your answers so far."""
    _admit(call.expert)
    questionnaire = selectors.get_questionnaire(call.expert)
    return call.page(questionnaire.slots, query, lambda slot: _question(questionnaire, slot))


@operation(204)
def save_drafts(call: ExpertCall, body: Drafts) -> None:
    """Save answers as drafts, all or none. Nobody else sees them until you submit."""
    _admit(call.expert)
    questionnaire = selectors.get_questionnaire(call.expert)
    slots = {slot.question.key: slot for slot in questionnaire.slots}
    flaws = ((each.key, _flaw(slots.get(each.key), each.answer)) for each in body.drafts)
    if causes := [f"{place(key)}: {cause}" for key, cause in flaws if cause]:
        raise Refused(*causes)
    with transaction.atomic():
        for draft in body.drafts:
            answers.save_draft(
                call.expert,
                slots[draft.key].address,
                _entries(slots[draft.key], draft.answer),
                replace=True,
                cannot_judge=draft.answer == CANNOT_JUDGE,
                reason=draft.reason,
                origin=answers.Origin(questionnaire.round.number),
            )


@operation()
def submit_drafts(call: ExpertCall, body: NewSubmission) -> Submitted:
    """Hand in every draft that is ready. It is on record once this call is answered."""
    submission = answers.submit(call.expert, answers.Origin(body.round))
    questionnaire = selectors.get_questionnaire(call.expert)
    return Submitted(
        receipt=submission and _receipt(submission),
        outstanding=len(questionnaire.slots) - questionnaire.count(State.SUBMITTED),
    )


@operation()
def list_receipts(call: ExpertCall, query: Paging) -> Page[Receipt]:
    """List your submissions, the latest first."""
    return call.page(selectors.list_submissions(call.expert), query, _receipt)


@operation()
def download_scenario_file(call: ExpertCall, attachment_id: int) -> Download:
    """Download a file of the scenario."""
    return as_download(get_shown_attachment(call.link, attachment_id))


def _admit(expert: Expert) -> None:
    """As on the pages, questions are shown only in an open round, and after consent."""
    if not current_round(expert.study).is_open:
        raise Refused("No round is open.")
    if not expert.has_consented:
        raise Refused("Agree to take part first.")


def _receipt(submission: Submission) -> Receipt:
    return Receipt(
        round=submission.round.number,
        at=submission.at,
        answers=submission.judgements.count(),
        head=str(get_receipt_head(submission)),
    )


def _question(questionnaire: Questionnaire, slot: Slot) -> OwnQuestion:
    question, answer = slot.question, slot.reading.answer
    is_compared = question.kind is Kind.PAIRWISE and isinstance(answer, list)
    return OwnQuestion.about(
        question,
        task_title=slot.task and slot.task.title,
        state=slot.state.value,
        answer=answer,
        advice=advise(answer, question.item_ids) if is_compared else None,
        reason=slot.reason,
        sent_back=slot.query and slot.query.comment,
        feedback=get_feedback(questionnaire, slot),
    )


def _flaw(slot: Slot | None, answer: Any) -> str | None:
    if slot is None:
        return "you are not asked this."
    if answer is None:
        return None
    if answer == WITHDRAWN:
        return f'give another answer, or "{CANNOT_JUDGE}".'
    try:
        check_answer(slot.question, answer)
    except AnswerError as error:
        return str(error)
    return next(iter(slot.trying(_entries(slot, answer)).reading.errors.values()), None)


def _entries(slot: Slot, answer: Any) -> dict[str, str]:
    return {} if answer in (None, CANNOT_JUDGE) else entries.write(slot.question.kind, answer)
