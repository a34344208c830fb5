"""Set an account's password."""

from argparse import ArgumentParser, Namespace
from getpass import getpass

from config import startup
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the account's address")


def run(arguments: Namespace) -> int:
    startup.prepare()

    from elicitation.errors import Refused
    from elicitation.selectors.accounts import find_account
    from elicitation.services.accounts import change_password

    user = find_account(arguments.email)
    if user is None:
        raise UsageError(f"no account has the address {arguments.email}.")
    try:
        change_password(None, user, _ask_twice())
    except Refused as refusal:
        raise UsageError(str(refusal)) from None
    print(f"The password of {user.email} is changed.")
    return 0


def _ask_twice() -> str:
    try:
        password, again = getpass("New password: "), getpass("Once more: ")
    except EOFError:
        raise UsageError("no password was given.") from None
    if password != again:
        raise UsageError("the two passwords differ.")
    return password
