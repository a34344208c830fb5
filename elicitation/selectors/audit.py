"""The head of a study's audit trail, and whether the trail is sound."""

from elicitation.access import authorise
from elicitation.audit.chain import Head, check_chain, check_head, check_seals
from elicitation.errors import Refused
from elicitation.models import Study, User
from elicitation.records import record_of, sealable_rows


def get_head(viewer: User, study: Study) -> Head:
    authorise(viewer, study)
    last = study.audit_entries.order_by("sequence").values_list("sequence", "hash").last()
    return Head(*last or (0, ""))


def check_trail(viewer: User, study: Study, head: str = "") -> list[str]:
    """A sentence for each fault. A ``head`` that was printed earlier must be in the trail."""
    authorise(viewer, study)
    try:
        printed = Head.parse(head) if head.strip() else None
    except ValueError as error:
        raise Refused(str(error)) from None
    return find_faults(study, printed)


def find_faults(study: Study, head: Head | None = None) -> list[str]:
    """For whoever runs the server. It takes no lock, and ignores what is added while it reads."""
    length = Study.objects.values_list("entry_count", flat=True).get(pk=study.pk)
    rows = list(study.audit_entries.prefetch_related("expert"))
    found = {record.name: record.seal for record in map(record_of, sealable_rows(study))}
    later = study.audit_entries.filter(pk__gt=rows[-1].pk if rows else 0)
    for seals in later.values_list("seals", flat=True):
        for name in seals:
            found.pop(name, None)
    entries = [row.as_entry() for row in rows]
    return [
        *check_chain(entries, str(study.pk), length),
        *(check_head(entries, head) if head else ()),
        *check_seals(entries, found),
    ]
