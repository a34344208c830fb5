"""Compute a study file, and print a table or the result document."""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import methods
from config import inputs, summary
from methods.files import write_result


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("study", type=Path, metavar="STUDY.json", help="a study document")
    parser.add_argument(
        "--json", action="store_true", help="print the result document, with all its working"
    )


def run(arguments: Namespace) -> int:
    study = inputs.read_study(arguments.study)
    result = methods.evaluate(study)
    if arguments.json:  # JSON is UTF-8, whatever the console's encoding
        sys.stdout.buffer.write(write_result(result).encode())
    else:
        width = shutil.get_terminal_size(fallback=(100, 24)).columns
        print(summary.render(study, result, width=min(max(width, 60), 120)))
    return 0
