import io
import os
import re
import subprocess
import sys
from html import escape

import pytest
from django.urls import reverse
from pypdf import PdfReader

import examples
from elicitation.services import analyses, reviews, runs, studies
from reports import stored
from reports.document import Picture
from reports.formats import FORMATS
from tests.reports.samples import (
    HOSTILE,
    crowded_report,
    example_report,
    full_report,
    hostile_report,
)
from tests.support.browser import assert_accessible
from tests.support.studies import member


def html(report):
    return FORMATS["html"].render(report).content.decode()


def assert_self_contained(text):
    ids = re.findall(r'<[^<>]* id="([^"]+)"', text)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'<[^<>]* (?:href|src)="([^"]*)"', text)) <= {f"#{id_}" for id_ in ids}
    assert not re.search(r"<script|<link|@import|url\((?!#)", text)


@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_is_one_file_whose_links_all_lead_within_it(name):
    report = example_report(name)
    text = html(report)
    assert_self_contained(text)
    assert escape(report.stamp) in text
    assert text.count("<figure") == sum(isinstance(block, Picture) for block in report.walk())


def test_users_text_stays_text():
    text = html(hostile_report())
    assert_self_contained(text)
    assert f"<title>{escape(HOSTILE)}" in text
    assert "<i>" not in text
    assert "<label>" not in text


def test_a_mark_has_a_tooltip_and_leads_to_the_working_in_its_own_assessment():
    shares = []
    text = FORMATS["html"].render(full_report(), shares.append).content.decode()
    chart = text.partition('<figure id="ranking-2">')[2].partition("</figure>")[0]
    assert re.search(r'<a href="#working-2-task-3"[^>]*><title>2 Connect the hose', chart)
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_a_file_needs_no_settings_and_no_data_folder(tmp_path):
    program = (
        "from tests.reports.samples import example_report; from reports.formats import FORMATS;"
        "print(b'8.64E-03' in FORMATS['html'].render(example_report('single-task')).content)"
    )
    env = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    env["HEPWISE_DATA_DIR"] = str(tmp_path / "data")
    done = subprocess.run([sys.executable, "-c", program], env=env, capture_output=True, text=True)
    assert done.stdout == "True\n", done.stderr
    assert not (tmp_path / "data").exists()


def test_the_file_is_accessible_and_fits_a_phone(new_page, tmp_path):
    (file := tmp_path / "report.html").write_text(html(full_report()), "utf-8")
    page = new_page(width=360)
    page.goto(file.as_uri())
    assert_accessible(page)


def test_the_fullest_managers_page_prints_on_one_sheet(new_page, tmp_path):
    (file := tmp_path / "report.html").write_text(html(crowded_report()), "utf-8")
    page = new_page()
    page.goto(file.as_uri())
    printed = page.pdf(prefer_css_page_size=True, page_ranges="1")
    assert "Hepwise" in PdfReader(io.BytesIO(printed)).pages[0].extract_text()  # in its last line


@pytest.fixture
def run(owner):
    run = studies.import_study(owner, examples.load("ship-navigation")).runs.latest("number")
    runs.compute(run.pk)
    run.refresh_from_db()
    return run


def address(run):
    return reverse("reports:read", args=[run.study.pk, run.number])


def test_the_web_page_holds_the_working_and_offers_each_chart(analyst_client, run):
    text = analyst_client.get(address(run)).text
    assert 'id="working-1-task-7-pooled-matrix"' in text
    assert reverse("reports:picture", args=[run.study.pk, run.number, "ranking-1", "png"]) in text
    assert not re.search(r"<style|<[^<>]* style=", text)


def captions(text):
    return re.findall(r"<h[23]><span>.*?</h|<span>(?:Table|Figure) \d+\.</span>.*?</b>", text)


def test_a_long_report_is_read_by_chapters_that_keep_their_numbers(
    analyst_client, run, monkeypatch
):
    whole = captions(analyst_client.get(address(run)).text)
    monkeypatch.setattr(stored, "_WHOLE_UP_TO", 10)
    stored._report.cache_clear()
    pages = [analyst_client.get(address(run)).text]
    assert "<figure" not in pages[0]
    url = re.search(r'id="contents".*?href="(.*?)#', pages[0], re.DOTALL)
    while url:
        pages.append(analyst_client.get(url[1]).text)
        assert f'href="{url[1]}#' in pages[0]
        assert f'href="{address(run)}#contents"' in pages[-1]
        url = re.search(r'href="([^"#]*)#[^"]*" rel="next"', pages[-1])
    body = captions("".join(pages[:-1]))
    assert body == whole[: len(body)]
    assert "Appendix" in whole[len(body)]
    task = reverse("results:task", args=[run.study.pk, run.number])
    assert f'<a href="{task}?assessment=sohra&amp;task=1.5">' in pages[-1]
    assert "working-1-task-" not in pages[-1]
    assert analyst_client.get(address(run) + "epilogue/").status_code == 404


def test_a_report_that_was_read_follows_later_reviews_analyses_and_names(analyst_client, run):
    before = analyst_client.get(address(run)).text
    analyses.compute(run.analysis.pk)
    analysed = analyst_client.get(address(run)).text
    reviews.review_run(member(run.study, "reviewer"), run, approved=True, comment="All is well.")
    approved = analyst_client.get(address(run)).text
    run.study.experts.update(name="Ada Example")
    named = analyst_client.get(address(run)).text
    assert 'id="uncertainty"' in analysed
    assert 'id="uncertainty"' not in before
    assert "All is well." in approved
    assert "Ada Example" in named
    assert "Ada Example" not in approved


def test_a_stranger_and_a_run_without_a_result_get_no_page(client, owner, stranger, run, study):
    client.force_login(stranger)
    assert client.get(address(run)).status_code == 404
    client.force_login(owner)
    assert client.get(address(study.runs.latest("number"))).status_code == 404
