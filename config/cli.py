"""The ``hepwise`` command: those in ``config.commands``, and behind them Django's own."""

import argparse
import io
import os
import pkgutil
import sys
from importlib import import_module, metadata

from config import commands
from config.errors import UsageError

COMMANDS = [module.name for module in pkgutil.iter_modules(commands.__path__)]


def main() -> int:
    # The matrices are small, so numpy's further threads would only spin and take a core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console may lack some letter of a title
    try:
        status = _dispatch(sys.argv[1:])
        sys.stdout.flush()
    except UsageError as error:
        print(f"hepwise: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        # The reader has seen enough, as with `| head`. Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        if error.filename is None:
            raise
        print(f"hepwise: {error.filename}: {error.strerror}.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def _dispatch(words: list[str]) -> int:
    match words:
        case [] | ["help"]:
            return _run_own(["--help"], COMMANDS)
        case ["help", name]:
            return _dispatch([name, "--help"])
        case ["createsuperuser", *_]:
            raise UsageError("`hepwise serve` prints a link that creates the first administrator.")
        case [name, *_] if name in COMMANDS:
            return _run_own(words, [name])
        case [option, *_] if option.startswith("-"):
            return _run_own(words, COMMANDS)
        case _:
            return _run_djangos(words)


def _run_own(words: list[str], names: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="hepwise",
        description="Expert elicitation for human reliability analysis.",
        epilog="`hepwise serve` is the place to start. `hepwise COMMAND --help` tells more. "
        "Django's commands, such as check and migrate, work too.",
    )
    parser.add_argument("--version", action="version", version=metadata.version("hepwise"))
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in names:
        module = import_module(f"{commands.__name__}.{name}")
        description = module.__doc__ or ""
        subparser = subparsers.add_parser(
            name, help=description.partition("\n")[0], description=description
        )
        subparser.set_defaults(run=module.run)
        module.add_arguments(subparser)
    arguments = parser.parse_args(words)
    status: int = arguments.run(arguments)
    return status


def _run_djangos(words: list[str]) -> int:
    from django.core import management

    from config import startup

    startup.load_django()
    if words[0] not in management.get_commands():
        raise UsageError(f"there is no command {words[0]!r}. Choose from {', '.join(COMMANDS)}.")
    with startup.database():
        management.execute_from_command_line(["hepwise", *words])
    return 0
