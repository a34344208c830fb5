"""Print a new API token, creating the analyst if need be."""

from argparse import ArgumentParser, Namespace

from config import startup
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the analyst's address")


def run(arguments: Namespace) -> int:
    startup.prepare()

    from elicitation.errors import Refused
    from elicitation.services.accounts import create_token

    try:
        print(create_token(arguments.email))
    except Refused as refusal:
        raise UsageError(str(refusal)) from None
    return 0
