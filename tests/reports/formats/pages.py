"""Small reports that strain a page, and ways to read the pages that come of them."""

import re
from dataclasses import replace
from io import BytesIO
from types import SimpleNamespace

from pypdf import PdfReader

from reports.document import Facts, Notice, Paragraph, Picture, Provenance, Report, Section
from reports.tables import Cell, Column, Table
from tests.reports.made import assess, direct_study

LONG_WORD = "Donaudampfschifffahrt" * 12


def report_of(*blocks, summary=(), title="A simulated study", **provenance):
    subject = assess(direct_study({"1": 0.01}) | {"title": title}).subject
    sections = [Section("body", "Body", blocks)]
    return Report(subject, Provenance("ab" * 32, **provenance), summary, sections)


def table_of(rows, columns, cell=lambda row, column: Cell(f"r{row}c{column}x"), id_="table"):
    header = [Column(f"Heading{column}x") for column in range(columns)]
    cells = [[cell(row, column) for column in range(columns)] for row in range(rows)]
    return Table(id_, "Figures", "", header, cells)


def picture_of(label):
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="680" height="40">'
        f'<text x="5" y="20" font-family="Arimo">{label}</text></svg>'
    )
    drawing = SimpleNamespace(svg=lambda: svg, leads={})
    return Picture("picture", "A chart", "What it shows.", lambda width: drawing, "table")


def straining_report():
    """Every cell of its tables says where it belongs."""
    essay = " ".join(f"word{number}x" for number in range(1500))
    fuzzy = table_of(10, 11, lambda *_: Cell([0.11111, 0.14286, 0.33333], "number"), "fuzzy")
    tall = table_of(1, 2, lambda row, column: Cell(essay if column else LONG_WORD), "tall")
    return report_of(
        table_of(200, 21),
        replace(fuzzy, title="Fuzzy matrix"),
        tall,
        Paragraph(LONG_WORD),
        Facts([(LONG_WORD, essay.replace("word", "fact"))]),
        Notice("Notice", [essay.replace("word", "note")]),
    )


def page_texts(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]


def squeezed(text):
    """Lines may break anywhere."""
    return re.sub(r"[\s\u200b]", "", text)


def assert_nothing_is_lost(pages):
    """For the pages of ``straining_report``."""
    words = set(" ".join(pages).split())
    assert {f"r{row}c{column}x" for row in range(200) for column in range(21)} <= words
    assert {f"{kind}{n}x" for kind in ("word", "fact", "note") for n in range(1500)} <= words
    assert sum(page.count("0.14286") for page in pages) >= 110
    for page in pages:
        cells = set(re.findall(r"r(\d+)c(\d+)x", page))
        assert all(f"Heading{column}x" in page and (row, "0") in cells for row, column in cells)
