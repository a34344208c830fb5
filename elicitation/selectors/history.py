"""Finding entries in a study's audit trail."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db.models import Max, Q, QuerySet

from elicitation.access import authorise
from elicitation.documents import settled_contents
from elicitation.models import Assessment, AuditEntry, Judgement, Run, Study, Task, User
from elicitation.selectors.runs import get_expert_names
from methods.questions import Key, Question

TOPICS = {
    "answers": ("Answers and decisions", ("answer", "decision")),
    "set-up": ("Tasks and set-up", ("study", "task", "assessment", "attachment", "import")),
    "panel": ("The panel", ("expert", "weights", "privacy")),
    "asking": ("Rounds and invitations", ("round", "link", "mail", "questionnaire")),
    "analysis": ("Fault tree and risk", ("fault_tree", "risk", "sampling")),
    "results": ("Runs, reviews and exports", ("run", "uncertainty", "report", "bundle", "file")),
}
"""A label, and how the actions under it begin."""

SYSTEM = "system"

_BEARING_ON_EVERY_TASK = (
    "assessment.changed",
    "expert.excluded",
    "expert.kept",
    "expert.readmitted",
    "expert.removed",
    "expert.weighted",
    "weights.ruled",
)
_HASH = re.compile("[0-9a-f]{12,64}")


@dataclass(frozen=True)
class Search:
    """Whatever is left empty matches every entry."""

    topic: str = ""
    who: str = ""  # "account:ID", "expert:CODE" or SYSTEM
    task: str = ""  # its code in ``run``, or else now; finds it under any other code too
    words: str = ""  # in the subject or the reason, or the start of an input's or a file's hash
    since: date | None = None
    until: date | None = None
    run: int | None = None  # only what that run's snapshot had seen


@dataclass(frozen=True)
class Glossary:
    """What the codes and numbers in some entries stand for."""

    experts: Mapping[str, str]
    accounts: Mapping[int, User]
    assessments: Mapping[str, Assessment]  # by subject, removed ones too
    judgements: Mapping[int, Judgement]
    questions: Mapping[int, Question]  # by judgement, where it is still asked
    set_up_at: Mapping[str, datetime]  # when each assessment was last changed, by subject


def find_entries(viewer: User, study: Study, search: Search) -> QuerySet[AuditEntry]:
    """The latest first."""
    authorise(viewer, study)
    entries = study.audit_entries.filter(_topic(search.topic), _who(search.who))
    run = study.runs.filter(number=search.run).only("last_entry").first() if search.run else None
    if search.run:
        entries = entries.filter(pk__lte=run.last_entry) if run else entries.none()
    if search.task:
        task = _find_task(study, search.task, run)
        entries = entries.filter(_behind(task)) if task else entries.none()
    if search.words:
        entries = entries.filter(_words(search.words))
    if search.since:
        entries = entries.filter(at__date__gte=search.since)
    if search.until:
        entries = entries.filter(at__date__lte=search.until)
    return entries.select_related("user", "expert").defer("seals").order_by("-pk")


def list_actors(viewer: User, study: Study) -> QuerySet[User]:
    """The accounts that have acted in the study, whether or not they are still members."""
    authorise(viewer, study)
    return User.objects.filter(pk__in=study.audit_entries.values("user")).order_by("email")


def get_glossary(viewer: User, study: Study, entries: Iterable[AuditEntry]) -> Glossary:
    names = get_expert_names(viewer, study)
    entries = list(entries)
    accounts = [account_of(entry) for entry in entries]
    numbers = [judgement_in(side) for entry in entries for side in (entry.before, entry.after)]
    judgements = study.judgements.select_related("assessment", "task", "expert").in_bulk(numbers)
    asked = settled_contents(study).survey.questions if judgements else {}
    keys = {
        pk: Key(row.assessment.code, row.task.code if row.task else None, row.question)
        for pk, row in judgements.items()
        if not (row.assessment.removed_at or (row.task and row.task.removed_at))
    }
    changes = study.audit_entries.filter(action="assessment.changed").order_by()
    return Glossary(
        experts=names,
        accounts=User.objects.in_bulk(accounts),
        assessments={f"assessment {row.code}": row for row in study.assessments.all()},
        judgements=judgements,
        questions={pk: asked[key] for pk, key in keys.items() if key in asked},
        set_up_at=dict(changes.values_list("subject").annotate(Max("at"))),
    )


def account_of(entry: AuditEntry) -> int:
    """The number of the account that an entry is about, or 0."""
    kind, _, number = entry.subject.partition(" ")
    return int(number) if kind == "account" and number.isdecimal() else 0


def judgement_in(side: Any) -> int:
    """The number of the judgement in an entry's ``before`` or ``after``, or 0."""
    return side.get("judgement", 0) if isinstance(side, dict) else 0


def _topic(topic: str) -> Q:
    stems = TOPICS[topic][1] if topic else ()
    return Q(*(Q(action__startswith=stem) for stem in stems), _connector=Q.OR)


def _who(who: str) -> Q:
    match who.partition(":"):
        case ("account", _, pk) if pk.isdecimal():
            return Q(user=pk)
        case ("expert", _, code):
            return Q(expert__code=code)
        case _:
            return Q(user=None, expert=None) if who == SYSTEM else Q()


def _words(words: str) -> Q:
    pattern = re.escape(words)  # SQLite's icontains ignores case only from A to Z
    found = Q(subject__iregex=pattern) | Q(reason__iregex=pattern)
    if _HASH.fullmatch(start := words.lower()):
        found |= Q(after__input__startswith=start) | Q(after__file__startswith=start)
    return found


def _find_task(study: Study, code: str, run: Run | None) -> Task | None:
    """The task that had this code in the run, followed through each later edit of the outline."""
    if run:
        edits = study.audit_entries.filter(action="tasks.changed", pk__gt=run.last_entry)
        for at, renamed in edits.values_list("at", "after__renamed"):
            if (new_code := renamed.get(code, code)) is None:
                removed = study.tasks.filter(code=code, removed_at__lte=at)
                return removed.order_by("removed_at").last()
            code = new_code
    return study.tasks.filter(code=code, removed_at=None).first()


def _behind(task: Task) -> Q:
    """What was said about it or its whole assessment, and the changes that weigh those answers."""
    judgements = task.study.judgements.filter(Q(task=task) | Q(task=None))
    found = Q(after__judgement__in=list(judgements.values_list("pk", flat=True)))
    if judgements.filter(channel=Judgement.Channel.FILE).exists():
        found |= Q(action__in=["study.imported", "study.started_from_copy"])
    return found | Q(action__in=_BEARING_ON_EVERY_TASK)
