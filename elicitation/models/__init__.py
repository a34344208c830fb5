"""The tables. Only ``elicitation.services`` writes to them."""

from elicitation.models.accounts import ApiToken, User
from elicitation.models.audit import AuditEntry
from elicitation.models.judgements import Draft, Judgement, Submission
from elicitation.models.panel import Expert, Link, Mail, Round
from elicitation.models.runs import Run
from elicitation.models.studies import Assessment, Membership, Role, Study, Task

__all__ = [
    "ApiToken",
    "Assessment",
    "AuditEntry",
    "Draft",
    "Expert",
    "Judgement",
    "Link",
    "Mail",
    "Membership",
    "Role",
    "Round",
    "Run",
    "Study",
    "Submission",
    "Task",
    "User",
]
