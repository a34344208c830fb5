"""Whole processes of ``hepwise compute`` on the published studies."""

from collections.abc import Iterator
from operator import attrgetter
from pathlib import Path

import examples
from benchmarks.figures import Figure, Options, duration
from benchmarks.measuring import HEPWISE, Process, whole_process

SECONDS = 1


def figures(options: Options) -> Iterator[Figure]:
    names, repeats = (examples.NAMES[:1], 1) if options.tiny else (examples.NAMES, 3)
    folder = Path(examples.__file__).parent
    runs = {name: _median_run(folder / f"{name}.json", repeats) for name in names}
    name = max(runs, key=lambda name: (runs[name].status != 0, runs[name].wall))
    yield Figure(
        "`hepwise compute` on a published study, the slowest",
        f"{runs[name]} ({name})",
        duration(SECONDS),
        not runs[name].status and runs[name].wall <= SECONDS,
    )


def _median_run(file: Path, repeats: int) -> Process:
    runs = [whole_process(HEPWISE, "compute", file) for _ in range(repeats)]
    return sorted(runs, key=attrgetter("wall"))[repeats // 2]
