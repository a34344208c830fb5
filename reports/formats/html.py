"""A report as HTML: the article that the web page shows, and one file that needs nothing else.

The templates have an engine of their own, so that a file can be made without Django's settings.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from html import escape
from importlib.resources import files
from itertools import count
from typing import Any

from django.template import Context, Engine
from django.utils.safestring import SafeString, mark_safe

from reports.charts.drawing import PAGE_WIDTH, Chart
from reports.charts.inline import inline_svg
from reports.document import Block, Picture, Report, Section
from reports.formats import Progress, Rendered
from reports.tables import Cell, Table

_NARROW = 300
_SHORT_TABLE, _LONG_TABLE = 12, 30  # rows: one is printed whole, the other scrolls on screen
_LISTED_LEVELS = 2  # which are numbered, and stand in the contents
_WORDY = 24  # characters, past which a cell needs room to wrap
_SHEETS = ("report-file.css", "report.css")


@dataclass(frozen=True)
class Site:
    """What the web page can link to, and a file cannot."""

    task_url: Callable[[str, str | None], str]  # of a task and its assessment
    picture_urls: Callable[[str], Mapping[str, str]]  # by the ending of the file's name
    chapter_url: Callable[[str | None], str]  # None is the summary with the contents


@dataclass(frozen=True)
class _Entry:
    """A line of the contents."""

    url: str
    number: str
    title: str
    below: list["_Entry"]


def render(report: Report, progress: Progress) -> Rendered:
    folder = files("reports") / "static" / "css"
    style = mark_safe("".join((folder / name).read_text("utf-8") for name in _SHEETS))
    page = _fill("file", report=report, style=style, article=article(report, progress=progress))
    return Rendered(page.encode())


def article(
    report: Report, site: Site | None = None, progress: Progress = lambda share: None
) -> SafeString:
    """The whole report on one page."""
    writer = _Writer(report, site, progress)
    return _fill(
        "article",
        report=report,
        summary=writer.blocks(report.summary),
        contents=_contents(report.sections, lambda chapter: ""),
        body=writer.blocks(report.sections),
        contents_url="#contents",
    )


def front(report: Report, site: Site) -> SafeString:
    """The summary, and contents that lead to a page for each chapter."""
    summary = _Writer(report, site).blocks(report.summary)
    contents = _contents(report.sections, site.chapter_url)
    return _fill("article", report=report, summary=summary, contents=contents)


def chapter(report: Report, site: Site, at: int) -> SafeString:
    """One of the report's sections, with the numbers that it has in the whole."""
    chapters = _contents(report.sections, site.chapter_url)
    previous, _, following = [None, *chapters, None][at : at + 3]
    return _fill(
        "article",
        report=report,
        body=_Writer(report, site).blocks([report.sections[at]]),
        contents_url=f"{site.chapter_url(None)}#contents",
        previous=previous,
        following=following,
    )


def _contents(chapters: Sequence[Section], page_of: Callable[[str], str]) -> list[_Entry]:
    def entry(number: str, section: Section, page: str) -> _Entry:
        below = [entry(*each, page) for each in _numbered(section.blocks, number)]
        return _Entry(f"{page}#{section.id}", number, section.title, below)

    return [entry(number, each, page_of(each.id)) for number, each in _numbered(chapters)]


def _numbered(blocks: Sequence[Block], within: str = "") -> list[tuple[str, Section]]:
    """The working of a task has no number, as its title starts with its own."""
    if within.count(".") + 1 >= _LISTED_LEVELS:
        return []
    sections = (each for each in blocks if isinstance(each, Section) and not each.task)
    return [(f"{within}.{at}".lstrip("."), each) for at, each in enumerate(sections, 1)]


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(files("reports") / "templates")])


def _fill(name: str, **context: Any) -> SafeString:
    template = _engine().get_template(f"report/{name}.html")
    return template.render(Context(context, use_l10n=False, use_tz=False))


