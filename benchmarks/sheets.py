"""Time and peak memory of `hepwise convert` on files that are large, sparse or past a limit.

Each figure covers a whole process, from starting Python. The files are generated, in a process of
their own because a child's peak memory starts from its parent's. Needs a POSIX system.
"""

import os
import subprocess
import sys
import time
import zipfile
from argparse import ArgumentParser
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from xlsxwriter import Workbook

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


def write(name: str, path: Path) -> None:
    CASES[name].write(path)


def measure(name: str, path: Path) -> bool:
    """Prints a line, and says whether the file was dealt with rightly and within the limits."""
    command: list[str | Path] = [Path(sys.executable).with_name("hepwise"), "convert", path]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        message = process.stderr.read().decode() if process.stderr else ""
        _, status, used = os.wait4(process.pid, 0)
    wall, cpu = time.perf_counter() - start, used.ru_utime + used.ru_stime
    megabytes = used.ru_maxrss / (MB if sys.platform == "darwin" else 2**10)
    refusal = CASES[name].refusal
    faults = {
        "wrong outcome": os.waitstatus_to_exitcode(status) != 2 * bool(refusal)
        or refusal not in message,
        f"over {SECONDS} s": wall >= SECONDS,
        f"over {MEGABYTES} MB": megabytes >= MEGABYTES,
    }
    verdict = ", ".join(fault for fault, applies in faults.items() if applies)
    outcome = verdict or ("refused" if refusal else "read")
    print(f"{name:<26}{wall:8.2f}{cpu:8.2f}{megabytes:9.0f}  {outcome}", flush=True)
    return not verdict


def main() -> int:
    ArgumentParser(description=__doc__).parse_args()
    print(f"{'file':<26}{'wall s':>8}{'CPU s':>8}{'peak MB':>9}")
    passed = []
    with TemporaryDirectory() as folder, ProcessPoolExecutor(1) as writer:
        for name in CASES:
            writer.submit(write, name, path := Path(folder, "tasks.xlsx")).result()
            passed.append(measure(name, path))
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())
