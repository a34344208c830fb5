"""The wheel holds everything that the product needs, away from the checkout."""

import gzip
import re
import site
import sys
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

from tests.examples.expected import assert_matches
from tests.support.processes import ROOT, run


def check(*command):
    done = run(*command)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.fixture
def venv(tmp_path):
    """A new environment with the wheel installed. It borrows its dependencies, to stay offline."""
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    folder = tmp_path / "venv"
    python = folder / "bin" / "python"
    check(sys.executable, "-m", "venv", "--without-pip", folder)
    install = "pip", "install", "--no-cache", "--no-deps", "--offline", "--python", python
    check(sys.executable, "-m", "uv", *install, wheel)
    # Python does not read the .pth files of a folder added this way, so the checkout stays out.
    packages = Path(check(python, "-c", "import site; print(site.getsitepackages()[0])"))
    (packages / "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    return folder


def test_it_serves_pages_styles_and_results_without_writing_to_itself(venv, new_installation):
    installed = set(venv.rglob("*"))
    server = new_installation(program=[venv / "bin" / "hepwise"], PYTHONDONTWRITEBYTECODE=1)
    server.start()
    assert server.request("GET", "/healthz").status_code == 200

    page = server.request("GET", server.setup_link.removeprefix(server.url))
    assets = re.findall(r'"(/static/[^"]+)"', page.text)
    for path in assets:
        assert "immutable" in server.request("GET", path).headers["Cache-Control"], path
    style_sheet = next(path for path in assets if path.endswith(".css"))
    compressed = server.request("GET", style_sheet, headers={"Accept-Encoding": "gzip"})
    assert b"{" in gzip.decompress(compressed.content)

    script = "import examples, methods; print(methods.write_study(examples.load('lng-bunkering')))"
    study = server.run("shell", "--verbosity", 0, "--command", script).stdout
    token = server.token()
    run_id = server.request_run(server.import_study(study, token), token)
    assert_matches(server.finished_run(run_id, token)["result"], "lng-bunkering")
    assert set(venv.rglob("*")) == installed
