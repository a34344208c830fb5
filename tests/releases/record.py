"""Keep what this version stores and offers, for later versions to be tested against.

Run ``python -m tests.releases.record`` once for a release. Its folder is never changed afterwards.
The study and its people are test data.
"""

import json
import re
import shutil
import tempfile
from importlib import metadata
from pathlib import Path

import methods
from config.cli import COMMANDS
from tests.support.servers import SECRET_KEY, Server

FOLDER = Path(__file__).parent


def fill():
    """Runs inside the installation, where Django is ready."""
    from django.test import override_settings

    from elicitation.models import User
    from tests.elicitation.api.world import World

    with override_settings(ALLOWED_HOSTS=["testserver"]):
        world = World(User.objects.get())
    Path("questionnaire.xlsx").write_bytes(world.workbook)
    return {
        "study": str(world.study.pk),
        "run": str(world.ids["run_id"]),
        "link": world.expert.token,
    }


def figures(result):
    tasks = result["assessments"]["heart"]["tasks"]
    return {id_: task["hep"] for id_, task in tasks.items()} | {"top": result["fault_tree"]["top"]}


def surface(server):
    """The names that programs may rely on."""
    paths = server.request("GET", "/api/v1/schema/").json()["paths"]
    names = {f"methods.{name}" for name in methods.__all__}
    names |= {f"{verb.upper()} {path}" for path, verbs in paths.items() for verb in verbs}
    for command in COMMANDS:
        flags = re.findall(r"(?<![\w-])--?[a-z][\w-]*", server.succeed(command, "--help"))
        names |= {f"hepwise {command} {flag}" for flag in flags}
    return names


def record(server, folder):
    token = server.token()
    facts = server.call(fill)
    server.start()
    run = server.finished_run(facts["run"], token)
    for name, path in {"study.json": "export", "bundle.zip": "bundle"}.items():
        reply = server.api("GET", f"studies/{facts['study']}/{path}/", token)
        (folder / name).write_bytes(reply.content)
    facts |= {"figures": figures(run["result"]), "surface": sorted(surface(server))}
    server.succeed("backup", "backup.zip")
    for name in ("backup.zip", "questionnaire.xlsx"):
        shutil.copyfile(server.folder / name, folder / name)
    (folder / "facts.json").write_text(json.dumps(facts, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    from tests.releases import record as this  # an installation finds ``fill`` by its module's name

    release = FOLDER / metadata.version("hepwise")
    release.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        installation = Server(Path(scratch), SECRET_KEY=SECRET_KEY)
        try:
            this.record(installation, release)
        finally:
            installation.close()
