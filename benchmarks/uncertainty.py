"""Intervals, each expert's influence and the other pooling rules, under the slowest options."""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.figures import Figure, Options, duration
from benchmarks.measuring import HEPWISE, side_by_side, whole_process
from benchmarks.studies import VARIANTS, simulated_study
from methods import evaluate
from methods.files import parse_study
from methods.uncertainty.analysis import analyse

SECONDS = 2
MEGABYTES = 1024


def figures(options: Options) -> Iterator[Figure]:
    tasks, sampling = (1, {"samples": 100}) if options.tiny else (100, {"samples": 2000})
    work = f"Uncertainty with {sampling['samples']:,} samples"
    times = {}
    for variant in VARIANTS:
        study = parse_study(simulated_study(tasks, 10, variant) | {"sampling": sampling})
        (times[variant],) = side_by_side(partial(analyse, study, evaluate(study)), repeats=1)
    slowest = max(times, key=times.__getitem__)
    yield Figure(
        f"{work} on {tasks} × 10, the slowest options",
        f"{duration(times[slowest])} ({slowest})",
        duration(SECONDS),
        times[slowest] <= SECONDS,
    )
    with TemporaryDirectory() as folder:
        file = Path(folder, "study.json")
        document = simulated_study(10 * tasks, 10, slowest) | {"sampling": sampling}
        file.write_text(json.dumps(document), encoding="utf-8")
        run = whole_process(HEPWISE, "compute", file, "--uncertainty")
    yield Figure(
        f"{work} on {10 * tasks:,} × 10, the same options, whole process",
        str(run),
        f"{duration(10 * SECONDS)}, 1 GB",
        not run.status and run.wall <= 10 * SECONDS and run.megabytes <= MEGABYTES,
    )
