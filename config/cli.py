"""The ``hepwise`` command."""

import os


def main() -> int:
    from django.core.management import execute_from_command_line

    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    execute_from_command_line()
    return 0
