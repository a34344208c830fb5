"""One description of a report, which every format renders. All of its text is plain text."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Protocol

from reports.charts.drawing import Lead, clipped
from reports.subject import Subject
from reports.tables import Mark, Table, Tone

PROVISIONAL = Mark("Provisional", "No reviewer has approved these results.", "warn")


@dataclass(frozen=True)
class Provenance:
    """Where a result comes from, and who stands behind it. One from a file has no run."""

    input_hash: str
    run: int | None = None
    computed_at: datetime | None = None
    status: Mark = PROVISIONAL
    reviews: tuple[str, ...] = ()  # the latest first: who approved or rejected it, when and why
    head: str = ""  # of the study's audit trail, when the report was made

    @property
    def brief(self) -> str:
        """The status with the latest review, short enough for the manager's page."""
        latest = clipped(self.reviews[0], 180) if self.reviews else ""
        count = f"The latest of {len(self.reviews)} reviews:" if self.reviews[1:] else ""
        return " ".join(filter(None, (self.status.meaning, count, latest)))


@dataclass(frozen=True)
class Paragraph:
    text: str  # line breaks are kept
    quiet: bool = False  # an aside, in smaller type


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Notice:
    title: str
    lines: Sequence[str]
    tone: Tone = "info"


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    note: str = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class KeyFigures:
    """Up to three, side by side and large."""

    figures: Sequence[KeyFigure]


class Drawing(Protocol):
    """A chart or a diagram at one width."""

    @property
    def leads(self) -> Mapping[str, Lead]: ...

    def svg(self) -> str: ...


@dataclass(frozen=True)
class Picture:
    """``draw`` takes a width in pixels. At a width of 680, the drawing fits on one A4 page.

    The same figures are in a table of the report, whose id is ``table``.
    """

    id: str
    title: str
    caption: str
    draw: Callable[[int], Drawing]
    table: str
    assessment: str | None = None  # whose tasks its marks lead to


@dataclass(frozen=True)
class Section:
    """It is never empty. Its id, like that of a table or a picture, is unique and fit for a URL."""

    id: str
    title: str
    blocks: Sequence["Block"]
    new_page: bool = False
    task: tuple[str, str] | None = None  # the assessment and task whose working it holds
    assessment: str | None = None  # whose tasks its tables name, and those of sections within it


Block = Paragraph | Bullets | Notice | Facts | KeyFigures | Table | Picture | Section


@dataclass(frozen=True)
class Report:
    """``summary`` is the manager's page. With the title and the status it fills one A4 page."""

    subject: Subject
    provenance: Provenance
    summary: Sequence[Block]
    sections: Sequence[Section]

    @property
    def title(self) -> str:
        return self.subject.study.title

    @property
    def stamp(self) -> str:
        """One line for the foot of every page."""
        origin = self.provenance
        source = "From a study file" if origin.run is None else f"Run {origin.run}"
        software = f"Hepwise {self.subject.result.version}"
        return f"{origin.status.label} · {source} · {software} · input {origin.input_hash[:12]}"

    def walk(self) -> Iterator[Block]:
        """Every block in reading order, sections among them."""
        waiting = [*self.summary, *self.sections][::-1]
        while waiting:
            yield (block := waiting.pop())
            if isinstance(block, Section):
                waiting += reversed(block.blocks)
