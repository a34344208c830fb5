"""The head of a study's audit trail, and whether the trail is sound."""

from collections.abc import Iterator, Sequence

from django.db.models import QuerySet

from elicitation.access import authorise
from elicitation.audit.canonical import sha256
from elicitation.audit.chain import Entry, Head, check_chain, check_head, check_seals
from elicitation.audit.records import Record
from elicitation.errors import Refused
from elicitation.models import AuditEntry, Study, Submission, User
from elicitation.records import Sealable, record_of, sealable_rows


def get_head(viewer: User, study: Study) -> Head:
    authorise(viewer, study)
    return head_of(study)


def get_receipt_head(submission: Submission) -> Head:
    """The head as it was after a submission, for the expert whose it is."""
    entries = submission.expert.study.audit_entries
    return _last(entries.filter(seals__has_key=record_of(submission).name))


def check_trail(viewer: User, study: Study, head: str = "") -> list[str]:
    """A sentence for each fault. A ``head`` that was printed earlier must be in the trail."""
    authorise(viewer, study)
    try:
        printed = Head.parse(head) if head.strip() else None
    except ValueError as error:
        raise Refused(str(error)) from None
    return find_faults(study, printed)


def head_of(study: Study) -> Head:
    """Like those below, it is for services and for whoever runs the server, and has no viewer."""
    return _last(study.audit_entries.all())


def find_faults(study: Study, head: Head | None = None) -> list[str]:
    """It takes no lock, and ignores what is added while it reads."""
    length = Study.objects.values_list("entry_count", flat=True).get(pk=study.pk)
    entries = read_entries(study.audit_entries.all())
    found = {record.name: record.seal for _, record in read_records(study, entries)}
    return [
        *check_chain(entries, str(study.pk), length),
        *(check_head(entries, head) if head else ()),
        *check_seals(entries, found),
        *_check_files(study),
    ]


def read_entries(rows: QuerySet[AuditEntry]) -> list[Entry]:
    return [row.as_entry() for row in rows.prefetch_related("expert").iterator(2000)]


def read_records(study: Study, entries: Sequence[Entry]) -> Iterator[tuple[Sealable, Record]]:
    """The study's sealable rows, without those that have come with later entries than these."""
    sealed = {name for entry in entries for name in entry.seals}
    seen = max((entry.sequence for entry in entries), default=0)
    later: set[str] = set()
    for row in sealable_rows(study):
        record = record_of(row)
        if record.name not in sealed and record.name not in later:
            for entry in read_entries(study.audit_entries.filter(sequence__gt=seen)):
                later.update(entry.seals)
                seen = entry.sequence
        if record.name in sealed or record.name not in later:
            yield row, record


def _check_files(study: Study) -> Iterator[str]:
    """A file's record holds its hash. Here its content is compared with that."""
    kept = {
        "attachment": study.attachments.values_list("pk", "file", "file__content"),
        "original": study.originals.exclude(erased_at__isnull=False, content=b"").values_list(
            "pk", "sha256", "content"
        ),
    }
    for kind, files in kept.items():
        for number, digest, content in files.iterator(1):
            if sha256(bytes(content)) != digest:
                yield f"The file of {kind} {number} was altered: it does not match its hash."


def _last(entries: QuerySet[AuditEntry]) -> Head:
    sequence, digest = entries.order_by("sequence").values_list("sequence", "hash").last() or (
        0,
        "",
    )
    return Head(sequence or 0, digest)
