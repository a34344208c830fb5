"""The report as a Word file.

python-docx makes the styles and holds the pictures. The body is written as text, straight into
the archive, as a tree of a million table cells would take minutes and gigabytes.
"""

from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.shared import Pt

from reports.charts.drawing import png
from reports.document import Bullets, Facts, KeyFigures, Notice, Paragraph, Report
from reports.formats import Progress, Rendered
from reports.formats.paged import COLOURS, TEXT_WIDTH, TONES, fonts
from reports.formats.paged import word_markup as xml
from reports.formats.paged.flow import GENRE, LISTED_LEVELS, Figure, Flow, Heading, Item, Step
from reports.formats.paged.grids import FORM_ROW, Grid
from reports.formats.paged.text import shortened
from reports.formats.paged.word_markup import paragraph, run
from reports.formats.paged.word_shell import HEADING_LEVELS, empty_report

_BODY = "word/document.xml"
_CELL_STYLES = {False: "TableText", True: "TableFigure"}
_PIXELS = 2.5  # for each of a chart's own, which makes 250 to the inch


def render(report: Report, progress: Progress) -> Rendered:
    flow = Flow(report)
    document = empty_report(flow)
    _add_margins(document, flow)
    writer = _Writer(document)
    front = [paragraph("Subtitle", run(GENRE.upper())), paragraph("Title", run(flow.title))]
    front += map(writer.write, [flow.status, *flow.summary()])
    body: list[bytes] = []
    for item in flow.body():
        body.append(writer.write(item, new_page=not body).encode())
        progress(0.9 * flow.share_read)
    opening = "".join([*front, *_contents(writer.listed)]).encode()
    content = _with_body(document, [opening, *body])
    progress(1)
    return Rendered(content, fonts.font_warnings(writer.chart_characters, "the charts show"))


class _Writer:
    def __init__(self, document: Document) -> None:
        self.listed: list[Heading] = []
        self.chart_characters: set[str] = set()
        self._document = document

    def write(self, item: Item, new_page: bool = False) -> str:
        match item:
            case Heading():
                return self._heading(item, new_page or item.new_page)
            case Figure():
                return self._figure(item)
            case Grid():
                return _grid(item)
            case _:
                return _words(item)

    def _heading(self, heading: Heading, new_page: bool) -> str:
        runs = run(heading.title)
        if heading.number:
            self.listed.append(heading)
            runs = xml.bookmark(len(self.listed), runs)
        layout = (xml.NEW_PAGE if new_page else "") + ("" if heading.number else xml.UNNUMBERED)
        return paragraph(f"Heading{min(heading.level, HEADING_LEVELS)}", runs, layout)

    def _figure(self, figure: Figure) -> str:
        self.chart_characters.update(figure.svg)
        link, _ = self._document.part.get_or_add_image(BytesIO(png(figure.svg, _PIXELS)))
        name, size = f"figure-{figure.number}.png", (Pt(figure.width), Pt(figure.height))
        inline = CT_Inline.new_pic_inline(figure.number, link, name, *size)
        inline.attrib.update({"distL": "0", "distR": "0"})  # or LibreOffice indents it
        inline.docPr.set("descr", f"{figure.title}. {figure.caption}")
        return (
            paragraph("Picture", f"<w:r><w:drawing>{inline.xml}</w:drawing></w:r>")
            + _caption("Figure", figure.number, figure.title)
            + paragraph("Aside", run(figure.caption))
        )


def _words(item: Paragraph | Bullets | Notice | Facts | KeyFigures | Step) -> str:
    match item:
        case Paragraph():
            return paragraph("Aside" if item.quiet else "BodyText", run(item.text))
        case Bullets():
            return "".join(paragraph("ListBullet", run(each)) for each in item.items)
        case Step():
            return _step(item)
        case Notice():
            return _notice(item)
        case Facts():
            return _facts(item)
        case KeyFigures():
            return _key_figures(item)


def _step(step: Step) -> str:
    note_style = "TableNote" if step.outcome else "Aside"
    lines = {"Caption": step.title, note_style: step.explanation, "Outcome": step.outcome}
    return "".join(paragraph(style, run(text)) for style, text in lines.items() if text)


def _notice(notice: Notice) -> str:
    colour, fill = TONES[notice.tone]
    runs = [run(notice.title, colour, bold=True), *map(run, notice.lines)]
    panel = xml.panel(TEXT_WIDTH, "".join(paragraph("PanelText", x) for x in runs), fill, colour)
    return xml.table([TEXT_WIDTH], [xml.row([panel], may_split=_is_long(notice.lines))])


