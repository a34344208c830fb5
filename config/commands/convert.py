"""Print a study document with the tasks of a spreadsheet."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from config import inputs
from config.errors import UsageError
from methods import limits
from methods.files import parse_study, write_study

if TYPE_CHECKING:
    from elicitation.sheets.tasks import TaskList

_MOST_PROBLEMS = 100


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("tasks", type=Path, metavar="TASKS.xlsx", help="a task list, .xlsx or CSV")
    parser.add_argument("--sheet", metavar="NAME", help="in place of the sheet that fits best")
    parser.add_argument(
        "--encoding", metavar="NAME", help="of a CSV file, such as cp1254, in place of the guess"
    )


def run(arguments: Namespace) -> int:
    # Imported here, so that `hepwise --help` does not wait for the spreadsheet libraries.
    from elicitation.sheets.grid import SheetError, tidy
    from elicitation.sheets.reading import read_book
    from elicitation.sheets.tasks import guess_layout, read_tasks

    path = arguments.tasks
    try:
        content = inputs.read_bytes(path, limits.SHEET_BYTES)
        book = read_book(content, path.name, arguments.encoding, most_rows=limits.LIST_ROWS)
    except SheetError as error:
        raise _refusal(path, error.problems) from None
    layout = guess_layout(book, arguments.sheet or "")
    found = read_tasks(book, replace(layout, sheet=arguments.sheet or layout.sheet))
    if found.problems:
        raise _refusal(path, found.problems)
    study = parse_study(_document(found, tidy(path.stem) or "Tasks"))
    for note in found.notes:
        print(f"hepwise: note: {note}", file=sys.stderr)
    sys.stdout.buffer.write(write_study(study).encode())  # UTF-8, whatever the console's encoding
    return 0


def _document(found: "TaskList", title: str) -> dict[str, Any]:
    tasks = [
        {
            "id": task.row.code,
            "title": task.row.title,
            "parent": task.parent,
            "structure": task.row.structure or None,
            "dependency": task.row.dependency or None,
        }
        for task in found.tasks
    ]
    decided = {"assessment": found.assessment.id, "by": "panel"}
    judgements = [
        decided | {"task": task, "question": question, "answer": answer}
        for task, question, answer in found.nominations
    ]
    return {
        "format": "hepwise-study/1",
        "title": title,
        "tasks": tasks,
        "assessments": [found.assessment.model_dump()] if judgements else [],
        "judgements": judgements,
    }


def _refusal(path: Path, problems: Sequence[object]) -> UsageError:
    lines = [f"\n  {problem}" for problem in problems[:_MOST_PROBLEMS]]
    if more := len(problems) - len(lines):
        lines.append(f"\n  and {more:,} more")
    return UsageError(f"{path} cannot be read as a task list:{''.join(lines)}")
