"""An expert's drafts and submissions."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from elicitation import entries as parts
from elicitation.documents import Address, Contents, settled_contents
from elicitation.errors import Refused
from elicitation.models import Draft, Expert, Round, Submission
from elicitation.prepared import prepared
from elicitation.questionnaire import Slot, State
from elicitation.selectors.questionnaire import get_slot, questionnaires
from elicitation.selectors.rounds import get_round
from elicitation.services import runs
from elicitation.services.audit import acting
from elicitation.services.judgements import Statement, clean_text, record_judgements

ALL_STAMP, REASON_STAMP, VERDICT_STAMP = "*all*", "*reason*", "*verdict*"


@dataclass(frozen=True)
class Origin:
    """The round that a page showed, and when a change was made on it. None is the present."""

    round: int | None = None
    given: float | None = None  # Unix time


PRESENT = Origin()


@transaction.atomic
def save_draft(
    expert: Expert,
    address: Address,
    entries: parts.Entries,
    *,
    replace: bool = False,
    cannot_judge: bool | None = None,
    reason: str | None = None,
    shown: Sequence[str] | None = None,
    origin: Origin = PRESENT,
    round_: Round | None = None,
) -> Slot:
    """Keep what was entered, right or wrong. Drafts are private and leave no audit entry.

    The entries are added to those saved before, so that two tabs do not undo each other, unless
    ``replace`` is set. A blank entry clears its part. Arguments left at None change nothing.
    ``shown`` lists the items on the expert's screen, in case the question has just changed.

    A change may arrive late, or twice. It goes to the round that it was made in, even a closed
    one, and gives way to whatever the expert has said since. ``round_`` is that round, if the
    caller has just read it.
    """
    contents = settled_contents(expert.study, _admit(expert))
    round_ = round_ or get_round(expert.study, origin.round)
    if round_.state is Round.State.PLANNED:
        raise Refused("This round has not opened yet.")
    slot, now = get_slot(contents, expert, round_, address), timezone.now().timestamp()
    given = now if origin.given is None else min(origin.given, now)
    if slot.submitted and origin.given and given < slot.submitted.recorded_at.timestamp():
        return slot
    draft = slot.draft or Draft(
        expert=expert,
        round=round_,
        assessment=slot.assessment,
        task=slot.task,
        question=slot.question.key.question,
        cannot_judge=slot.cannot_judge,
        reason=slot.reason,
    )
    if cannot_judge is not None and _claim(draft, VERDICT_STAMP, given):
        draft.cannot_judge = cannot_judge
    if reason is not None and _claim(draft, REASON_STAMP, given):
        draft.reason = clean_text(reason, "Your reason").strip()
    draft.entries = _merge(slot, draft, entries, replace, given)
    seen = slot.question.item_ids if shown is None else shown
    draft.items = [clean_text(item, "The form") for item in seen]
    draft.save()
    return dataclasses.replace(slot, draft=draft)


def submit(expert: Expert, origin: Origin = PRESENT) -> Submission | None:
    """Hand in every complete draft; the others stay drafts. None if there was nothing new."""
    with acting(expert, expert.study) as trail:
        _admit(expert)
        contents = Contents(trail.study)
        [questionnaire] = questionnaires(contents, [expert])
        if origin.round not in (None, questionnaire.round.number):
            raise Refused("A new round has begun since that page was shown. Nothing was submitted.")
        ready = [slot for slot in questionnaire.slots if slot.state is State.READY]
        if not ready:
            return None
        if not questionnaire.round.is_open:
            raise Refused(_not_open(questionnaire.round))
        submission = Submission.objects.create(expert=expert, round=questionnaire.round)
        statements = [Statement(slot.question, slot.reading.answer, slot.reason) for slot in ready]
        record_judgements(trail, contents, expert, statements, submission)
        Draft.objects.filter(pk__in=[slot.draft.pk for slot in ready if slot.draft]).delete()
        runs.refresh(trail.study)
    return submission


def _not_open(round_: Round) -> str:
    if round_.is_past_deadline:
        return f"The deadline was {round_.deadline_text}. Your answers are kept as a draft."
    return "This round is not open. Your answers are kept as a draft."


def _merge(
    slot: Slot, draft: Draft, entries: parts.Entries, replace: bool, given: float
) -> dict[str, str]:
    kept = slot.entries
    if given < draft.stamps.get(ALL_STAMP, 0):
        return kept
    if replace:
        draft.stamps[ALL_STAMP] = given
        kept = {part: text for part, text in kept.items() if draft.stamps.get(part, 0) > given}
    known = parts.relevant(slot.question, dict.fromkeys(entries, "filled"))
    latest = {part: entries[part] for part in known if _claim(draft, part, given)}
    merged = parts.relevant(slot.question, kept | latest)
    return {part: clean_text(text, "Your answer") for part, text in merged.items()}


def _claim(draft: Draft, part: str, given: float) -> bool:
    """Note when the part was given, unless it has been given again since."""
    if given < draft.stamps.get(part, 0):
        return False
    draft.stamps[part] = given
    return True


def _admit(expert: Expert) -> datetime:
    """Returns when the study last changed.

    Also takes a lock, so one expert's saves wait for each other and for nobody else's.
    """
    [locked] = _lock(expert.pk)
    if locked.study.archived_at:
        raise Refused("This study is archived, and takes no more answers.")
    if not locked.has_consented:
        raise Refused("Agree to take part, on the first page, before you answer.")
    return locked.study.changed_at


@prepared
def _lock(expert: int) -> QuerySet[Expert]:
    rows = Expert.objects.select_related("study").select_for_update(no_key=True, of=["self"])
    needed = "consented_at", "declined_at", "study__archived_at", "study__changed_at"
    return rows.filter(pk=expert).only(*needed)
