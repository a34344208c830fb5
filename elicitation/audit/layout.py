"""Where everything is in an audit bundle, ``hepwise-bundle/1``. See ``docs/audit.md``."""

import re
from pathlib import PurePosixPath
from typing import Final

from pydantic import BaseModel

from elicitation.audit.records import Record

FORMAT: Final = "hepwise-bundle/1"
EXPORTED = "bundle.exported"
"""The action of a bundle's last entry. It lists the files that no record vouches for."""

MANIFEST = "manifest.json"
README = "README.txt"
STUDY = "study.json"
KEY = "key.json"
TRAIL = "trail.jsonl"
LISTS = {
    "judgement": "judgements.jsonl",
    "submission": "submissions.jsonl",
    "query": "queries.jsonl",
    "run": "runs.jsonl",
    "analysis": "analyses.jsonl",
    "review": "reviews.jsonl",
    "attachment": "attachments.jsonl",
    "original": "originals.jsonl",
}
"""The file that lists the records of each kind."""

_SHEETS = (".csv", ".tsv", ".txt", ".xlsm", ".xlsx")


class Manifest(BaseModel):
    format: str
    version: str  # of the software that packed it
    study: str
    head: str
    files: dict[str, str]  # the SHA-256 of every other file


def run_path(number: int, part: str) -> str:
    return f"runs/{number}/{part}.json"


def attachment_path(number: int, name: str) -> str:
    """A user's name for a file is no safe path, so only its ending is kept."""
    ending = re.search(r"\.[a-z0-9]{1,8}\Z", name.lower())
    return f"attachments/{number}{ending[0] if ending else ''}"


def original_path(number: int, name: str = "") -> str:
    """The trail keeps this path for ever, and any part of the name may be a person's."""
    ending = PurePosixPath(name).suffix.lower()
    return f"originals/{number}{ending if ending in _SHEETS else ''}"


def files_of(record: Record) -> dict[str, str]:
    """The files that must be there with a record, and the hash that it gives for each."""
    number, fields = record.number, record.fields
    match record.kind:
        case "run":
            files = {run_path(number, part): fields.get(part) for part in ("snapshot", "result")}
        case "analysis":
            files = {run_path(number, "uncertainty"): fields.get("result")}
        case "attachment":
            files = {attachment_path(number, str(fields.get("name"))): fields.get("file")}
        case _:
            files = {}
    return {path: str(digest) for path, digest in files.items() if digest}
