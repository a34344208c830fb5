"""Measure speed and memory, and print them beside their targets as a Markdown table.

The exit status is 1 if a target does not hold.
"""

import os
import platform
import re
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from benchmarks.figures import Figure, Options

NAMES = (
    "ahp",
    "evaluation",
    "uncertainty",
    "experts",
    "pages",
    "compute",
    "faulttrees",
    "sheets",
    "reports",
)
_VERDICTS = {True: "yes", False: "**no**", None: ""}


def main(arguments: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(NAMES)}; or all")
    parser.add_argument(
        "--trees", type=Path, metavar="FOLDER", help="NAME.xml fault trees, with expected.json"
    )
    given = parser.parse_args(arguments)
    if unknown := [name for name in given.names if name not in NAMES]:
        parser.error(f"there is no benchmark {unknown[0]!r}: choose from {', '.join(NAMES)}")
    if given.trees and not (given.trees / "expected.json").is_file():
        parser.error(f"there is no expected.json in {given.trees}")
    return int(not run(given.names or NAMES, Options(given.trees)))


def run(names: Iterable[str], options: Options) -> bool:
    """Prints the table, and says whether every target that was measured holds."""
    print(_machine(), end="\n\n")
    print(_row("Work", "Measured", "Target", "Holds"), "|---|---|---|---|", sep="\n", flush=True)
    verdicts = []
    for name in names:
        # A fresh process, so that no benchmark inherits another's imports, heap or settings.
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            verdicts += process.submit(_print_figures, name, options).result()
    return False not in verdicts


def _print_figures(name: str, options: Options) -> list[bool | None]:
    figures: Iterable[Figure] = import_module(f"benchmarks.{name}").figures(options)
    verdicts = []
    for work, measured, target, holds in figures:
        print(_row(work, measured, target, _VERDICTS[holds]), flush=True)
        verdicts.append(holds)
    return verdicts


def _row(*cells: str) -> str:
    return f"| {' | '.join(' '.join(cell.replace('|', '/').split()) for cell in cells)} |"


def _machine() -> str:
    details = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return (
        f"Measured on {cores} cores of {model[1] if model else platform.machine()}, under "
        f"{platform.system()} and Python {platform.python_version()}, with a load average of "
        f"{os.getloadavg()[0]:.1f} at the start."
    )
