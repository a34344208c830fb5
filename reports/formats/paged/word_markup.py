"""Pieces of WordprocessingML. Text enters only through ``run``, which escapes it."""

import re
from collections.abc import Iterable, Sequence
from xml.sax.saxutils import escape

KEEP_WITH_NEXT = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"
UNNUMBERED = '<w:numPr><w:numId w:val="0"/></w:numPr>'
RIGHT = '<w:jc w:val="right"/>'
TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'

_EXPONENT = re.compile(r"(?<=\dE)-(?=\d)")
_TEXT = '<w:t xml:space="preserve">'


def run(text: str, colour: str = "", bold: bool = False) -> str:
    lines = escape(text).replace("\n", f"</w:t><w:br/>{_TEXT}")
    if " " in text:  # a figure by itself never wraps, and stays fit to paste into a sheet
        lines = _EXPONENT.sub(f"</w:t><w:noBreakHyphen/>{_TEXT}", lines)
    return f"<w:r>{_look(colour, bold)}{_TEXT}{lines}</w:t></w:r>"


def paragraph(style: str, runs: str = "", layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{runs}</w:p>'


def indent(points: float) -> str:
    return f'<w:ind w:left="{_twips(points)}"/>' if points else ""


def field_start(code: str, colour: str = "") -> str:
    start = f"<w:r>{_look(colour)}"
    return (
        f'{start}<w:fldChar w:fldCharType="begin"/></w:r>'
        f'{start}<w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
        f'{start}<w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(code: str, shown: str = "", colour: str = "") -> str:
    """``shown`` stands until the word processor updates the field."""
    return field_start(code, colour) + run(shown, colour) + FIELD_END


def bookmark(number: int, runs: str) -> str:
    start = f'<w:bookmarkStart w:id="{number}" w:name="{anchor(number)}"/>'
    return f'{start}{runs}<w:bookmarkEnd w:id="{number}"/>'


def anchor(number: int) -> str:
    return f"_Toc{number:09}"


def table(widths: Sequence[float], rows: Iterable[str], has_header: bool = False) -> str:
    """The paragraph that follows it keeps it from merging with the next table."""
    columns = "".join(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths)
    look = 'w:val="0620" w:firstRow="1"' if has_header else 'w:val="0600" w:firstRow="0"'
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="ReportTable"/>'
        f'<w:tblW w:w="{_twips(sum(widths))}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"<w:tblLook {look}/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
        f"{paragraph('AfterTable')}"
    )


def row(
    cells: Iterable[str], is_header: bool = False, may_split: bool = False, height: float = 0
) -> str:
    rules = "" if may_split else "<w:cantSplit/>"
    rules += f'<w:trHeight w:val="{_twips(height)}"/>' if height else ""
    rules += "<w:tblHeader/>" if is_header else ""
    return f"<w:tr><w:trPr>{rules}</w:trPr>{''.join(cells)}</w:tr>"


def cell(width: float, paragraphs: str, look: str = "") -> str:
    size = f'<w:tcW w:w="{_twips(width)}" w:type="dxa"/>'
    return f"<w:tc><w:tcPr>{size}{look}</w:tcPr>{paragraphs}</w:tc>"


def panel(width: float, paragraphs: str, fill: str, edge: str) -> str:
    """A shaded cell, with a bar down its left side."""
    bar = f'<w:left w:val="single" w:sz="24" w:space="0" w:color="{edge[1:]}"/>'
    sides = {"top": 80, "left": 160, "bottom": 80, "right": 160}
    margins = "".join(f'<w:{side} w:w="{room}" w:type="dxa"/>' for side, room in sides.items())
    shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{fill[1:]}"/>'
    look = f'<w:tcBorders>{bar}<w:bottom w:val="nil"/></w:tcBorders>{shade}'
    return cell(width, paragraphs, f"{look}<w:tcMar>{margins}</w:tcMar>")


def _look(colour: str, bold: bool = False) -> str:
    look = ("<w:b/>" if bold else "") + (f'<w:color w:val="{colour[1:]}"/>' if colour else "")
    return look and f"<w:rPr>{look}</w:rPr>"


def _twips(points: float) -> int:
    return round(points * 20)
