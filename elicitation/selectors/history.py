"""Finding entries in a study's audit trail."""

import re
from dataclasses import dataclass
from datetime import date

from django.db.models import Q, QuerySet

from elicitation.access import authorise
from elicitation.models import AuditEntry, Judgement, Study, User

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


@dataclass(frozen=True)
class Search:
    """Whatever is left empty matches every entry."""

    topic: str = ""
    who: str = ""  # "account:ID", "expert:CODE" or SYSTEM
    task: str = ""  # by its present code; finds what was said about it under any earlier one
    words: str = ""
    since: date | None = None
    until: date | None = None
    run: int | None = None  # only what that run's snapshot had seen


def find_entries(viewer: User, study: Study, search: Search) -> QuerySet[AuditEntry]:
    """The latest first."""
    authorise(viewer, study)
    entries = study.audit_entries.filter(_topic(search.topic), _who(search.who))
    if search.task:
        entries = entries.filter(_task(study, search.task))
    if search.words:
        words = re.escape(search.words)  # SQLite's icontains ignores case only from A to Z
        entries = entries.filter(Q(subject__iregex=words) | Q(reason__iregex=words))
    if search.since:
        entries = entries.filter(at__date__gte=search.since)
    if search.until:
        entries = entries.filter(at__date__lte=search.until)
    if search.run:
        entries = entries.filter(pk__lte=study.runs.filter(number=search.run).values("last_entry"))
    return entries.select_related("user", "expert").defer("seals").order_by("-pk")


def list_actors(viewer: User, study: Study) -> QuerySet[User]:
    """The accounts that have acted in the study, whether or not they are still members."""
    authorise(viewer, study)
    return User.objects.filter(pk__in=study.audit_entries.values("user")).order_by("email")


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


def _task(study: Study, code: str) -> Q:
    """Also what was said of an assessment as a whole, and the file that a study came from."""
    about = Q(task__code=code, task__removed_at=None) | Q(task=None)
    judgements = study.judgements.filter(about)
    found = Q(after__judgement__in=list(judgements.values_list("pk", flat=True)))
    if judgements.filter(channel=Judgement.Channel.FILE).exists():
        found |= Q(action__in=["study.imported", "study.started_from_copy"])
    return found
