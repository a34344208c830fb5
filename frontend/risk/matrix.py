"""The matrix editor. Adding or removing a line redraws the form, and only saving checks it."""

from dataclasses import asdict, dataclass, replace
from itertools import count
from typing import Any

from django.http import QueryDict
from django.utils.text import slugify

from frontend.pages import StudyPage
from frontend.risk.forms import SectionForm
from methods import limits
from methods.errors import AnswerError
from methods.notation import parse_probability
from methods.risk.matrix import VERDICTS, Matrix
from methods.risk.model import Risk


@dataclass
class Class:
    id: str = ""
    title: str = ""
    description: str = ""


@dataclass
class Line:
    """A band as typed."""

    title: str
    at_least: str
    verdicts: list[str]


class MatrixForm(SectionForm):
    verdicts = VERDICTS

    def __init__(self, page: StudyPage, risk: Risk) -> None:
        super().__init__(page, risk, page.posted, {})
        self.action, _, place = (page.posted or {}).get("action", "").partition(":")
        if page.posted is None:
            self._show(risk.matrix_in_force)
        else:
            self._read(page.posted)
            self._reshape(int(place) if place.isdecimal() and len(place) < 3 else -1)

    @property
    def can_add_class(self) -> bool:
        return len(self.classes) < limits.SEVERITIES

    @property
    def can_add_band(self) -> bool:
        return len(self.bands) < limits.BANDS

    @property
    def rows(self) -> list[tuple[int, Line, list[tuple[Class, str]]]]:
        """The likeliest band first, as the matrix is drawn."""
        numbered = reversed(list(enumerate(self.bands)))
        return [(n, b, list(zip(self.classes, b.verdicts, strict=True))) for n, b in numbered]

    def clean(self) -> None:
        self._edges = [0.0]
        if self.action != "save":
            return
        names = [each.title for each in self.classes] + [band.title for band in self.bands]
        if not (self.title and all(names)):
            self.add_error(None, "Give a name to the matrix, to each severity and to each band.")
        for band in self.bands[1:]:
            try:
                self._edges.append(parse_probability(band.at_least))
            except AnswerError as error:
                self.add_error(None, f"The start of the band “{band.title}”: {error}")
        for _, band, cells in self.rows:
            for severity in (severity for severity, verdict in cells if verdict not in VERDICTS):
                self.add_error(None, f"Choose a verdict for “{band.title}, {severity.title}”.")

    def changes(self) -> dict[str, Any]:
        severities, taken = [], {each.id for each in self.classes}
        for each in self.classes:
            id_ = each.id or _new_id(each.title, taken)
            taken.add(id_)
            severities.append(asdict(replace(each, id=id_)))
        edges = zip(self.bands, self._edges, strict=True)
        bands = [asdict(band) | {"at_least": edge} for band, edge in edges]
        return {"title": self.title, "severities": severities, "bands": bands}

    def _show(self, matrix: Matrix) -> None:
        self.title = matrix.title
        self.classes = [Class(each.id, each.title, each.description) for each in matrix.severities]
        self.bands = [Line(b.title, repr(b.at_least), list(b.verdicts)) for b in matrix.bands]

    def _read(self, data: QueryDict) -> None:
        def typed(name: str) -> str:
            return str(data.get(name, "")).strip()

        self.title = typed("title")
        columns = [n for n in range(limits.SEVERITIES) if f"class-{n}-title" in data]
        self.classes = [
            Class(*(typed(f"class-{n}-{part}") for part in ("id", "title", "description")))
            for n in columns
        ]
        self.bands = [
            Line(
                typed(f"band-{n}-title"),
                typed(f"band-{n}-from"),
                [typed(f"cell-{n}-{column}") for column in columns],
            )
            for n in range(limits.BANDS)
            if f"band-{n}-title" in data
        ] or [Line("", "", [""] * len(columns))]

    def _reshape(self, place: int) -> None:
        """A new line goes after ``place``, and has no verdicts until they are chosen."""
        if self.action == "add-class" and self.can_add_class:
            self.classes.insert(place + 1, Class())
            for band in self.bands:
                band.verdicts.insert(place + 1, "")
        elif self.action == "add-band" and self.can_add_band:
            self.bands.insert(place + 1, Line("", "", [""] * len(self.classes)))
        elif self.action == "remove-class" and 0 <= place < len(self.classes):
            del self.classes[place]
            for band in self.bands:
                del band.verdicts[place]
        elif self.action == "remove-band" and 0 <= place < len(self.bands):
            del self.bands[place]


def _new_id(title: str, taken: set[str]) -> str:
    stem = slugify(title)[:50] or "severity"
    return next(id_ for n in count(1) if (id_ := f"{stem}-{n}" if n > 1 else stem) not in taken)
