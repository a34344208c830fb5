"""Time and peak memory of whole processes that compute a study and write its report.

Each figure covers starting Python, reading the study file, the arithmetic and the rendering.
The large study is simulated. Needs a POSIX system.
"""

import json
import os
import random
import subprocess
import sys
import time
from argparse import ArgumentParser
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import examples

EXPERTS = [f"E{number}" for number in range(1, 11)]
EPCS = ["EPC2", "EPC10", "EPC15", "EPC17", "EPC22"]
MEGABYTES = 1024


def simulated_study(count: int) -> dict[str, Any]:
    """Tasks in phases of 25. Ten experts compare the three conditions of each in pairs."""
    dice = random.Random(1)
    rule = {"structure": "serial", "dependency": "high"}
    tasks = [{"id": "0", "title": "Transfer fuel", **rule}]
    judgements = []
    for phase, step in (divmod(number, 25) for number in range(count)):
        parent, task = str(phase + 1), f"{phase + 1}.{step + 1}"
        if step == 0:
            tasks.append({"id": parent, "title": f"Phase {parent}", "parent": "0", **rule})
        tasks.append({"id": task, "title": f"Check valve {step + 1}", "parent": parent})
        epcs = sorted(dice.sample(EPCS, 3), key=EPCS.index)
        answers: list[tuple[str, str, Any]] = [("gtt", "panel", "G"), ("epcs", "panel", epcs)]
        for expert in EXPERTS:
            pairs = combinations(epcs, 2)
            compared = [{"more": a, "less": b, "times": dice.choice((1, 2, 3))} for a, b in pairs]
            answers.append(("pairwise", expert, compared))
        judgements += [
            {"assessment": "heart", "task": task, "question": question, "by": by, "answer": answer}
            for question, by, answer in answers
        ]
    return {
        "format": "hepwise-study/1",
        "title": f"A simulated study of {count:,} tasks",
        "experts": [{"id": id_, "simulated": True} for id_ in EXPERTS],
        "tasks": tasks,
        "assessments": [{"id": "heart", "title": "HEART", "method": "heart", "apoa": "ahp"}],
        "judgements": judgements,
    }


def measure(study: Path, ending: str, seconds: float) -> bool:
    """Prints a line, and says whether the report was made within its limits."""
    file = study.with_suffix(f".{ending}")
    start = time.perf_counter()
    command: list[str | Path] = [
        Path(sys.executable).with_name("hepwise"),
        "report",
        study,
        "-o",
        file,
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, used = os.wait4(process.pid, 0)
    wall, cpu = time.perf_counter() - start, used.ru_utime + used.ru_stime
    megabytes = used.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    faults = {
        "failed": status,
        f"over {seconds} s": wall >= seconds,
        "over 1 GB": megabytes >= MEGABYTES,
    }
    verdict = ", ".join(fault for fault, applies in faults.items() if applies) or "within limits"
    print(f"{file.name:<22}{wall:8.1f}{cpu:8.1f}{megabytes:9.0f}  {verdict}", flush=True)
    return not any(faults.values())


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=1000)
    parser.add_argument("--formats", nargs="+", default=["pdf", "docx"], metavar="ENDING")
    options = parser.parse_args()
    studies = [
        ("lng-bunkering", examples.load("lng-bunkering").model_dump_json(exclude_unset=True), 5),
        (f"{options.tasks}-tasks", json.dumps(simulated_study(options.tasks)), 60),
    ]
    print(f"{'report':<22}{'wall s':>8}{'CPU s':>8}{'peak MB':>9}")
    passed = []
    with TemporaryDirectory() as folder:
        for name, document, seconds in studies:
            study = Path(folder, f"{name}.json")
            study.write_text(document, encoding="utf-8")
            passed += [measure(study, ending, seconds) for ending in options.formats]
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())
