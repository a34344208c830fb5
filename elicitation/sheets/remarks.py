"""Whether what is written beside a code bears it out, as in “C - complex task” or “C (0.16)”."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

from methods.errors import AnswerError
from methods.questions import Choice
from methods.wording import printable

_FIGURE = re.compile(r"[0-9]*[.,]?[0-9]+(?:e[-+]?[0-9]{1,3})?", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]{2,}")
_ENDING = re.compile("(?<=...)(?:ing|ed|es|s|e)$")
_FILLERS = frozenset({"and", "at", "by", "for", "in", "of", "or", "task", "tasks", "the", "to"})
_FIGURE_NAMES = re.compile(r"\b(?:gep|hep|nhep|nominal|multiplier)\b", re.IGNORECASE)
_DOUBT = re.compile(
    r"\?|^no\b|\bno\W*$|\b(?:not|non|none|n/a|if|maybe|perhaps|possibly|tbc|tbd)\b", re.IGNORECASE
)
_JOINER = re.compile(r"\b(?:and|or)\b|[&+/]", re.IGNORECASE)
_STEM = 7  # letters, which is enough to tell “complex” from “completely”


class Remarks:
    """``figures`` holds each choice's nominal probability or multiplier, where it has one."""

    def __init__(self, choices: Sequence[Choice], figures: Mapping[str, float | None]) -> None:
        self._titles = {choice.id: choice.title for choice in choices}
        self._stems = {choice.id: _stems(choice.title) for choice in choices}
        self._figures = figures

    def check(self, id_: str, remark: str) -> None:
        """Raise ``AnswerError`` unless the remark is about this choice, and no other."""
        if remark.casefold() == self._titles[id_].casefold():
            return
        if fault := next(self._faults(id_, remark), None):
            raise AnswerError(
                f"{id_} is “{self._titles[id_]}”, but {fault}. Write only the code that you mean."
            )

    def _faults(self, id_: str, remark: str) -> Iterator[str]:
        for written in _FIGURE.findall(remark):
            if not math.isclose(float(written.replace(",", ".")), own := self._figures[id_] or 0):
                yield f"its value is {f'{own:g}' if own else 'yet to be entered'}, not {written}"
        words, quoted = _FIGURE_NAMES.sub("", _FIGURE.sub("", remark)), f"“{printable(remark)}”"
        if rival := next(self._rivals(id_, words), None):
            yield f"{quoted} suggests {rival} (“{self._titles[rival]}”)"
        if any(doubt.lower() not in self._titles[id_].lower() for doubt in _DOUBT.findall(words)):
            yield f"{quoted} puts that in doubt"
        if not _stems(words) & self._stems[id_] and (_stems(words) or not _FIGURE.search(remark)):
            yield f"{quoted} does not say so"

    def _rivals(self, id_: str, words: str) -> Iterator[str]:
        """The other choices that the words fit as well, or that a part of them fits alone."""
        said = _stems(words)
        own = said & self._stems[id_]
        fit = {key: len(said & stems) / (len(stems) or 1) for key, stems in self._stems.items()}
        parts = map(_stems, _JOINER.split(words))
        apart = {stem for part in parts if not part & own for stem in part}
        for other in sorted(fit, key=fit.__getitem__, reverse=True):
            theirs = said & self._stems[other]
            if theirs - own and (fit[other] >= fit[id_] or theirs > own or theirs & apart):
                yield other


def _stems(text: str) -> set[str]:
    """
    >>> sorted(_stems("Restoring the systems, without checks"))
    ['check', 'no', 'restor', 'system']
    """
    text = text.casefold().replace("without", "no")
    words = {*_WORD.findall(text), *_WORD.findall(text.replace("-", ""))} - _FILLERS
    return {_ENDING.sub("", word)[:_STEM] for word in words}
