"""Answers collected earlier: the template to fill in, and the preview of what was understood."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import HttpResponse

from elicitation.selectors.collected import Instructions, get_answer_template, get_collected
from elicitation.sheets.answers.findings import Newcomer
from elicitation.sheets.answers.reading import Answer
from elicitation.sheets.grid import Sheets
from frontend.pages import StudyPage, study_view
from methods.pairwise.ahp import ACCEPTABLE_CR
from reports.answers import in_words

_REPLY = "reply-"
_MOST_SHOWN = 200
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class ReadBack:
    """One answer in words, beside the one that it would replace."""

    answer: Answer
    who: str

    @property
    def lines(self) -> list[str]:
        return in_words(self.answer.question, self.answer.value) or ["Cannot judge"]

    @property
    def replaced(self) -> list[str]:
        if not (self.answer.is_news and (earlier := self.answer.earlier)):
            return []
        return in_words(self.answer.question, earlier.answer) or ["Cannot judge"]

    @property
    def is_inconsistent(self) -> bool:
        return (self.answer.cr or 0) > ACCEPTABLE_CR


@study_view("GET")
def template(page: StudyPage) -> HttpResponse:
    assessment = page.request.GET.get("assessment", "")
    content = get_answer_template(page.user, page.contents, assessment)
    return page.download(content, "-answers.xlsx", _XLSX)


def instructions(assessment: str, posted: Mapping[str, str]) -> Instructions:
    """What the analyst chose in the preview."""
    replies = {k.removeprefix(_REPLY): v for k, v in posted.items() if k.startswith(_REPLY)}
    return Instructions(assessment, replies, by_columns=posted.get("direction") == "columns")


def preview(page: StudyPage, sheets: Sheets, how: Instructions) -> dict[str, Any]:
    """The context of ``imports/answers.html``. Replacements come first."""
    collected = get_collected(page.user, page.contents, sheets, how)
    answers = sorted(collected.answers, key=lambda a: (not a.is_news, a.earlier is None))
    news = [answer for answer in answers if answer.is_news]
    return {
        "collected": collected,
        "how": how,
        "read_back": [ReadBack(answer, _who(page, answer)) for answer in answers[:_MOST_SHOWN]],
        "new": sum(answer.earlier is None for answer in news),
        "replacing": sum(answer.earlier is not None for answer in news),
        "unchanged": len(answers) - len(news),
    }


def _who(page: StudyPage, answer: Answer) -> str:
    if isinstance(answer.author, Newcomer):
        return f"{answer.author.name} (new to the panel)"
    return str(page.contents.experts[answer.author])
