import re
import shutil
import subprocess
from dataclasses import replace
from io import BytesIO

import pytest
import typst
from pypdf import PdfReader

import examples
from reports.document import Bullets, Facts, Paragraph, Section
from reports.formats import FORMATS, pdf
from reports.formats.paged import MARGIN, PAGE_HEIGHT, PAGE_WIDTH, fonts, text
from tests.reports import samples
from tests.reports.formats.pages import (
    LONG_WORD,
    assert_nothing_is_lost,
    page_texts,
    picture_of,
    report_of,
    squeezed,
    straining_report,
    table_of,
)

render = FORMATS["pdf"].render


@pytest.fixture
def no_system_fonts(monkeypatch):
    ours = typst.Fonts(include_system_fonts=False, font_paths=[text.FOLDER])
    monkeypatch.setattr(fonts, "available", lambda: ours)


def bookmarks(reader, outline):
    for entry in outline:
        if isinstance(entry, list):
            yield from bookmarks(reader, entry)
        else:
            yield entry.title, reader.get_destination_page_number(entry)


@pytest.mark.usefixtures("no_system_fonts")
@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_has_a_managers_page_and_every_page_is_stamped(name):
    report = samples.example_report(name)
    rendered = render(report)
    pages = page_texts(rendered.content)
    assert rendered.warnings == []
    assert squeezed(report.title) in squeezed(pages[0])
    assert "No reviewer has approved" in pages[0]
    assert "Contents" in pages[1]
    for number, page in enumerate(pages, 1):
        assert report.stamp in page
        assert f"Page {number} of {len(pages)}" in page
        assert number == 1 or "PROVISIONAL" in page


def test_markup_and_other_scripts_stay_text(no_system_fonts):
    report = samples.hostile_report()
    rendered = render(report)
    reader = PdfReader(BytesIO(rendered.content))
    assert rendered.warnings == []
    assert reader.metadata.title == report.title
    assert squeezed(reader.pages[0].extract_text()).count(squeezed(samples.HOSTILE)) >= 2


def test_a_summary_that_is_too_long_is_set_smaller_on_its_one_page():
    summary = [Bullets([f"Point {number}." for number in range(55)])]
    pages = page_texts(render(report_of(Paragraph("Text"), summary=summary)).content)
    assert "Point 54." in pages[0]
    assert "Contents" in pages[1]


def test_wide_and_tall_tables_lose_nothing_and_repeat_their_headers():
    assert_nothing_is_lost(page_texts(render(straining_report()).content))


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler's pdftotext")
def test_no_word_leaves_the_margins():
    content = render(straining_report()).content
    command = ["pdftotext", "-bbox", "-", "-"]
    boxes = subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) <= PAGE_WIDTH - MARGIN + 1
    assert max(map(float, re.findall(r'yMax="([\d.]+)"', boxes))) <= PAGE_HEIGHT - 20
    assert squeezed("".join(page_texts(content))).count(LONG_WORD) == 3


def test_a_chart_is_drawn_as_vectors_and_names_its_table():
    content = render(report_of(picture_of("Stress"), table_of(2, 2))).content
    page = PdfReader(BytesIO(content)).pages[-1]
    assert not page.images
    for words in "Stress", "Figure 1. A chart", "The figures are in Table 1.", "Table 1. Figures":
        assert squeezed(words) in squeezed(page.extract_text())


@pytest.mark.parametrize("block", [Paragraph("Valve 弁"), picture_of("Valve 弁")])
def test_a_script_with_no_font_is_named_in_a_warning(no_system_fonts, block):
    (warning,) = render(report_of(block, Paragraph("∏ Σ × − ∞ λ ≤ ⊕ ₁₀"))).warnings
    assert re.findall(r"\S \(U\+\w+\)", warning) == ["弁 (U+5F01)"]
    assert "Install a font" in warning


def test_control_characters_become_spaces():
    rendered = render(report_of(Paragraph("one\x00two\x1b\ud800three")))
    assert rendered.warnings == []
    assert re.search(r"one +two +three", page_texts(rendered.content)[-1])


def test_a_report_set_in_parts_has_true_page_numbers_contents_and_bookmarks(monkeypatch):
    monkeypatch.setattr(pdf, "CELLS_IN_A_PART", 200)
    sections = [
        Section(f"s{n}", f"Phase {n}", [Section(f"t{n}", f"Step {n}", [table_of(90, 3)])])
        for n in range(1, 5)
    ]
    shares = []
    content = render(replace(report_of(), sections=sections), shares.append).content
    reader, pages = PdfReader(BytesIO(content)), page_texts(content)
    marks = list(bookmarks(reader, reader.outline))
    assert len(marks) == 9
    assert all(squeezed(title) in squeezed(pages[page]) for title, page in marks)
    contents = squeezed(re.sub(r"\.(?!\d)|(?<!\d)\.", "", pages[1]))
    assert all(squeezed(f"{title}{page + 1}") in contents for title, page in marks[1:])
    assert all(re.search(rf"Page {n}\b(?! of)", page) for n, page in enumerate(pages, 1))
    assert reader.metadata.title == "A simulated study"
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_the_input_hash_can_be_copied():
    digest = "0123456789abcdef" * 4
    assert digest in page_texts(render(report_of(Facts([("Hash", digest)]))).content)[-1]


def test_the_record_and_its_signatures_have_a_page_to_themselves():
    pages = page_texts(render(samples.example_report("container-loss")).content)
    (page,) = [page for page in pages if "Accepted by" in page]
    _running_title, heading, *_ = filter(str.strip, page.splitlines())
    assert heading.endswith("Record and signatures")
