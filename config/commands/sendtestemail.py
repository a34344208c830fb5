"""Send a mail at once, to try EMAIL_URL and EMAIL_FROM."""

from argparse import ArgumentParser, Namespace

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import send_mail
from django.core.validators import validate_email

from config import startup
from config.errors import UsageError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the address to send it to")


def run(arguments: Namespace) -> int:
    startup.load_django()
    if not settings.MAIL_ENABLED:
        raise UsageError("EMAIL_URL is not set, so Hepwise sends no mail.")
    server = f"{settings.EMAIL_HOST}, port {settings.EMAIL_PORT}"
    try:
        validate_email(arguments.email)
        send_mail("A test from Hepwise", "Hepwise can send mail.\n", None, [arguments.email])
    except ValidationError:
        raise UsageError(f"{arguments.email!r} is not an email address.") from None
    except (OSError, UnicodeError) as error:  # what a mail server refuses is an OSError too
        raise UsageError(f"cannot send mail through {server}, of EMAIL_URL: {error}") from None
    print(f"The mail server at {server} took a mail from {settings.DEFAULT_FROM_EMAIL}.")
    return 0
