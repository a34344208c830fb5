"""The audit trail: reading it, checking it, and taking it away."""

import re
from datetime import date
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from elicitation.api.calls import StudyCall
from elicitation.api.operations import operation
from elicitation.api.shapes import WRITTEN_OUT, Download, In, Out, Page, Paging
from elicitation.audit.chain import Entry
from elicitation.models import AuditEntry
from elicitation.selectors import audit, history
from elicitation.services import bundles
from methods.fields import Id, Line

Day = Annotated[date, WRITTEN_OUT]


def _an_actor(text: str) -> str:
    if not re.fullmatch(r"account:[0-9]{1,15}|expert:.+|system", text):
        raise ValueError('must be "account:ID", "expert:ID" or "system"')
    return text


class EntrySearch(Paging):
    topic: Literal["answers", "set-up", "panel", "asking", "analysis", "results"] | None = None
    who: Annotated[Line, AfterValidator(_an_actor)] = ""
    """`account:ID`, `expert:ID` or `system`."""
    task: Id = ""
    """Its id in `run`, or else its present one. Changes to weights and options are listed too."""
    words: Line = ""
    """In the subject or the reason, or the first 12 or more digits of an input's or file's hash."""
    since: Day | None = None
    until: Day | None = None
    run: Annotated[int, Field(ge=1)] | None = None
    """Only what the run of this number had seen."""


class PrintedHead(In):
    head: Line = ""
    """As a report or a receipt gives it. It must be in the trail."""


class Verification(Out):
    head: str
    """The present one."""
    faults: list[str]
    """Empty if the trail is sound."""


@operation()
def list_history(call: StudyCall, query: EntrySearch) -> Page[Entry]:
    """List the entries of the audit trail, the latest first."""
    search = history.Search(**query.given(*EntrySearch.model_fields.keys() - Paging.model_fields))
    found = history.find_entries(call.user, call.study, search)
    return call.page(found, query, AuditEntry.as_entry)


@operation()
def verify_history(call: StudyCall, query: PrintedHead) -> Verification:
    """Check the chain of entries, and the judgements and runs that it vouches for."""
    head = audit.get_head(call.user, call.study)
    return Verification(head=str(head), faults=audit.check_trail(call.user, call.study, query.head))


@operation()
def export_bundle(call: StudyCall) -> Download:
    """Download the audit bundle, which `hepwise verify` checks without a server."""
    return Download("bundle.zip", bundles.export_bundle(call.user, call.study), "application/zip")
