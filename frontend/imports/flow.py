"""What the flow needs to know of each kind of import, and what it gives them to work with."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from elicitation.models import Study, User
from elicitation.sheets.grid import Problem
from elicitation.sources import Source
from elicitation.tokens import digest
from frontend.pages import StudyPage

Choices = Mapping[str, str]
"""What the analyst has chosen in the preview's form. It is empty at first."""

NOTHING_NEW = "The study already has all of this, so there is nothing to import."


@dataclass(frozen=True)
class Preview:
    """What was understood, and the import that would follow from it."""

    context: Mapping[str, Any]
    problems: Sequence[Problem]
    notes: Sequence[str]
    outcome: object  # all that the analyst agrees to; its repr must be the same in any process
    what: str  # such as “12 tasks”
    obstacle: str  # what else than a problem stands in the way, if anything
    carry_out: Callable[[], Study]
    caution: str = ""  # stands beside the button, as the details may be far down the page

    @property
    def token(self) -> str:
        return digest(repr(self.outcome))

    @property
    def is_ready(self) -> bool:
        return not (self.problems or self.obstacle)


class Flow:
    """One request about one kind of import. Its templates are in ``imports/KIND/``."""

    kind: str
    heading: str
    back: str
    study: Study | None = None

    def __init__(self, request: HttpRequest, user: User) -> None:
        self.request, self.user = request, user

    def template(self) -> bytes:
        """A workbook to fill in."""
        raise NotImplementedError

    def preview(self, source: Source, chosen: Choices) -> Preview:
        raise NotImplementedError

    def url(self, step: str, *args: object) -> str:
        return reverse(f"from-sheet:{step}", args=args)

    def back_url(self) -> str:
        return reverse("home")

    def done_url(self, study: Study) -> str:
        return self.back_url()

    def render(self, template: str, **context: Any) -> HttpResponse:
        return render(self.request, template, {"frame": "base.html", "flow": self, **context})


class StudyFlow(Flow):
    """An import into a study, as a page of one of its sections."""

    section: str
    study: Study

    def __init__(self, page: StudyPage) -> None:
        super().__init__(page.request, page.user)
        self.page, self.study = page, page.study

    def url(self, step: str, *args: object) -> str:
        return self.page.url(f"{self.section}:{step}", *args)

    def back_url(self) -> str:
        return self.page.url(f"{self.section}:index")

    def render(self, template: str, **context: Any) -> HttpResponse:
        return self.page.render(template, frame="study_page.html", flow=self, **context)
