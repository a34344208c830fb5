"""Compute a study file, and print a table or the result document."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from pydantic import ValidationError

import methods
from config import inputs, summary
from config.errors import UsageError
from methods.files import write_result
from methods.uncertainty.analysis import analyse
from methods.uncertainty.model import Sampling


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("study", type=Path, metavar="STUDY.json", help="a study document")
    parser.add_argument(
        "--json", action="store_true", help="print the result document, with all its working"
    )
    parser.add_argument(
        "--uncertainty", action="store_true", help="add intervals and each expert's influence"
    )
    parser.add_argument("--samples", type=int, metavar="N", help="in place of the study's number")
    parser.add_argument("--seed", type=int, metavar="N", help="in place of the study's seed")


def run(arguments: Namespace) -> int:
    study = inputs.read_study(arguments.study)
    sampling = _sampling(study, arguments)
    result = methods.evaluate(study)
    if arguments.uncertainty:
        result = result.model_copy(update={"uncertainty": analyse(study, result, sampling)})
    if arguments.json:  # JSON is UTF-8, whatever the console's encoding
        sys.stdout.buffer.write(write_result(result).encode())
    else:
        print(summary.render(study, result, summary.console_width()))
    return 0


def _sampling(study: methods.Study, arguments: Namespace) -> Sampling:
    options = vars(arguments)
    given = {name: options[name] for name in Sampling.model_fields if options[name] is not None}
    if given and not arguments.uncertainty:
        raise UsageError(f"--{next(iter(given))} applies only with --uncertainty.")
    try:
        return Sampling.model_validate(dict(study.sampling) | given)
    except ValidationError as invalid:
        error = invalid.errors()[0]
        raise UsageError(f"--{error['loc'][0]}: {error['msg']}.") from None
