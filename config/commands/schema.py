"""Print the JSON Schema of the study document or the result document."""

import json
from argparse import ArgumentParser, Namespace

from methods.files import json_schema


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("document", choices=["study", "result"])


def run(arguments: Namespace) -> int:
    print(json.dumps(json_schema(arguments.document), indent=2))
    return 0
