"""An empty Word file with the page, the styles and the numbering of a report."""

from datetime import UTC, datetime

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_PARAGRAPH_ALIGNMENT, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from reports.formats.paged import COLOURS, MARGIN, PAGE_HEIGHT, PAGE_WIDTH, TEXT_WIDTH, grids
from reports.formats.paged.flow import LISTED_LEVELS, Flow

HEADING_NUMBERS = 90  # the id of their numbering, beyond those of python-docx's template
HEADING_LEVELS = 6

_INK, _MUTED, _ACCENT = COLOURS["ink"], COLOURS["muted"], COLOURS["accent"]
_STYLES = {  # size, colour, bold, space before, space after, kept with the next paragraph
    "Normal": (9.5, _INK, False, 0, 0, False),
    "Body Text": (9.5, _INK, False, 3, 4, False),
    "List Bullet": (9.5, _INK, False, 0, 3, False),
    "Aside": (8, _MUTED, False, 2, 4, False),
    "Subtitle": (8.5, _ACCENT, True, 0, 3, True),
    "Title": (18, _INK, True, 0, 8, False),
    "Heading 1": (15, _ACCENT, True, 18, 6, True),
    "Heading 2": (12, _ACCENT, True, 14, 4, True),
    **{f"Heading {n}": (10.5, _ACCENT, True, 12, 3, True) for n in range(3, HEADING_LEVELS + 1)},
    "TOC Heading": (15, _ACCENT, True, 0, 6, True),
    "toc 1": (9.5, _INK, True, 7, 0, False),
    "toc 2": (9.5, _INK, False, 3, 0, False),
    "Caption": (8.5, _INK, True, 6, 2, True),
    "Table Note": (8, _MUTED, False, 0, 3, True),
    "Outcome": (8.5, _INK, False, 0, 3, False),
    "Fact": (8.5, _INK, False, 0, 0, False),
    "Table Text": (grids.SIZE, _INK, False, 0, 0, False),
    "Table Figure": (grids.SIZE, _INK, False, 0, 0, False),
    "Table Heading": (grids.SIZE, _INK, True, 0, 0, True),
    "After Table": (4, _INK, False, 0, 0, False),
    "Picture": (9.5, _INK, False, 8, 0, True),
    "Panel Text": (9.5, _INK, False, 1, 1, False),
    "Key Figure": (18, _INK, True, 1, 1, False),
    "Key Words": (12, _INK, True, 6, 3, False),
    "Header": (7.5, _MUTED, False, 0, 0, False),
    "Footer": (7.5, _MUTED, False, 0, 0, False),
}


def empty_report(flow: Flow) -> Document:
    document = docx.Document()
    _set_page(document)
    _set_styles(document)
    _add_table_style(document)
    _number_headings(document)
    about = document.core_properties
    about.title, about.subject = flow.title[:255], flow.stamp[:255]  # Word's limit
    about.content_status = flow.status.title
    about.author = about.last_modified_by = about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")
    return document


def _set_page(document: Document) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = Pt(PAGE_WIDTH), Pt(PAGE_HEIGHT)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Pt(MARGIN)
    page.header_distance = page.footer_distance = Pt(MARGIN / 2)


def _set_styles(document: Document) -> None:
    styles = document.styles
    for language in styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), "en-GB")
    for name, (size, colour, bold, before, after, is_kept) in _STYLES.items():
        if name not in styles:
            added = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.startswith("toc"))
            added.base_style = styles["Normal"]
        style = styles[name]
        for old in style.element.xpath(
            "w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs | w:pPr/w:contextualSpacing"
        ):
            old.getparent().remove(old)
        font, layout = style.font, style.paragraph_format
        font.name, font.size, font.bold = "Arial", Pt(size), bold
        font.color.rgb = RGBColor.from_string(colour[1:].upper())
        layout.space_before, layout.space_after = Pt(before), Pt(after)
        layout.keep_with_next, layout.widow_control = is_kept, True
        layout.line_spacing = 1.1 if name in {"Body Text", "List Bullet"} else 1
    styles["Table Figure"].paragraph_format.alignment = WD_PARAGRAPH_ALIGNMENT.RIGHT
    styles["TOC Heading"].base_style = styles["Normal"]  # or it would take a number
    styles["TOC Heading"].paragraph_format.page_break_before = True
    for name, start, indent in ("toc 1", 0, 20), ("toc 2", 20, 48):
        layout = styles[name].paragraph_format
        layout.left_indent, layout.first_line_indent = Pt(indent), Pt(start - indent)
    for name in "Header", "Footer", "toc 1", "toc 2":
        styles[name].paragraph_format.tab_stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)


def _add_table_style(document: Document) -> None:
    rule = f'w:val="single" w:sz="4" w:space="0" w:color="{COLOURS["line"][1:]}"'
    strong = f'w:val="single" w:sz="4" w:space="0" w:color="{_MUTED[1:]}"'
    side, end = f'w:w="{grids.PADDING * 20:.0f}" w:type="dxa"', 'w:w="45" w:type="dxa"'
    document.styles.element.append(
        parse_xml(
            f'<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="ReportTable">'
            '<w:name w:val="Report Table"/><w:basedOn w:val="TableNormal"/>'
            f"<w:tblPr><w:tblBorders><w:bottom {rule}/><w:insideH {rule}/></w:tblBorders>"
            f"<w:tblCellMar><w:top {end}/><w:left {side}/><w:bottom {end}/><w:right {side}/>"
            '</w:tblCellMar></w:tblPr><w:tblStylePr w:type="firstRow"><w:tcPr>'
            f"<w:tcBorders><w:top {strong}/><w:bottom {strong}/></w:tcBorders>"
            f'<w:shd w:val="clear" w:color="auto" w:fill="{COLOURS["wash"][1:]}"/>'
            '<w:vAlign w:val="bottom"/></w:tcPr></w:tblStylePr></w:style>'
        )
    )


def _number_headings(document: Document) -> None:
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        f'<w:pStyle w:val="Heading{level + 1}"/><w:suff w:val="space"/>'
        f'<w:lvlText w:val="{".".join(f"%{n + 1}" for n in range(level + 1))}"/></w:lvl>'
        for level in range(LISTED_LEVELS)
    )
    own = f'w:abstractNumId="{HEADING_NUMBERS}"'
    numbering = document.part.numbering_part.element
    numbering.insert(
        0,
        parse_xml(
            f"<w:abstractNum {nsdecls('w')} {own}>"
            f'<w:multiLevelType w:val="multilevel"/>{levels}</w:abstractNum>'
        ),
    )
    numbering.add_num(HEADING_NUMBERS).numId = HEADING_NUMBERS
    for level in range(LISTED_LEVELS):
        numbered = document.styles[f"Heading {level + 1}"].element.pPr.get_or_add_numPr()
        numbered.get_or_add_ilvl().val = level
        numbered.get_or_add_numId().val = HEADING_NUMBERS
