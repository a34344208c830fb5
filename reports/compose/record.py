"""Where the figures come from, who has reviewed them, and a place to sign."""

from dataclasses import replace
from datetime import UTC

from reports.compose.assembly import Part, prose, section
from reports.document import Bullets, Facts, Provenance, Section
from reports.subject import Subject
from reports.tables import Cell, Column, Table

_ROLES = ("Prepared by", "Reviewed by", "Accepted by")
_HEAD = "With the head, anyone can later check that the record behind it has not been rewritten. "
_SIGNATURES = Table(
    "signatures",
    "Signatures",
    "",
    [*map(Column, ("Role", "Name", "Signature", "Date"))],
    [[Cell(role), Cell(""), Cell(""), Cell("")] for role in _ROLES],
)


def record(subject: Subject, provenance: Provenance) -> Section | None:
    status, run = provenance.status, provenance.run
    at = provenance.computed_at.astimezone(UTC) if provenance.computed_at else None
    pairs = {
        "Status": f"{status.label}. {status.meaning}".strip(),
        "Run": "None: computed from a study file" if run is None else str(run),
        "Computed": f"{at.day} {at:%B %Y, %H:%M} UTC" if at else "",
        "Software": f"Hepwise {subject.result.version}",
        "Input hash (SHA-256)": provenance.input_hash,
        "Head of the audit trail": provenance.head,
    }
    parts: list[Part] = [
        Facts([pair for pair in pairs.items() if pair[1]]),
        Bullets(provenance.reviews),
        prose(
            "The hash identifies the study as it was computed: any change to it gives another. "
            f"{_HEAD if provenance.head else ''}Figures are rounded only for display.",
            quiet=True,
        ),
        _SIGNATURES,
    ]
    found = section("record", "Record and signatures", parts)
    return replace(found, new_page=True) if found else None
