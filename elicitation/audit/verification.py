"""Checking an audit bundle: its files, its trail, its records and its runs."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import metadata
from typing import IO, Any

import methods
from elicitation.audit import layout
from elicitation.audit.canonical import canonical
from elicitation.audit.chain import Entry, Head, check_chain, check_head, check_order, check_seals
from elicitation.audit.recomputing import recompute
from elicitation.audit.records import Record
from elicitation.audit.unpacking import Bundle
from methods.questions import PANEL


@dataclass
class Findings:
    head: str  # the bundle's own
    counts: Counter[str]  # of entries, and of the records of each kind
    faults: list[str]  # signs that something was altered
    reviews: list[Entry]  # approvals and rejections
    notes: list[str] = field(default_factory=list)  # what could not be confirmed, and why
    reproduced: int = 0  # runs that gave the same result again


def verify(
    file: IO[bytes],
    head: Head | None = None,
    progress: Callable[[int, int], None] = lambda _run, _runs: None,
) -> Findings:
    """Raises ``UnreadableError`` for a file that is no bundle. ``head`` must be in its trail."""
    bundle = Bundle(file)
    entries = bundle.lines(layout.TRAIL, Entry.model_validate)
    lists = {k: bundle.lines(path, partial(_record, k)) for k, path in layout.LISTS.items()}
    records = [record for listed in lists.values() for record in listed]
    faults = [
        *bundle.faults,
        *_check_trail(bundle.manifest, entries),
        *(check_head(entries, head) if head else ()),
        *(fault for k in lists for fault in check_order(k, [each.number for each in lists[k]])),
        *check_seals(entries, {record.name: record.seal for record in records}),
        *_check_files(bundle, _exported(entries), records),
        *_check_study(bundle.read(layout.STUDY), lists["judgement"]),
    ]
    counts = Counter({"entry": len(entries)} | {kind: len(lists[kind]) for kind in lists})
    reviews = [entry for entry in entries if entry.action in ("run.approved", "run.rejected")]
    findings = Findings(bundle.manifest.head, counts, faults, reviews)
    done = sorted({run.number for run in lists["run"] if run.fields.get("result")})
    for index, number in enumerate(done, 1):
        progress(index, len(done))
        _check_run(bundle, number, findings)
    return findings


def _record(kind: str, line: Any) -> Record:
    if not isinstance(line, dict) or type(number := line.pop("number", None)) is not int:
        raise ValueError("a record needs a number")
    return Record(kind, number, line)


def _check_trail(manifest: layout.Manifest, entries: Sequence[Entry]) -> Iterator[str]:
    try:
        head = Head.parse(manifest.head)
    except ValueError:
        head = Head(0, "")
    yield from check_chain(entries, manifest.study, head.sequence)
    if not entries or entries[-1].action != layout.EXPORTED:
        yield "The trail does not end with the entry of the bundle’s export."
    elif entries[-1].sequence != head.sequence or not entries[-1].hash.startswith(head.hash):
        yield f"The head in {layout.MANIFEST} is not that of the trail’s last entry."


def _exported(entries: Sequence[Entry]) -> dict[str, Any]:
    """The files that the entry of the export lists."""
    exports = [entry.after for entry in entries if entry.action == layout.EXPORTED]
    match exports:
        case [*_, {"files": dict(files)}]:
            return files
        case _:
            return {}


def _check_files(
    bundle: Bundle, exported: Mapping[str, Any], records: Sequence[Record]
) -> Iterator[str]:
    """Anyone can rewrite the manifest, so each file must also be one that the trail vouches for."""
    vouched = {path: (digest, "the entry of the export") for path, digest in exported.items()}
    originals = {path.partition(".")[0]: path for path in exported}
    for record in records:
        files = layout.files_of(record)
        if record.kind == "original" and (stem := layout.original_path(record.number)) in originals:
            files = {originals[stem]: str(record.fields.get("sha256"))}
        vouched |= {path: (digest, record.name) for path, digest in files.items()}
    lists = [layout.TRAIL, *layout.LISTS.values()]  # these are checked line by line
    listed = bundle.manifest.files
    for path in sorted({*bundle.hashes, *listed, *vouched, *lists} - {layout.MANIFEST}):
        found = bundle.hashes.get(path)
        if found is None:
            yield f"The file {path} is missing."
        elif path in vouched and found != vouched[path][0]:
            yield f"The file {path} was altered: {vouched[path][1]} gives another hash."
        elif path not in vouched and path not in lists:
            yield f"The file {path} was added: nothing in the trail vouches for it."
        elif found != listed.get(path):
            yield f"The file {path} does not match its hash in {layout.MANIFEST}."


def _check_study(text: bytes, sealed: Sequence[Record]) -> Iterator[str]:
    """Only the last entry vouches for the study file, and a printed head is older than that."""
    try:
        judgements = methods.read_study(text).judgements
    except methods.StudyError:
        return  # a later version may have written it, and its hash has been checked
    said = ("question", "round", "revision", "answer")
    on_record = {
        canonical([record.fields.get("expert") or PANEL, *map(record.fields.get, said)])
        for record in sealed
    }
    for number, judgement in enumerate(judgements, 1):
        if canonical([judgement.by, *(getattr(judgement, name) for name in said)]) not in on_record:
            yield (
                f"In {layout.STUDY}, item {number} of the judgements ({judgement.question}, by "
                f"{judgement.by}) is not in {layout.LISTS['judgement']}."
            )


def _check_run(bundle: Bundle, number: int, findings: Findings) -> None:
    snapshot, result = (bundle.read(layout.run_path(number, p)) for p in ("snapshot", "result"))
    try:
        again = recompute(snapshot, result)
    except (RecursionError, ValueError):
        findings.faults.append(f"Run {number} cannot be computed again: its result is unreadable.")
        return
    differences = "; ".join(again.differences)
    if differences and again.is_same_version:
        findings.faults.append(f"Run {number} does not follow from its snapshot: {differences}.")
    elif differences:
        findings.notes.append(
            f"Run {number} was computed by Hepwise {again.version}, and this version, "
            f"{metadata.version('hepwise')}, gives another result: {differences}. That alone is "
            f"no sign of tampering. To confirm the run, verify with Hepwise {again.version}."
        )
    elif again.without_tree:
        findings.notes.append(
            f"Run {number} agrees, apart from its fault tree and risk, which were not compared: "
            "solving the tree reached a limit either then or now."
        )
    else:
        findings.reproduced += 1
