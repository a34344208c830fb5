"""Whole processes that read a study, compute it and write its report."""

import json
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import examples
from benchmarks.figures import Figure, Options
from benchmarks.measuring import HEPWISE, whole_process
from benchmarks.studies import simulated_study
from reports.formats import FORMATS

MEGABYTES = 1024


def figures(options: Options) -> Iterator[Figure]:
    tasks = 2 if options.tiny else 1000
    published = examples.load("lng-bunkering").model_dump_json(exclude_unset=True)
    studies = [
        ("lng-bunkering", published, ["pdf"], 5),
        (f"{tasks:,} tasks × 10 experts", json.dumps(simulated_study(tasks)), list(FORMATS), 60),
    ]
    with TemporaryDirectory() as folder:
        study = Path(folder, "study.json")
        for name, document, endings, seconds in studies:
            study.write_text(document, encoding="utf-8")
            for ending in endings:
                run = whole_process(HEPWISE, "report", study, "-o", study.with_suffix(f".{ending}"))
                yield Figure(
                    f"`hepwise report` on {name}, as .{ending}",
                    f"Failed: {run.errors[-200:]}" if run.status else str(run),
                    f"{seconds} s, 1 GB",
                    not run.status and run.wall <= seconds and run.megabytes <= MEGABYTES,
                )
