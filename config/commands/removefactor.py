"""Remove an account's lost second factor, so that its password alone signs it in."""

from argparse import ArgumentParser, Namespace

from config import startup
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the account's address")


def run(arguments: Namespace) -> int:
    startup.prepare()

    from elicitation.errors import Refused
    from elicitation.selectors.accounts import find_account
    from elicitation.services.second_factor import remove_factor

    user = find_account(arguments.email)
    if user is None:
        raise UsageError(f"no account has the address {arguments.email}.")
    try:
        remove_factor(None, user)
    except Refused as refusal:
        raise UsageError(str(refusal)) from None
    print(f"The second factor of {user.email} is removed.")
    return 0
