"""Check an audit bundle, or the audit trails in the database.

The exit status is 0 if the record is sound, 1 if it was altered, and 2 if it cannot be read.
"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from config.errors import UsageError
from elicitation.audit.chain import Entry, Head
from elicitation.audit.unpacking import UnreadableError
from elicitation.audit.verification import verify

_MOST_LINES = 100


def add_arguments(parser: ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("bundle", nargs="?", type=Path, metavar="BUNDLE.zip", help="an audit bundle")
    what.add_argument(
        "--database", action="store_true", help="check every study of this installation instead"
    )
    parser.add_argument(
        "--head", metavar="H", help="a head from a report or a receipt, to find in the bundle"
    )


def run(arguments: Namespace) -> int:
    if arguments.database:
        if arguments.head is not None:
            raise UsageError("--head belongs to one study. Check it against that study's bundle.")
        return _check_database()
    try:
        head = None if arguments.head is None else Head.parse(arguments.head)
    except ValueError as error:
        raise UsageError(f"--head: {error}") from None
    return _check_bundle(arguments.bundle, head)


def _check_bundle(path: Path, head: Head | None) -> int:
    try:
        with path.open("rb") as file:
            findings = verify(file, head, _show_progress)
    except OSError as error:
        raise UsageError(f"{path}: {error.strerror}.") from None
    except UnreadableError as error:
        raise UsageError(f"{path} cannot be checked as an audit bundle. {error}") from None
    if findings.faults:
        _say("Altered.", *_listed(findings.faults))
    else:
        counts = findings.counts
        _say(
            "Sound. Every file and record matches the trail, and its chain is unbroken.",
            f"Entries: {counts['entry']:,}. Judgements: {counts['judgement']:,}. "
            f"Runs: {counts['run']:,}. Computed again with the same result: "
            f"{findings.reproduced:,}.",
            *map(_review, findings.reviews),
            f"The bundle's head is {findings.head}.",
            f"The head {head} is in the trail, so nothing up to entry {head.sequence} has changed."
            if head
            else "To rule out a rebuilt trail, add --head with the head on a report or a receipt.",
        )
    if findings.notes:
        _say("Not confirmed:", *_listed(findings.notes))
    return 1 if findings.faults else 0


def _review(entry: Entry) -> str:
    """With the run and the input hash that a report has in its footer."""
    digest = entry.after.get("input") if isinstance(entry.after, dict) else ""
    return (
        f"Entry {entry.sequence}: {entry.subject}, input {digest!s:.12}, was "
        f"{entry.action.removeprefix('run.')} on {entry.at[:10]}."
    )


def _check_database() -> int:
    from config import health, startup

    startup.load_django()

    from elicitation.models import Study
    from elicitation.selectors.audit import find_faults, head_of

    with startup.database():
        if not health.is_migrated():
            raise UsageError(
                "the database is empty or from an earlier version. Check HEPWISE_DATA_DIR and "
                "DATABASE_URL, or run `hepwise migrate`."
            )
        studies, altered = list(Study.objects.order_by("created_at")), 0
        for study in studies:
            head, faults = head_of(study), find_faults(study)
            _say(f"{study.pk} {'altered' if faults else f'sound, head {head}'}", *_listed(faults))
            altered += bool(faults)
    _say(f"{'Altered' if altered else 'Sound'}. Studies: {len(studies)}. Altered: {altered}.")
    return 1 if altered else 0


def _show_progress(run: int, runs: int) -> None:
    if sys.stderr.isatty():
        print(f"Computing run {run} of {runs}", end="\n" if run == runs else "\r", file=sys.stderr)


def _listed(sentences: Sequence[str]) -> list[str]:
    more = [f"And {len(sentences) - _MOST_LINES:,} more."] if sentences[_MOST_LINES:] else []
    return [f"- {sentence}" for sentence in (*sentences[:_MOST_LINES], *more)]


def _say(*lines: str) -> None:
    """A fault quotes the record, whose text must not be able to steer the terminal."""
    for line in lines:
        print("".join(letter if letter.isprintable() else "?" for letter in line))
