"""Child processes that a test starts, watches and always stops."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).parents[2]
HEPWISE = (sys.executable, str(ROOT / "manage.py"))
PATIENCE = 60  # seconds; only a failing test waits this long


def eventually(probe, what):
    """The first true value that ``probe()`` gives. ``what`` names it if there is none."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.05)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def user_environment(**variables):
    """This process's environment as a user would have it, with nothing of Hepwise's set."""
    ours = ("DATABASE_URL", "DJANGO_", "EMAIL_", "HEPWISE_", "REDIS_URL", "SECRET_KEY")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return kept | {name: str(value) for name, value in variables.items()}


def run(*command, **options):
    """Run a command to its end, and capture what it prints."""
    defaults = {"capture_output": True, "encoding": "utf-8", "input": "", "timeout": PATIENCE}
    # In a session of its own it has no terminal, so a password prompt reads `input`.
    return subprocess.run(list(map(str, command)), start_new_session=True, **defaults | options)


class Process:
    """A command in a process group of its own, with both its outputs in one file."""

    def __init__(self, command, log_path, **options):
        self._log_path = log_path
        with log_path.open("wb") as log:
            self.popen = subprocess.Popen(
                list(map(str, command)),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **options,
            )

    @property
    def log(self):
        return self._log_path.read_text(errors="replace")

    def wait_for_output(self, text):
        def printed():
            ended = self.popen.poll() is not None
            found = text in self.log
            assert found or not ended, f"{self.popen.args} ended early:\n{self.log}"
            return found

        eventually(printed, f"{text!r} in {self._log_path}")

    def interrupt(self):
        """Press Ctrl+C, which signals the whole group, and give the exit status."""
        os.killpg(self.popen.pid, signal.SIGINT)
        return self.popen.wait(PATIENCE)

    def stop(self, with_signal=signal.SIGTERM):
        """Signal the first process alone, as a service manager does, and give its exit status."""
        self.popen.send_signal(with_signal)
        return self.popen.wait(PATIENCE)

    def freeze(self):
        """Halt the whole group where it is, as a machine that hangs would."""
        os.killpg(self.popen.pid, signal.SIGSTOP)

    def thaw(self):
        os.killpg(self.popen.pid, signal.SIGCONT)

    def kill(self):
        """End the whole group at once, as a power cut would."""
        if self.popen.poll() is None:
            with suppress(ProcessLookupError):
                os.killpg(self.popen.pid, signal.SIGKILL)
            self.popen.wait(PATIENCE)
