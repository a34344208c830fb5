"""Report files from real processes: the command, the embedded worker and a forked one."""

import io

import pytest
from pypdf import PdfReader

import examples
import methods
from reports.formats import FORMATS
from tests.support.analyst import AnalystPages

STARTS = {"pdf": b"%PDF", "docx": b"PK", "xlsx": b"PK", "html": b"<!doctype", "csv": b"assessment"}


def is_a(ending, content):
    return content.removeprefix("\ufeff".encode()).lower().startswith(STARTS[ending].lower())


@pytest.fixture
def study_file(tmp_path):
    path = tmp_path / "study.json"
    path.write_text(methods.write_study(examples.load("single-task")), encoding="utf-8")
    return path


@pytest.mark.parametrize("ending", FORMATS)
def test_the_command_writes_each_format(new_installation, study_file, ending):
    output = study_file.with_name(f"Report.{ending.upper()}")
    installation = new_installation()
    finished = installation.run("report", study_file, "-o", output)
    assert (finished.returncode, finished.stderr) == (0, "")
    assert is_a(ending, output.read_bytes())
    assert not installation.data_dir.exists()


@pytest.mark.parametrize(("name", "cause"), [("r.txt", "must end in"), ("no/r.csv", "No such")])
def test_the_command_names_a_bad_output(new_installation, study_file, name, cause):
    finished = new_installation().run("report", study_file, "-o", study_file.parent / name)
    assert finished.returncode == 2
    assert cause in finished.stderr


@pytest.mark.parametrize("mode", ["embedded", "company"])
def test_a_worker_makes_each_format(start_server, new_page, mode):
    analyst = AnalystPages(new_page(), start_server(mode)).set_up()
    analyst.press("Open example: One routine task")
    analyst.page.wait_for_selector("#finding")
    page, files = analyst.section("Reports").page, {}
    for ending, kind in FORMATS.items():
        with page.expect_navigation():
            page.locator(f"button[value={ending}]").click()
        with page.expect_download(timeout=120_000) as download:
            page.get_by_role("link", name=f"Download {kind.label}").click(timeout=120_000)
        files[ending] = download.value.path().read_bytes()
        assert is_a(ending, files[ending])
    assert "8.64E-03" in PdfReader(io.BytesIO(files["pdf"])).pages[0].extract_text()
