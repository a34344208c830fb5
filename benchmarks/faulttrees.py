"""Solve every fault tree in a folder, and check its figures, time and memory.

The folder holds NAME.xml files and expected.json, which gives each NAME a "top" and, if known, a
"cut_set_count". Each tree is read and solved in a fresh process. Needs a POSIX system.
"""

import json
import math
import re
import resource
import shutil
import subprocess
import sys
import time
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path
from statistics import geometric_mean
from threading import Timer
from typing import Any, NamedTuple

from methods import StudyError
from methods.faulttree.cutsets import CutSets
from methods.faulttree.diagram import compile_tree
from methods.faulttree.importance import importance
from methods.faulttree.mef import read_mef
from methods.faulttree.solution import solve

SECONDS = 10
MEGABYTES = 2048
TOLERANCE = 1e-5  # the expected figures have six digits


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
    """Probability, importance and the count of cut sets, without reading or listing."""
    tree = read_mef(path.read_bytes())
    given = {event.id: event.probability or 0.0 for event in tree.events}
    start = time.perf_counter()
    diagram = compile_tree(tree)
    p = [given[id_] for id_ in diagram.events]
    importance(diagram, p, diagram.chances(p)[diagram.top])
    CutSets(diagram).count()
    return time.perf_counter() - start


def scram_time(path: Path) -> float | None:
    """The calculation time at the head of SCRAM's report, or None if that comes too late."""
    command = ["scram", "--bdd", "--probability", "true", "--importance", "true", "-l", "1000"]
    with subprocess.Popen([*command, str(path)], stdout=subprocess.PIPE, text=True) as scram:
        (timer := Timer(SECONDS, scram.kill)).start()
        head = "".join(islice(scram.stdout or (), 100))
        timer.cancel()
        scram.kill()
    times = re.findall(r"<(?:products|probability|importance)>([^<]+)</", head)
    return sum(map(float, times)) if times else None


def compare(paths: list[Path]) -> None:
    print(f"\n{'Tree':12}{'Hepwise s':>12}{'SCRAM s':>12}")
    pairs = []
    for path in paths:
        if theirs := scram_time(path):
            with ProcessPoolExecutor(1) as pool:
                pairs.append((ours := pool.submit(calculation_time, path).result(), theirs))
            print(f"{path.stem:12}{ours:12.4f}{theirs:12.4f}", flush=True)
    print(f"SCRAM finished {len(pairs)} of {len(paths)} within {SECONDS} s each.")
    if pairs:
        ours, theirs = map(geometric_mean, zip(*pairs, strict=True))
        print(f"On those, the geometric mean is {ours:.4f} s, and {theirs:.4f} s for SCRAM.")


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


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--scram", action="store_true", help="then compare speed with SCRAM")
    arguments = parser.parse_args()
    folder = arguments.folder
    if arguments.scram and not shutil.which("scram"):
        parser.error("scram is not on the PATH")
    try:
        trees = json.loads((folder / "expected.json").read_text("utf-8"))
    except (OSError, ValueError) as error:
        parser.error(f"cannot read {folder / 'expected.json'}: {error}")
    print(f"{'Tree':12}{'Top':>12}{'Cut sets':>18}{'Wall s':>9}{'CPU s':>9}{'MB':>6}")
    passed = {}
    for name, expected in trees.items():
        with ProcessPoolExecutor(1) as pool:
            run = pool.submit(measure, folder / f"{name}.xml").result()
        if (outcome := verdict(run, expected)) == "ok":
            passed[name] = run
        figures = "" if run.failure else f"{run.top:12.5E}{run.cut_set_count:18,}"
        cost = f"{run.wall:9.3f}{run.cpu:9.3f}{run.megabytes:6.0f}"
        print(f"{name:12}{figures:30}{cost}  {outcome}", flush=True)
    print(f"{len(passed)} of {len(trees)} pass.")
    if passed:
        wall = geometric_mean(run.wall for run in passed.values())
        cpu = geometric_mean(run.cpu for run in passed.values())
        print(f"Their geometric mean is {wall:.3f} s, or {cpu:.3f} s of CPU time.")
    if arguments.scram:
        compare([folder / f"{name}.xml" for name in passed])
    return int(len(passed) < len(trees))


if __name__ == "__main__":
    sys.exit(main())
