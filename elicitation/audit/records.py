"""What an entry seals: the content of one judgement, run or the like, as plain data."""

from typing import Any, NamedTuple

from elicitation.audit.canonical import fingerprint


class Record(NamedTuple):
    kind: str
    number: int
    fields: dict[str, Any]

    @property
    def name(self) -> str:
        return f"{self.kind} {self.number}"

    @property
    def seal(self) -> str:
        return fingerprint(self.fields)
