"""The offline questionnaire: an expert's workbook goes out, and comes back filled in.

The actor is the expert, or an analyst, whose upload is marked as entered on the expert's behalf.
"""

from dataclasses import replace

from django.utils import timezone

from elicitation.audit.canonical import sha256
from elicitation.documents import Contents
from elicitation.errors import NotFound, Refused
from elicitation.models import Draft, Expert, Original, Privacy, Round, Submission, User
from elicitation.questionnaire import Questionnaire, Slot
from elicitation.selectors.feedback import get_feedback
from elicitation.selectors.questionnaire import questionnaires
from elicitation.selectors.rounds import current_round
from elicitation.services import runs
from elicitation.services.answers import ALL_STAMP, REASON_STAMP, VERDICT_STAMP
from elicitation.services.audit import Trail, acting
from elicitation.services.imports import keep_original
from elicitation.services.judgements import Statement, clean_text, record_judgements
from elicitation.sheets.grid import SheetError
from elicitation.sheets.questionnaire.marks import AGREE, Stamp
from elicitation.sheets.questionnaire.outcome import Fate, Outcome, weigh_up
from elicitation.sheets.questionnaire.reading import Answer, Returned, take_apart
from elicitation.sheets.questionnaire.writing import write_workbook
from elicitation.sheets.reading import read_book
from methods.kinds import plain

_UPLOADED = "questionnaire.uploaded"
_BY_ANALYST = "*analyst*"
"""Among a draft's stamps: when an analyst uploaded it. It is the latest until the expert edits."""


def export_workbook(actor: User | Expert, expert: Expert) -> bytes:
    """The open round's questions, with what the actor may see of the answers so far."""
    with acting(actor, expert.study) as trail:
        expert = _seat(trail, expert)
        [questionnaire] = questionnaires(Contents(trail.study), [expert])
        _check_askable(actor, questionnaire)
        if isinstance(actor, User):
            slots = tuple(map(_as_analysts_know_it, questionnaire.slots))
            questionnaire, asker = replace(questionnaire, slots=slots), actor
        else:
            asker = expert.links.latest("pk").issued_by
        number, now = questionnaire.round.number, timezone.now().isoformat()
        stamp = Stamp(trail.study.pk, expert.pk, number, trail.study.privacy, now)
        feedback = {
            slot.address: found
            for slot in questionnaire.slots
            if (found := get_feedback(questionnaire, slot))
        }
        content = write_workbook(questionnaire, stamp, asker, feedback)
        facts = {"round": number, "questions": len(questionnaire.slots), "file": sha256(content)}
        trail.record("questionnaire.exported", expert.subject, after=facts)
    return content


def upload_workbook(
    actor: User | Expert, expert: Expert, name: str, content: bytes, *, partial: bool = False
) -> Outcome:
    """Submit a complete workbook, and keep any other as drafts.

    With ``partial``, the whole answers are submitted although other questions are still open.
    """
    returned = _open(content, name)
    with acting(actor, expert.study) as trail:
        expert = _seat(trail, expert)
        round_ = _recognise(trail, expert, returned.stamp)
        _take_consent(trail, expert, returned)
        contents = Contents(trail.study)
        outcome = _weigh(questionnaires(contents, [expert], round_)[0], returned, content)
        if not outcome.closed and (partial or outcome.is_complete):
            outcome = outcome.submitting()
        drafted = _store_drafts(trail, expert, outcome)
        submitted = _submit(trail, contents, expert, outcome)
        unused = outcome.problems or outcome.remarks  # these are typed nowhere but in the file
        if not outcome.repeated and (trail.entries or drafted or unused):
            keep_original(trail, name, content, Original.Kind.QUESTIONNAIRE)
        if trail.entries or drafted:
            facts = {"round": round_.number, "submitted": submitted, "file": sha256(content)}
            trail.record(_UPLOADED, expert.subject, after=facts)
    return outcome


def _seat(trail: Trail, expert: Expert) -> Expert:
    """Freshly read, under the lock that the expert's own saves take too."""
    seats = trail.study.experts.select_for_update(no_key=True).filter(removed_at=None)
    seat = seats.filter(pk=expert.pk).first()
    if seat is None or (isinstance(trail.actor, Expert) and trail.actor != seat):
        raise NotFound("There is no such expert.")
    if seat.simulated:
        raise Refused("A simulated expert fills in no workbook.")
    if seat.declined_at:
        raise Refused(
            "This expert has declined to take part. Only they can change that, by their link."
            if isinstance(trail.actor, User)
            else "You have declined to take part. Agree on the first page, before you answer."
        )
    return seat


def _check_askable(actor: User | Expert, questionnaire: Questionnaire) -> None:
    if isinstance(actor, Expert) and not questionnaire.expert.has_consented:
        raise Refused("Agree to take part, on the first page, before you answer.")
    if not questionnaire.round.is_open:
        raise Refused("There is a workbook only while a round is open.")
    if not questionnaire.slots:
        raise Refused("There is nothing to answer in this round.")


