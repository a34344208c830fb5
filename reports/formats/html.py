"""A report as HTML: the article that the web page shows, and one file that needs nothing else.

The templates have an engine of their own, so that a file can be made without Django's settings.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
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
_LISTED_LEVELS = 2
_WORDY = 24  # characters, past which a cell needs room to wrap
_SHEETS = ("report-file.css", "report.css")


@dataclass(frozen=True)
class Site:
    """What the web page can link to, and a file cannot."""

    task_url: Callable[[str, str | None], str]  # of a task and its assessment
    picture_urls: Callable[[str], Mapping[str, str]]  # by the ending of the file's name
    holds_working: bool = True  # if not, each task is a link to its own page


@dataclass(frozen=True)
class _Entry:
    """A line of the contents."""

    id: str
    number: str
    title: str
    below: list["_Entry"] = field(default_factory=list)


def render(report: Report, progress: Progress) -> Rendered:
    folder = files("reports") / "static" / "css"
    style = mark_safe("".join((folder / name).read_text("utf-8") for name in _SHEETS))
    page = _fill("file", report=report, style=style, article=article(report, progress=progress))
    return Rendered(page.encode())


def article(
    report: Report, site: Site | None = None, progress: Progress = lambda share: None
) -> SafeString:
    writer, contents = _Writer(report, site, progress), list[_Entry]()
    leading = report.subject.leading.id if report.subject.leading else None
    summary = writer.blocks(report.summary, _Place((), leading, []))
    body = writer.blocks(report.sections, _Place((), leading, contents))
    return _fill("article", report=report, summary=summary, contents=contents, body=body)


@cache
def _engine() -> Engine:
    return Engine(dirs=[str(files("reports") / "templates")])


def _fill(name: str, **context: Any) -> SafeString:
    template = _engine().get_template(f"report/{name}.html")
    return template.render(Context(context, use_l10n=False, use_tz=False))


@dataclass(frozen=True)
class _Place:
    """Where in the report a block stands."""

    numbers: tuple[int, ...]
    assessment: str | None
    entries: list[_Entry]


class _Writer:
    def __init__(self, report: Report, site: Site | None, progress: Progress) -> None:
        self._site, self._progress = site, progress
        self._links_out = bool(site and not site.holds_working)
        blocks = list(report.walk())
        sections = [block for block in blocks if isinstance(block, Section)]
        self._workings = {each.task: each.id for each in sections if each.task}
        self._last_sections = {each.assessment: each.id for each in sections}
        tables = (block.id for block in blocks if isinstance(block, Table) and block.rows)
        self._table_numbers = {id_: number for number, id_ in enumerate(tables, 1)}
        self._figures, self._written, self._total = count(1), count(1), len(blocks)

    def blocks(self, blocks: Sequence[Block], place: _Place) -> SafeString:
        return mark_safe("".join(self._pieces(blocks, place)))

    def _pieces(self, blocks: Sequence[Block], place: _Place) -> Iterator[str]:
        numbers, linked = count(1), []
        for block in blocks:
            match block:
                case Section(task=(assessment, task)) if self._links_out:
                    linked.append((self._task_url(assessment, task), block.title))
                case Section():
                    yield self._section(block, place, 0 if block.task else next(numbers))
                case Table():
                    yield self._table(block, place)
                case Picture():
                    yield self._picture(block)
                case _:
                    yield _fill(f"blocks/{type(block).__name__.lower()}", block=block)
            self._progress(next(self._written) / self._total)
        if linked:
            yield _fill("blocks/links", links=linked)

    def _section(self, section: Section, place: _Place, number: int) -> str:
        """The working of a task has no number, as its title starts with its own."""
        numbers = (*place.numbers, number)
        is_listed = number and len(numbers) <= _LISTED_LEVELS
        entry = _Entry(section.id, ".".join(map(str, numbers)) if is_listed else "", section.title)
        if is_listed:
            place.entries.append(entry)
        inner = _Place(numbers, section.assessment or place.assessment, entry.below)
        return _fill(
            "blocks/section",
            block=section,
            number=entry.number,
            level=min(len(numbers) + 1, 6),
            content=self.blocks(section.blocks, inner),
        )

    def _table(self, table: Table, place: _Place) -> str:
        return _fill(
            "blocks/table",
            block=table,
            number=self._table_numbers.get(table.id),
            is_short=len(table.rows) <= _SHORT_TABLE,
            is_long=len(table.rows) > _LONG_TABLE,
            rows=self._rows(table.rows, place.assessment),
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
            number=next(self._figures),
            table_number=self._table_numbers.get(picture.table),
            wide=draw(PAGE_WIDTH),
            narrow=draw(_NARROW) if isinstance(picture.draw(_NARROW), Chart) else "",
            downloads=self._site.picture_urls(picture.id) if self._site else {},
        )

    def _task_url(self, assessment: str | None, task: str) -> str:
        """Its working. A task without a section of its own is in its assessment's appendix."""
        anchor = self._workings.get((assessment or "", task))
        if self._site and (self._links_out or not anchor):
            return self._site.task_url(task, assessment)
        return f"#{anchor or self._last_sections.get(assessment, 'contents')}"
