"""The schema, the page that shows it, and the manual's own script."""

import re
import sys
from pathlib import Path

from drf_spectacular.drainage import GENERATOR_STATS, reset_generator_stats
from drf_spectacular.validation import validate_schema
from playwright.sync_api import expect

from elicitation.api.manual import openapi_schema
from reports.api.reports import NewReport
from reports.formats import FORMATS
from tests.elicitation.api.world import operations
from tests.support import processes

MANUAL = (Path(__file__).parents[3] / "docs/reference/api.md").read_text(encoding="utf-8")


def test_the_schema_is_valid_and_raises_no_warning(client):
    reset_generator_stats()
    openapi_schema.cache_clear()
    schema = client.get("/api/v1/schema/").json()
    assert not GENERATOR_STATS
    validate_schema(schema)
    assert all(operation.described["summary"] for operation in operations())
    assert NewReport.model_json_schema()["properties"]["format"]["enum"] == [*FORMATS]


def test_the_manual_lists_exactly_the_routes_that_exist():
    listed, base = set(), ""
    for first, second in re.findall(r"^\| (.+?) \| (Methods|[A-Z, ]+) \|", MANUAL, re.MULTILINE):
        paths = re.findall("`(.+?)`", first) or [""]
        if second == "Methods":
            [base] = paths
        else:
            listed |= {(method, base + path) for path in paths for method in second.split(", ")}
    paths = ((each.method, each.path.removeprefix("/api/v1/")) for each in operations())
    assert listed == {(method, re.sub(r"\{\w+\}", "{id}", path)) for method, path in paths}


def test_the_script_runs_a_whole_study(server, tmp_path):
    script = re.search(r"## A whole study.*?```python\n(.*?)```", MANUAL, re.DOTALL)[1]
    (tmp_path / "study.py").write_text(script, encoding="utf-8")
    bare_python = [sys.executable, "-I", "-S"]
    done = processes.run(*bare_python, "study.py", server.url, server.token(), cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "HEP 8.00E-02\n"), done.stderr
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert server.run("verify", tmp_path / "bundle.zip").returncode == 0


def test_the_docs_work_offline_under_the_strict_policy(server, new_page):
    page, asked = new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{server.url}/api/v1/docs/")
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.get_by_role("textbox").first.fill(server.token())
    page.get_by_role("button", name="Apply credentials").first.click()
    page.get_by_role("button", name="Close").first.click()
    page.get_by_text("Start a study that has only a top task").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table tbody .response-col_status")).to_have_text("201")
    assert all(url.startswith(server.url) for url in asked)
