"""Write the report of a study file as HTML, PDF, Word, Excel or CSV."""

import gc
import hashlib
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import methods
from config import inputs
from config.errors import UsageError
from methods.uncertainty.analysis import analyse
from reports.compose import compose
from reports.document import Provenance
from reports.formats import FORMATS
from reports.subject import Subject

_ENDINGS = ", ".join(f".{ending}" for ending in FORMATS)
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # a long report makes millions, and keeps most to the end


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("study", type=Path, metavar="STUDY.json", help="a study document")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help=f"ending in {_ENDINGS}"
    )


def run(arguments: Namespace) -> int:
    output: Path = arguments.output
    if (chosen := FORMATS.get(output.suffix.lower().removeprefix("."))) is None:
        raise UsageError(f"{output}: The name must end in one of {_ENDINGS}.")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    study = inputs.read_study(arguments.study)
    result = methods.evaluate(study)
    result = result.model_copy(update={"uncertainty": analyse(study, result)})
    input_hash = hashlib.sha256(methods.write_study(study).encode()).hexdigest()
    rendered = chosen.render(compose(Subject(study, result), Provenance(input_hash)))
    try:
        output.write_bytes(rendered.content)
    except OSError as error:
        raise UsageError(f"{output}: {error.strerror}.") from None
    for warning in rendered.warnings:
        print(f"hepwise: warning: {warning}", file=sys.stderr)
    return 0
