"""The services of docker-compose.yml as plain processes, where there is no Docker engine.

Commands, settings and health checks are the file's own. Only what containers provide is replaced:
host names and ports become free ports on loopback, and /data a folder for each service.
"""

import os
import re
import shlex
import sys
from pathlib import Path

import yaml

from tests.support.processes import ROOT, free_port, run

_VARIABLE = re.compile(r"\$\{(\w+)(?::([-?])([^}]*))?\}")


def example_settings():
    """The variables that .env.example sets."""
    words = shlex.split((ROOT / ".env.example").read_text(), comments=True)
    return dict(word.split("=", 1) for word in words)


def read_services(settings):
    """The services, with variables filled in as Compose does it."""

    def value(match):
        name, kind, otherwise = match.groups()
        assert settings.get(name) or kind != "?", f"{name}: {otherwise}"
        return str(settings.get(name) or otherwise or "")

    def filled(node):
        if isinstance(node, dict):
            return {key: filled(each) for key, each in node.items()}
        if isinstance(node, list):
            return [filled(each) for each in node]
        return _VARIABLE.sub(value, node) if isinstance(node, str) else node

    return filled(yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"])


class Container:
    """One of the application's services. ``addresses`` maps each host:port to its stand-in."""

    def __init__(self, service, addresses, new_installation):
        self._service, self.port = service, free_port()
        path = os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()])
        self.server = new_installation(PATH=path)
        self.server.url = f"http://127.0.0.1:{self.port}"
        self._stand_ins = addresses | {
            "0.0.0.0": "127.0.0.1",
            "8000": str(self.port),
            "/data": str(self.server.data_dir),
        }
        self.server.env |= {name: self._here(text) for name, text in service["environment"].items()}

    def start(self):
        program, *arguments = map(self._here, self._service["command"])
        assert program == "hepwise"
        self.process = self.server.spawn(*arguments)

    def is_healthy(self):
        kind, *words = map(self._here, self._service["healthcheck"]["test"])
        command = {"CMD": words, "CMD-SHELL": ["sh", "-c", *words]}[kind]
        return run(*command, env=self.server.env).returncode == 0

    def _here(self, text):
        known = "|".join(map(re.escape, self._stand_ins))
        return re.sub(rf"(?<!\d)({known})(?!\d)", lambda match: self._stand_ins[match[0]], text)
