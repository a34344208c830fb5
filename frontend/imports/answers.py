"""Answers collected earlier, for one assessment."""

from dataclasses import dataclass

from elicitation.models import Original, Study
from elicitation.selectors.collected import AnswerInstructions, get_answer_template, get_collected
from elicitation.selectors.studies import get_assessment
from elicitation.services.collected import import_answers
from elicitation.services.exports import record_export
from elicitation.sheets.answers.findings import Newcomer, answerable
from elicitation.sheets.answers.reading import Answer, Collected
from elicitation.sources import Source
from frontend.imports.flow import NOTHING_NEW, Choices, Preview, StudyFlow
from frontend.pages import StudyPage
from methods.pairwise.ahp import ACCEPTABLE_CR
from methods.wording import counted
from reports.answers import in_words

_REPLY = "reply-"
_MOST_SHOWN = 200


@dataclass(frozen=True)
class ReadBack:
    """One answer in words, beside the one that it would replace."""

    answer: Answer
    who: str

    @property
    def lines(self) -> list[str]:
        return in_words(self.answer.question, self.answer.value)

    @property
    def replaced(self) -> list[str]:
        if not (self.answer.is_news and (earlier := self.answer.earlier)):
            return []
        return in_words(self.answer.question, earlier.answer)

    @property
    def is_inconsistent(self) -> bool:
        return (self.answer.cr or 0) > ACCEPTABLE_CR


class AnswersFlow(StudyFlow):
    kind = Original.Kind.ANSWERS
    heading, section = "Import answers", "assessments"

    def __init__(self, page: StudyPage, pk: int) -> None:
        super().__init__(page)
        self.assessment = get_assessment(page.user, page.study, pk)
        self.back = self.assessment.title

    @property
    def asks_nothing(self) -> bool:
        """Whether the set-up is not yet far enough for any answer to have a question."""
        return not answerable(self.page.contents.survey, self.assessment.code)

    def url(self, step: str, *args: object) -> str:
        return super().url(step, self.assessment.pk, *args)

    def back_url(self) -> str:
        return self.url("set-up")

    def done_url(self, study: Study) -> str:
        return self.page.url("results:index")

    def template(self) -> bytes:
        content = get_answer_template(self.user, self.page.contents, self.assessment.code)
        record_export(self.user, self.page.study, "answers.xlsx", content)
        return content

    def preview(self, source: Source, chosen: Choices) -> Preview:
        replies = {k.removeprefix(_REPLY): v for k, v in chosen.items() if k.startswith(_REPLY)}
        how = AnswerInstructions(
            self.assessment.code, replies, chosen.get("direction") == "columns"
        )
        collected = get_collected(self.user, self.page.contents, source.book.visible, how)
        news = [answer for answer in collected.answers if answer.is_news]
        replaced = sum(answer.earlier is not None for answer in news)

        def carry_out() -> Study:
            import_answers(self.user, self.study, source, how)
            return self.study

        return Preview(
            {
                "collected": collected,
                "how": how,
                "read_back": self._read_back(collected),
                "new": len(news) - replaced,
                "replacing": replaced,
                "unchanged": len(collected.answers) - len(news),
            },
            collected.problems,
            [*source.book.notes_on_visible, *collected.notes],
            [(a.question.key, a.author, a.value, a.earlier and a.earlier.answer) for a in news],
            counted(len(news), "answer"),
            _obstacle(collected, news),
            carry_out,
            f"This replaces {counted(replaced, 'answer')}." if replaced else "",
        )

    def _read_back(self, collected: Collected) -> list[ReadBack]:
        """Replacements come first."""
        answers = sorted(collected.answers, key=lambda a: (not a.is_news, a.earlier is None))
        return [ReadBack(each, self._who(each)) for each in answers[:_MOST_SHOWN]]

    def _who(self, answer: Answer) -> str:
        if isinstance(answer.author, Newcomer):
            return f"{answer.author.name} (new to the panel)"
        return str(self.page.contents.experts[answer.author])


def _obstacle(collected: Collected, news: list[Answer]) -> str:
    if collected.open_doubts:
        return f"{counted(len(collected.open_doubts), 'question')} left to settle."
    if news or collected.problems:
        return ""
    if collected.answers:
        return NOTHING_NEW
    return "No answers were found. Compare the file with this assessment’s template."
