"""Whole processes of ``hepwise convert``, on files that are large, sparse or past a limit."""

import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, repeat
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from xlsxwriter import Workbook

from benchmarks.figures import Figure, Options
from benchmarks.measuring import HEPWISE, whole_process

SECONDS, MEGABYTES = 2, 300
MB = 2**20
SHEET = "xl/worksheets/sheet1.xml"


def task_list(path: Path, count: int, far_cell: bool = False) -> None:
    with Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["ID", "Task", "Task type", "EPCs"])
        for number in range(count):
            phase, step = divmod(number, 25)
            cells = [f"{phase + 1}.{step}", f"Check valve {number}", "G", "EPC 2, 10, 15"]
            sheet.write_row(number + 1, 0, cells if step else [f"{phase + 1}", "Phase"])
        if far_cell:
            sheet.write_string("XFD1048576", "x")


def with_rows(path: Path, chunks: Iterable[bytes]) -> None:
    """A workbook whose one sheet holds this XML."""
    task_list(plain := path.with_suffix(".plain"), 1)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in set(old.namelist()) - {SHEET}:
            new.writestr(name, old.read(name))
        with new.open(SHEET, "w", force_zip64=True) as part:
            part.write(b"<worksheet><sheetData>")
            part.writelines(chunks)
            part.write(b"</sheetData></worksheet>")


class Case(NamedTuple):
    write: Callable[[Path], object]
    refusal: str = ""


CASES = {
    "100 tasks": Case(lambda path: task_list(path, 100)),
    "2,000 tasks": Case(lambda path: task_list(path, 2000)),
    "a cell at XFD1048576": Case(lambda path: task_list(path, 100, far_cell=True)),
    "2,001 tasks": Case(lambda path: task_list(path, 2001), "limit is 2,000"),
    "70,000 tasks": Case(lambda path: task_list(path, 70_000), "limit is 2,000"),
    "11 MB": Case(lambda path: path.write_bytes(b"1,a\n" * (11 * MB // 4)), "limit of 10 MB"),
    "2 GB unzipped": Case(lambda path: with_rows(path, repeat(b" " * MB, 2048)), "limit of 100 MB"),
    "5 million cells, .xlsx": Case(
        lambda path: with_rows(path, repeat(b"<row>%b</row>" % (b"<c><v>1</v></c>" * 1000), 5000)),
        "limit of 300,000",
    ),
    "5 million cells, CSV": Case(
        lambda path: path.write_bytes((b"1," * 999 + b"1\n") * 5000), "limit of 300,000"
    ),
    "20 million empty cells": Case(
        lambda path: with_rows(path, repeat(b"<row>%b</row>" % (b"<c/>" * 1000), 20_000)),
        "too many cells",
    ),
}


def figures(options: Options) -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        path = Path(folder, "tasks.xlsx")
        for name, case in islice(CASES.items(), 1 if options.tiny else None):
            case.write(path)
            run = whole_process(HEPWISE, "convert", path)
            right = run.status == (2 if case.refusal else 0) and case.refusal in run.errors
            yield Figure(
                f"`hepwise convert` {'refuses' if case.refusal else 'reads'} {name}",
                str(run) if right else f"Wrong outcome, status {run.status}: {run.errors[-200:]}",
                f"{SECONDS} s, {MEGABYTES} MB",
                right and run.wall <= SECONDS and run.megabytes <= MEGABYTES,
            )