class _Writer:
    def __init__(
        self, report: Report, site: Site | None, progress: Progress = lambda share: None
    ) -> None:
        self._site, self._progress = site, progress
        self._leading = report.subject.leading.id if report.subject.leading else None
        blocks = list(report.walk())
        sections = [block for block in blocks if isinstance(block, Section)]
        self._workings = {each.task: each.id for each in sections if each.task}
        self._last_sections = {each.assessment: each.id for each in sections}
        chapters = _numbered(report.sections)
        below = [each for number, section in chapters for each in _numbered(section.blocks, number)]
        self._section_numbers = {section.id: number for number, section in chapters + below}
        tables = (block.id for block in blocks if isinstance(block, Table) and block.rows)
        self._table_numbers = {id_: number for number, id_ in enumerate(tables, 1)}
        figures = (block.id for block in blocks if isinstance(block, Picture))
        self._figure_numbers = {id_: number for number, id_ in enumerate(figures, 1)}
        self._written, self._total = count(1), len(blocks)

    def blocks(self, blocks: Sequence[Block]) -> SafeString:
        return mark_safe("".join(self._pieces(blocks, 2, self._leading)))

    def _pieces(self, blocks: Sequence[Block], level: int, assessment: str | None) -> Iterator[str]:
        for block in blocks:
            match block:
                case Section():
                    yield self._section(block, level, block.assessment or assessment)
                case Table():
                    yield self._table(block, assessment)
                case Picture():
                    yield self._picture(block)
                case _:
                    yield _fill(f"blocks/{type(block).__name__.lower()}", block=block)
            self._progress(next(self._written) / self._total)

    def _section(self, section: Section, level: int, assessment: str | None) -> str:
        return _fill(
            "blocks/section",
            block=section,
            number=self._section_numbers.get(section.id),
            level=min(level, 6),
            content=mark_safe("".join(self._pieces(section.blocks, level + 1, assessment))),
        )

    def _table(self, table: Table, assessment: str | None) -> str:
        return _fill(
            "blocks/table",
            block=table,
            number=self._table_numbers.get(table.id),
            is_short=len(table.rows) <= _SHORT_TABLE,
            is_long=len(table.rows) > _LONG_TABLE,
            rows=self._rows(table.rows, assessment),
        )

    def _rows(self, rows: Iterable[Sequence[Cell]], assessment: str | None) -> SafeString:
        """Not by a template, which takes several times as long over a large study's cells."""
        cell = partial(self._cell, assessment)
        lines = (f"<tr>{cell(first, 'th')}{''.join(map(cell, rest))}</tr>" for first, *rest in rows)
        return mark_safe("\n".join(lines))

    def _cell(self, assessment: str | None, cell: Cell, tag: str = "td") -> str:
        content = escape(text := cell.text)
        if cell.style == "task" and isinstance(cell.value, str):
            content = f'<a href="{escape(self._task_url(assessment, cell.value))}">{content}</a>'
        attributes = ' scope="row"' if tag == "th" else ""
        if isinstance(cell.value, list):
            attributes += ' class="number fuzzy"'
        elif cell.is_figure:
            attributes += ' class="number"'
        elif len(text) > _WORDY:
            attributes += ' class="words"'
        return f"<{tag}{attributes}>{content}</{tag}>"

    def _picture(self, picture: Picture) -> str:
        """A chart is drawn again for a phone. A diagram would only shrink, so it scrolls."""
        draw = partial(inline_svg, picture, lead_url=partial(self._task_url, picture.assessment))
        return _fill(
            "blocks/picture",
            block=picture,
            number=self._figure_numbers[picture.id],
            table_number=self._table_numbers.get(picture.table),
            wide=draw(PAGE_WIDTH),
            narrow=draw(_NARROW) if isinstance(picture.draw(_NARROW), Chart) else "",
            downloads=self._site.picture_urls(picture.id) if self._site else {},
        )

    def _task_url(self, assessment: str | None, task: str) -> str:
        """Its working. A task without a section of its own is in its assessment's appendix."""
        anchor = self._workings.get((assessment or "", task))
        if self._site and not anchor:
            return self._site.task_url(task, assessment)
        return f"#{anchor or self._last_sections.get(assessment, 'contents')}"