def _facts(facts: Facts) -> str:
    left, right = widths = 0.27 * TEXT_WIDTH, 0.73 * TEXT_WIDTH
    rows = (
        xml.row(
            [
                xml.cell(left, paragraph("Fact", run(name, COLOURS["muted"]))),
                xml.cell(right, paragraph("Fact", run(value))),
            ],
            may_split=_is_long([value]),
        )
        for name, value in facts.pairs
    )
    return xml.table(widths, rows) if facts.pairs else ""


def _is_long(lines: Sequence[str]) -> bool:
    """They may not fit on a page, where a row that cannot split would lose its end."""
    return sum(1 + line.count("\n") + len(line) // 70 for line in lines) > 20


def _key_figures(item: KeyFigures) -> str:
    width = TEXT_WIDTH / len(item.figures)
    panels: list[str] = []
    for figure in item.figures:
        colour, fill = TONES[figure.tone]
        paragraphs = (
            paragraph("TableText", run(figure.label, COLOURS["muted"]))
            + paragraph("KeyWords" if figure.value[11:] else "KeyFigure", run(figure.value, colour))
            + paragraph("TableText", run(figure.note))
        )
        panels.append(xml.panel(width, paragraphs, fill, "#ffffff" if panels else fill))
    return xml.table([width] * len(panels), [xml.row(panels)])


def _grid(grid: Grid) -> str:
    columns = list(zip(grid.widths, map(xml.indent, grid.gaps), grid.figures, strict=True))
    header = (
        xml.cell(width, paragraph("TableHeading", run(text), xml.RIGHT if is_figure else gap))
        for text, (width, gap, is_figure) in zip(grid.header, columns, strict=True)
    )
    rows = [xml.row(header, is_header=True)]
    for index, texts in enumerate(grid.rows):
        keep = xml.KEEP_WITH_NEXT if grid.is_short and index + 1 < len(grid.rows) else ""
        cells = (
            xml.cell(width, paragraph(_CELL_STYLES[is_figure], run(text), keep + gap))
            for text, (width, gap, is_figure) in zip(texts, columns, strict=True)
        )
        rows.append(
            xml.row(cells, may_split=index in grid.tall_rows, height=FORM_ROW * grid.is_form)
        )
    caption = _caption("Table", grid.number, grid.title, grid.is_continued)
    note = grid.explanation and paragraph("TableNote", run(grid.explanation))
    return caption + note + xml.table(grid.widths, rows, has_header=True)


def _caption(kind: str, number: int, title: str, is_continued: bool = False) -> str:
    accent = COLOURS["accent"]
    code = rf"SEQ {kind} \c" if is_continued else f"SEQ {kind}"
    label = run(f"{kind} ", accent) + xml.field(code, str(number), accent) + run(". ", accent)
    return paragraph("Caption", label + run(title))


def _contents(headings: Sequence[Heading]) -> Iterator[str]:
    """Links that work at once. Only a word processor can know the pages."""
    if not headings:
        return
    yield paragraph("TOCHeading", run("Contents"))
    hint = "Each line is a link. To add page numbers, right-click the list and update it."
    yield paragraph("Aside", xml.field_start(rf'TOC \o "1-{LISTED_LEVELS}" \h \z') + run(hint))
    for number, heading in enumerate(headings, 1):
        runs = run(heading.number) + xml.TAB + run(heading.title)
        link = f'<w:hyperlink w:anchor="{xml.anchor(number)}">{runs}</w:hyperlink>'
        end = xml.FIELD_END if number == len(headings) else ""
        yield paragraph(f"toc{heading.level}", link + end)


def _add_margins(document: Document, flow: Flow) -> None:
    status = run(flow.status.title.upper(), TONES[flow.status.tone][0], bold=True)
    pages = run("Page ") + xml.field("PAGE", "1") + run(" of ") + xml.field("NUMPAGES", "1")
    page = document.sections[0]
    for margin, markup in (
        (page.header, paragraph("Header", run(shortened(flow.title)) + xml.TAB + status)),
        (page.footer, paragraph("Footer", run(flow.stamp) + xml.TAB + pages)),
    ):
        margin.part.element[:] = parse_xml(f"<w:body {nsdecls('w')}>{markup}</w:body>")


def _with_body(document: Document, body: Iterable[bytes]) -> bytes:
    document.save(empty := BytesIO())
    file = BytesIO()
    with ZipFile(empty) as source, ZipFile(file, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            with target.open(name, "w") as part:
                if name == _BODY:
                    start, tag, end = content.partition(b"<w:body>")
                    part.writelines([start, tag, *body, end])
                else:
                    part.write(content)
    return file.getvalue()
