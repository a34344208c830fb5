"""Set an account's password, which is asked for twice."""

from argparse import ArgumentParser, Namespace

from django.contrib.auth import get_user_model
from django.core.management import CommandError, call_command

from config import startup
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the account's address")


def run(arguments: Namespace) -> int:
    startup.prepare()
    user = get_user_model().objects.filter(email__iexact=arguments.email.strip()).first()
    if user is None:
        raise UsageError(f"no account has the address {arguments.email}.")
    try:
        call_command("changepassword", user.get_username())
    except CommandError as error:
        raise UsageError(str(error)) from None
    except EOFError:
        raise UsageError("no password was given, so it has not changed.") from None
    return 0
