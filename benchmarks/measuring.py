"""Clocks for whole processes, and for calls within this one."""

import gc
import json
import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from benchmarks import stopwatch
from benchmarks.figures import duration

HEPWISE = Path(sys.executable).with_name("hepwise")


class Process(NamedTuple):
    """What a command cost, from the start of its process to the end."""

    status: int
    wall: float
    cpu: float
    megabytes: float  # peak resident memory
    errors: str  # its standard error

    def __str__(self) -> str:
        if self.status not in (0, 2):  # 2 is a refusal
            return f"Failed with status {self.status}: {self.errors[-200:]}"
        return f"{duration(self.wall)}, {self.megabytes:,.0f} MB"


def whole_process(*command: str | Path) -> Process:
    """Run a command to its end, and discard what it prints."""
    watched = [sys.executable, "-I", "-S", stopwatch.__file__, *command]
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # an installation keeps its bytecode
    done = subprocess.run(watched, env=environment, capture_output=True, text=True, check=True)
    status, wall, cpu, megabytes = json.loads(done.stdout)
    return Process(status, wall, cpu, megabytes, done.stderr)


def side_by_side(*works: Callable[[], object], repeats: int) -> list[float]:
    """The least CPU time of each work. They take turns, so that all meet the same conditions."""
    rounds = [[_cpu_time(work) for work in works] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _cpu_time(work: Callable[[], object]) -> float:
    gc.collect()  # each pays for its own garbage alone
    start = time.process_time()
    work()
    return time.process_time() - start


def peak_allocation(work: Callable[[], object]) -> int:
    """The most bytes that the work holds at once, numpy's arrays included."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
