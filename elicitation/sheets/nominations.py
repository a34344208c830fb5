"""The task type and the conditions that a task list gives for a task."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache

from elicitation.choices import read_choice, read_selection
from elicitation.sheets.grid import Cell
from elicitation.sheets.remarks import Remarks
from methods.errors import AnswerError
from methods.heart.forms import heart_forms
from methods.heart.model import HeartAssessment
from methods.kinds import plain
from methods.questions import Choice

MARINE = re.compile(r"\bm[-‐‑–_ ]?(?=epc)", re.IGNORECASE)

_TYPE_WORD = re.compile(r"^(?:(?:generic|task|type|gtt|category)\b[-–:. ]*)+", re.IGNORECASE)
_EPC_WORD = re.compile(r"\bepcs?[-‐‑–_:.# ]*(?:no\.? ?)?(?=[0-9])", re.IGNORECASE)
_ARTICLE = re.compile(r"(?:^A|\ba) (?=\w\w)")
_FIGURE = re.compile(r"[0-9]*[.,][0-9]+(?:e-?[0-9]+)?|[0-9]e-[0-9]+|[x×*] ?[0-9]+", re.IGNORECASE)
_MORE = re.compile(r"(?:and|or)\b|[&+/,;]", re.IGNORECASE)


class Nominations:
    """Looks cells up in an assessment's tables."""

    def __init__(self, assessment: HeartAssessment) -> None:
        forms, types, epcs = heart_forms(assessment), assessment.type_table, assessment.epc_table
        self._types = _Codes(forms.gtt.choices, {each.id: each.gep for each in types.types})
        self._epcs = _Codes(forms.epcs.choices, {each.id: each.multiplier for each in epcs.epcs})
        titles = [re.escape(each.title) for each in epcs.epcs]
        ends = "|".join([*titles, r"\)"])
        self._gap = re.compile(rf"(?:({ends}) | and | [&+] )(?=(?:m\W?)?epc)", re.IGNORECASE)
        whole = (title for title in titles if re.search("[,;]", title))
        unsplit = "|".join([*whole, r"\([x×]? ?[0-9]+,[0-9]+\)", r"[^,;\n]"])
        self._entry = re.compile(f"(?:{unsplit})+", re.IGNORECASE)
        self._condition = cache(self._read_condition)  # a long list repeats the same few

    @property
    def reworded(self) -> list[str]:
        """How each code was read that had other words beside it than its title."""
        return [*self._types.reworded, *self._epcs.reworded]

    def task_type(self, cell: Cell) -> str | None:
        with suppress(AnswerError):
            return read_choice(cell.text, self._types.choices)
        bare = self._types.bare(_TYPE_WORD.sub("", " ".join(cell.text.split())))
        return read_choice(bare or cell.text, self._types.choices)

    def conditions(self, cells: Sequence[Cell]) -> list[str] | None:
        """The conditions in these cells together, in the order of their table."""
        for cell in cells:
            if cell.is_date or (cell.number is not None and not cell.number.is_integer()):
                raise AnswerError(
                    f"Excel turned this list into a {'date' if cell.is_date else 'decimal number'}."
                    " Type it again with EPC in front, such as EPC 2, 10."
                )
        text = "\n".join(cell.text for cell in cells)
        entries = map(self._condition, self._entry.findall(self._gap.sub(r"\1;", text)))
        return read_selection("\n".join(entries).strip() or text, self._epcs.choices)

    def _read_condition(self, entry: str) -> str:
        with suppress(AnswerError):
            return read_choice(entry, self._epcs.choices) or ""
        return self._epcs.bare(_EPC_WORD.sub("EPC", MARINE.sub("", " ".join(entry.split()))))


class _Codes:
    """The codes of one table, each with a remark after it, or in brackets after the remark."""

    def __init__(self, choices: Sequence[Choice], figures: Mapping[str, float | None]) -> None:
        self.choices = choices
        self.reworded: dict[str, None] = {}
        self._remarks = Remarks(choices, figures)
        self._titles = {choice.id: choice.title for choice in choices}
        ids = sorted(map(re.escape, self._titles), key=len, reverse=True)
        code = rf"\b(?:{'|'.join(ids)}|(?:epc)?[0-9]+)\b"
        self._code = re.compile(code, re.IGNORECASE)
        self._forms = [
            re.compile(form, re.IGNORECASE)
            for form in (
                rf"(?P<code>{code}) ?[(\[](?P<remark>[^()]+)[)\]]",
                rf"(?P<remark>[^()]+)\((?:type )?(?P<code>{code})\)",
                rf"\(?(?P<code>{code})(?:[-–—:=) ]|\. )+(?P<remark>.+)",
            )
        ]

    def bare(self, entry: str) -> str:
        """The code alone, if its remark bears it out. Anything else comes back as it is."""
        entry = entry.rstrip(".")
        for form in self._forms:
            if found := form.fullmatch(entry):
                remark, bracketed = found["remark"].strip(), form is self._forms[0]
                if (bracketed and remark.isdecimal()) or not self._names_more(remark):
                    return self._checked(found["code"], remark, entry)
        return entry

    def _names_more(self, remark: str) -> bool:
        if any(plain(remark) == plain(title) for title in self._titles.values()):
            return False
        rest = _FIGURE.sub("", _ARTICLE.sub("", remark))
        return bool(_MORE.match(remark) or self._code.search(rest))

    def _checked(self, code: str, remark: str, entry: str) -> str:
        id_ = read_choice(code, self.choices) or ""
        self._remarks.check(id_, remark)
        if plain(remark) != plain(self._titles[id_]):
            self.reworded[f"“{entry[:40]}{'…' * (len(entry) > 40)}” as {id_}"] = None
        return id_
