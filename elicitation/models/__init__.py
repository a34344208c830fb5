"""The tables. Only ``elicitation.services`` writes to them."""

from elicitation.models.accounts import AccountMail, ApiToken, RecoveryCode, Tally, User
from elicitation.models.attachments import Attachment, StoredFile
from elicitation.models.audit import AuditEntry
from elicitation.models.judgements import Draft, Judgement, Query, Submission
from elicitation.models.library import LibraryEntry
from elicitation.models.originals import Original, Upload
from elicitation.models.panel import Expert, Link, Mail
from elicitation.models.reports import ReportFile
from elicitation.models.reviews import Review
from elicitation.models.rounds import Assignment, Round
from elicitation.models.runs import Analysis, Run
from elicitation.models.studies import Assessment, Membership, Privacy, Role, Study, Task

__all__ = [
    "AccountMail",
    "Analysis",
    "ApiToken",
    "Assessment",
    "Assignment",
    "Attachment",
    "AuditEntry",
    "Draft",
    "Expert",
    "Judgement",
    "LibraryEntry",
    "Link",
    "Mail",
    "Membership",
    "Original",
    "Privacy",
    "Query",
    "RecoveryCode",
    "ReportFile",
    "Review",
    "Role",
    "Round",
    "Run",
    "StoredFile",
    "Study",
    "Submission",
    "Tally",
    "Task",
    "Upload",
    "User",
]
