"""Solve a fault tree in an Open-PSA file, and print a summary or the result."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from config import inputs, summary
from config.errors import UsageError
from methods import StudyError, limits
from methods.faulttree.mef import read_mef
from methods.faulttree.solution import solve


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("tree", type=Path, metavar="TREE.xml", help="an Open-PSA MEF file")
    parser.add_argument(
        "--json", action="store_true", help="print the fault_tree part of a result document"
    )


def run(arguments: Namespace) -> int:
    path = arguments.tree
    try:
        tree = read_mef(inputs.read_bytes(path, limits.TREE_FILE_BYTES))
    except StudyError as error:
        problems = "".join(f"\n  {problem}" for problem in error.problems)
        raise UsageError(f"{path} cannot be read as a fault tree:{problems}") from None
    result = solve(tree, {})
    if result.top is None:
        raise UsageError(f"{path}: {result.failure}")
    if arguments.json:  # JSON is UTF-8, whatever the console's encoding
        sys.stdout.buffer.write(f"{result.model_dump_json(indent=2)}\n".encode())
    else:
        print(summary.render_fault_tree(tree, result, summary.console_width()))
    if result.failure:  # the top probability was still worth printing
        raise UsageError(f"{path}: {result.failure}")
    return 0