def _as_analysts_know_it(slot: Slot) -> Slot:
    """Drafts are private, but for one that stands just as an analyst uploaded it."""

    def known(draft: Draft | None) -> Draft | None:
        uploaded = draft.stamps.get(_BY_ANALYST) if draft else None
        return draft if draft and uploaded and uploaded == max(draft.stamps.values()) else None

    return replace(slot, draft=known(slot.draft), leftover=known(slot.leftover))


def _open(content: bytes, name: str) -> Returned:
    try:
        return take_apart(read_book(content, name))
    except SheetError as error:
        raise Refused(*map(str, error.problems)) from error


def _recognise(trail: Trail, expert: Expert, stamp: Stamp) -> Round:
    """The workbook's round, if it is this expert's. Only an analyst learns whose else it is."""
    round_ = trail.study.rounds.filter(number=stamp.round).first()
    if stamp.study != trail.study.pk or round_ is None:
        raise Refused("This workbook belongs to another study. Nothing was taken from it.")
    if stamp.expert == expert.pk:
        return round_
    if isinstance(trail.actor, Expert):
        raise Refused(
            "This workbook was made for another expert, so nothing was taken from it. "
            "Download your own, and give your answers there."
        )
    if owner := trail.study.experts.filter(pk=stamp.expert, removed_at=None).first():
        raise Refused(f"This workbook was made for {owner}, not {expert}. Upload it on their page.")
    raise Refused("This workbook was made for someone who is no longer on the panel.")


def _take_consent(trail: Trail, expert: Expert, returned: Returned) -> None:
    """An expert who never opens their link agrees in the workbook."""
    cell, privacy = returned.consent, Privacy(trail.study.privacy)
    if plain(cell.text) != plain(AGREE) and (cell.text or not expert.has_consented):
        raise Refused(
            f"{cell.place}: Answers are used only if this cell says “{AGREE}”, which is for the "
            "expert to pick. Nothing was taken from the workbook."
        )
    if not expert.has_consented:
        expert.consented_at = timezone.now()
        expert.save(update_fields=["consented_at"])
        terms = {"promise": privacy.promise}
        trail.record("questionnaire.consented", expert.subject, after=terms)


def _weigh(questionnaire: Questionnaire, returned: Returned, content: bytes) -> Outcome:
    study = questionnaire.expert.study
    subject = questionnaire.expert.subject
    sent = [e.after["file"] for e in study.audit_entries.filter(action=_UPLOADED, subject=subject)]
    repeated, before = sha256(content) in sent, None
    kept = study.originals.filter(sha256__in=sent, erased_at=None)
    if not repeated and (last := kept.last()):
        before = _open(bytes(last.content), last.name)
        before = before if before.stamp == returned.stamp else None
    outcome = weigh_up(questionnaire, returned, before, repeated=repeated)
    return replace(outcome, closed=_why_closed(questionnaire.round, current_round(study)))


def _why_closed(round_: Round, current: Round) -> str:
    if round_ != current:
        return (
            f"This workbook is for round {round_.number}, which has closed. Its answers are kept "
            f"as a draft of that round. Round {current.number} has a workbook of its own."
        )
    if round_.is_open:
        return ""
    return (
        f"Round {round_.number} has closed"
        + (f": the deadline was {round_.deadline_text}. " if round_.is_past_deadline else ". ")
        + "The answers are kept as a draft. If it is opened again, upload the workbook once more."
    )


def _store_drafts(trail: Trail, expert: Expert, outcome: Outcome) -> int:
    """Each takes the place of the question's draft, and of any change that arrives late."""
    fresh = [each.answer for each in outcome.taken if each.is_new_draft]
    on_record = [each for each in outcome.having(Fate.ON_RECORD) if not each.section.is_blank]
    spent = [*fresh, *on_record, *outcome.having(Fate.SUBMITTED)]
    Draft.objects.filter(pk__in=[a.stored.draft.pk for a in spent if a.stored.draft]).delete()
    marks = [ALL_STAMP, REASON_STAMP, VERDICT_STAMP] + [_BY_ANALYST] * isinstance(trail.actor, User)
    stamps = dict.fromkeys(marks, timezone.now().timestamp())
    return len(Draft.objects.bulk_create(_draft(a, expert, outcome.round, stamps) for a in fresh))


def _draft(answer: Answer, expert: Expert, round_: Round, stamps: dict[str, float]) -> Draft:
    slot, what = answer.slot, f"{answer.place}: An answer to this question"
    return Draft(
        expert=expert,
        round=round_,
        assessment=slot.assessment,
        task=slot.task,
        question=slot.question.key.question,
        entries={part: clean_text(text, what) for part, text in slot.entries.items()},
        items=answer.items,
        cannot_judge=slot.cannot_judge,
        reason=_reason(answer),
        stamps=stamps,
    )


def _submit(trail: Trail, contents: Contents, expert: Expert, outcome: Outcome) -> int:
    statements = [
        Statement(answer.slot.question, answer.slot.reading.answer, _reason(answer))
        for answer in outcome.having(Fate.SUBMITTED)
    ]
    if statements:
        submission = Submission.objects.create(expert=expert, round=outcome.round)
        record_judgements(trail, contents, expert, statements, submission)
        runs.refresh(trail.study)
    return len(statements)


def _reason(answer: Answer) -> str:
    return clean_text(answer.slot.reason, f"{answer.place}: The reason for this question")
