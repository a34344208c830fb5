"""An answer in words, with the codes and the figures that the working uses."""

import json
from typing import Any

from elicitation.wording import Wording
from methods.questions import CANNOT_JUDGE, WITHDRAWN, Choice, Item, Kind, Question
from reports.tables import show

NON_ANSWERS = {CANNOT_JUDGE: "Cannot judge", WITHDRAWN: "Withdrawn"}


def in_words(question: Question | None, answer: Any) -> list[str]:
    """An answer to a question that is no longer asked is given as it was stored."""
    if answer in (CANNOT_JUDGE, WITHDRAWN):
        return [NON_ANSWERS[answer]]
    if question is None:
        return [json.dumps(answer, ensure_ascii=False)]
    return _OnRecord(question).lines(answer)


class _OnRecord(Wording):
    def name(self, thing: Item | Choice) -> str:
        """A code, such as EPC2, is worth showing. An id in small letters only echoes the title."""
        echoes = thing.id.islower() or thing.id.casefold() in thing.title.casefold().split()
        return thing.title if echoes else f"{thing.title} ({thing.id})"

    def figure(self, value: float) -> str:
        return show(value, "probability" if self.question.kind is Kind.PROBABILITY else "number")
