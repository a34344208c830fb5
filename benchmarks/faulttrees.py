"""Solve every fault tree in a folder, and check its figures, time and memory.

The folder holds NAME.xml files and expected.json, which gives each NAME a "top" and, if known, a
"cut_set_count". Each tree is checked in a fresh process, and timed beside SCRAM in this one.
"""

import json
import math
import re
import resource
import shutil
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path
from statistics import geometric_mean
from subprocess import PIPE, Popen
from typing import Any, NamedTuple

from benchmarks.figures import Figure, Options, duration
from methods import StudyError
from methods.faulttree.cutsets import CutSets
from methods.faulttree.diagram import _compile, compile_tree
from methods.faulttree.importance import importance
from methods.faulttree.mef import read_mef
from methods.faulttree.solution import solve

SECONDS = 10
MEGABYTES = 2048
TOLERANCE = 1e-5  # the expected figures have six digits
TURNS = 3
QUICK_SECONDS = 1  # a tree that takes SCRAM longer gets one turn, to keep the run short


class Run(NamedTuple):
    top: float | None
    cut_set_count: int | None
    failure: str | None
    wall: float
    cpu: float
    megabytes: float


def measure(path: Path) -> Run:
    wall, cpu = time.perf_counter(), time.process_time()
    try:
        result = solve(read_mef(path.read_bytes()), {})
    except (OSError, StudyError) as error:
        return Run(None, None, str(error), 0, 0, 0)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(result.top, result.cut_set_count, result.failure, wall, cpu, megabytes)


def calculation_time(path: Path) -> float:
    """From the tree in memory to its probability, importance and count of cut sets."""
    tree = read_mef(path.read_bytes())
    given = {event.id: event.probability or 0.0 for event in tree.events}
    _compile.cache_clear()
    start = time.perf_counter()
    diagram = compile_tree(tree)
    p = [given[id_] for id_ in diagram.events]
    importance(diagram, p, diagram.chances(p)[diagram.top])
    CutSets(diagram).count()
    return time.perf_counter() - start


def scram_time(path: Path) -> float | None:
    """The calculation time at the head of SCRAM's report, or None if a limit stops it first."""
    # Limited by a shell: to do it here needs a fork, which would slow this process's next turn.
    limits = f'ulimit -t {SECONDS}; ulimit -v {MEGABYTES * 1024}; exec scram "$@"'
    options = ["--bdd", "--probability", "true", "--importance", "true", "-l", "1000"]
    with Popen(["sh", "-c", limits, "sh", *options, path], stdout=PIPE, text=True) as scram:
        head = "".join(islice(scram.stdout or (), 100))
        scram.kill()  # the rest lists every cut set
    times = re.findall(r"<(?:products|probability|importance)>([^<]+)</", head)
    return sum(map(float, times)) if times else None


def best_times(path: Path) -> tuple[float, float] | None:
    """Ours and SCRAM's, by the wall clock. They take turns."""
    ours: list[float] = []
    theirs: list[float] = []
    while len(ours) < TURNS and (seconds := scram_time(path)):
        theirs.append(seconds)
        ours.append(calculation_time(path))
        if seconds > QUICK_SECONDS:
            break
    return (min(ours), min(theirs)) if ours else None


def compare(paths: list[Path]) -> Figure:
    work, target = "Fault trees: probability, importance and count of cut sets", "As fast as SCRAM"
    if not shutil.which("scram"):
        return Figure.missing(work, target, "scram is not on the PATH")
    if not (pairs := list(filter(None, map(best_times, paths)))):
        return Figure.missing(work, target, f"SCRAM finished no tree within {SECONDS} s and 2 GB")
    ours, theirs = map(geometric_mean, zip(*pairs, strict=True))
    measured = (
        f"{duration(ours)}; SCRAM {duration(theirs)} (geometric means of the {len(pairs)} trees "
        f"that it finishes; it is faster on {sum(a > b for a, b in pairs)})"
    )
    return Figure(work, measured, target, ours <= theirs)


def verdict(run: Run, expected: dict[str, Any]) -> str:
    if run.failure or run.top is None:
        return f"failed: {run.failure}"
    if not math.isclose(run.top, expected["top"], rel_tol=TOLERANCE):
        return f"the top should be {expected['top']}"
    if run.cut_set_count != expected.get("cut_set_count", run.cut_set_count):
        return f"the count should be {expected['cut_set_count']}"
    if run.wall > SECONDS or run.megabytes > MEGABYTES:
        return f"over {SECONDS} s or {MEGABYTES} MB"
    return "ok"


def figures(options: Options) -> Iterator[Figure]:
    work = "Fault trees: reading, solving and listing cut sets"
    target = f"Right, within {SECONDS} s and 2 GB each"
    if not (folder := options.trees):
        yield Figure.missing(work, target, "name a folder of trees with `--trees`")
        return
    trees = json.loads((folder / "expected.json").read_text("utf-8"))
    passed = {}
    for name, expected in trees.items():
        with ProcessPoolExecutor(1) as pool:
            run = pool.submit(measure, folder / f"{name}.xml").result()
        if (outcome := verdict(run, expected)) == "ok":
            passed[name] = run
        else:
            yield Figure(f"Fault tree {name}", outcome, target, False)
    if passed:
        wall = max(run.wall for run in passed.values())
        megabytes = max(run.megabytes for run in passed.values())
        most = f"at most {duration(wall)} and {megabytes:.0f} MB"
        measured = f"{len(passed)} of {len(trees)} pass, in {most}"
        yield Figure(work, measured, target, len(passed) == len(trees))
        yield compare([folder / f"{name}.xml" for name in passed])
