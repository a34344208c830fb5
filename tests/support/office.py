"""LibreOffice, to open files as their readers will."""

import shutil
import subprocess

import pytest


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Opens bytes as a file with one ending, and saves it with another."""
    if not (program := shutil.which("soffice")):
        pytest.skip("needs LibreOffice: put soffice on the PATH")
    profile = tmp_path_factory.mktemp("libreoffice")

    def convert(content, ending, to):
        source = tmp_path_factory.mktemp("converted") / f"file.{ending}"
        source.write_bytes(content)
        folder = source.parent / "out"
        command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless"]
        command += ["--convert-to", to, "--outdir", folder, source]
        subprocess.run(command, check=True, capture_output=True, timeout=300)
        return (folder / f"file.{to.partition(':')[0]}").read_bytes()

    return convert
