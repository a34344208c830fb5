from io import BytesIO

import docx
import pytest

import examples
from reports.document import Paragraph, Picture
from reports.formats import FORMATS
from reports.tables import Cell
from tests.reports import samples
from tests.reports.formats.pages import (
    assert_nothing_is_lost,
    page_texts,
    picture_of,
    report_of,
    squeezed,
    straining_report,
    table_of,
)

render = FORMATS["docx"].render


def opened(report):
    return docx.Document(BytesIO(render(report).content))


def styled(document, name):
    return [each.text for each in document.paragraphs if each.style.name == name]


@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_has_its_headings_its_charts_and_its_stamp(name):
    report = samples.example_report(name)
    document = opened(report)
    assert styled(document, "Heading 1") == [section.title for section in report.sections]
    assert len(document.inline_shapes) == sum(isinstance(x, Picture) for x in report.walk())
    assert report.stamp in document.sections[0].footer.paragraphs[0].text
    assert "PROVISIONAL" in document.sections[0].header.paragraphs[0].text
    used = set(document.element.xpath("//w:pStyle/@w:val | //w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in document.styles}


def test_the_managers_page_is_one_page_and_the_contents_lead_to_their_headings(libreoffice):
    content = render(samples.hostile_report()).content
    pages = page_texts(libreoffice(content, "docx", "pdf"))
    assert squeezed(pages[0]).count(squeezed(samples.HOSTILE)) >= 2
    assert "Contents" in pages[1]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    document = docx.Document(BytesIO(content))
    body = squeezed("".join(pages[2:]))
    assert all(squeezed(entry) in body for entry in styled(document, "toc 1"))
    links = document.element.xpath("//w:hyperlink/@w:anchor")
    assert len(links) > 10
    assert links == document.element.xpath("//w:bookmarkStart/@w:name")


def test_wide_and_tall_tables_lose_nothing_and_repeat_their_headers(libreoffice):
    content = render(straining_report()).content
    assert_nothing_is_lost(page_texts(libreoffice(content, "docx", "pdf")))


def test_a_table_has_a_caption_whole_rows_and_figures_on_the_right():
    table = table_of(3, 2, lambda row, column: Cell(0.5, "number") if column else Cell("Task"))
    document = opened(report_of(table))
    rows = document.tables[-1].rows
    assert styled(document, "Caption") == ["Table 1. Figures"]
    assert [cell.paragraphs[0].style.name for cell in rows[1].cells] == [
        "Table Text",
        "Table Figure",
    ]
    assert len(document.element.xpath("(//w:tbl)[last()]//w:cantSplit")) == 4


def test_a_chart_has_alternative_text():
    document = opened(report_of(picture_of("Stress")))
    assert document.element.xpath("//wp:docPr/@descr") == ["A chart. What it shows."]


def test_any_text_makes_valid_xml():
    typed = "</w:t>]]>&amp;\x00\ud800\uffff\r\nsecond line"
    assert styled(opened(report_of(Paragraph(typed))), "Body Text") == [
        "</w:t>]]>&amp;   \nsecond line"
    ]


def test_only_charts_need_a_font_here():
    in_no_font = "\U0010fff0"
    assert render(report_of(Paragraph(in_no_font))).warnings == []
    (warning,) = render(report_of(picture_of(in_no_font))).warnings
    assert "U+10FFF0" in warning


def test_a_probability_is_not_broken_at_its_exponent():
    document = opened(report_of(Paragraph("It is 3.58E-02 for task 1-2.")))
    assert styled(document, "Body Text") == ["It is 3.58E-02 for task 1-2."]
    assert len(document.element.xpath("//w:noBreakHyphen")) == 1
