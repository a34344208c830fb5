"""Between what a person enters and an answer.

A question is answered in parts, such as one pair or one rating. Entries hold the text given for
each part, so a draft can be incomplete or wrong and still be kept exactly as it was entered.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations
from typing import Any

from methods.errors import AnswerError
from methods.kinds import check_answer
from methods.notation import parse_number, parse_probability
from methods.questions import ANY_ITEM, EITHER, Item, Kind, Question

Entries = Mapping[str, str]

WHOLE = "answer"
"""The only part of a choice, a number or a probability, and the place of an overall error."""

EQUAL = "equal"
"""The entry for a pair that matters equally. Otherwise it is ``"MORE:TIMES"``, as ``"EPC2:3"``."""

TOKENS = 10
"""Belief is entered as tokens. The parts are items, sets such as ``"A|B"``, and ``"*"``."""

NONE = "*none*"
"""The part of a selection that says that nothing applies. The others are its choices.

Proposals have it too, beside ``WHOLE``, which holds one proposal a line.
"""


@dataclass(frozen=True)
class Reading:
    """What entries amount to. ``answer`` is None until they are complete and without errors."""

    answer: Any = None
    missing: tuple[str, ...] = ()
    errors: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, Any] = field(default_factory=dict, compare=False)  # of each sound part


def pairs(question: Question) -> dict[str, tuple[Item, Item]]:
    """Each pair of items by the name of its part."""
    return {group([a.id, b.id]): (a, b) for a, b in combinations(question.items, 2)}


def members(part: str) -> list[str]:
    """The items in a set that holds tokens."""
    return part.split(EITHER)


def group(item_ids: Iterable[str]) -> str:
    """The name of a pair or a set, which does not depend on the order of its items."""
    return EITHER.join(sorted(item_ids))


def parts(question: Question) -> tuple[str, ...]:
    """The parts that each need an entry. Tokens and selections are complete as a whole."""
    match question.kind:
        case Kind.PAIRWISE:
            return _pair_names(question.item_ids)
        case Kind.SHARES | Kind.RATINGS | Kind.TERMS | Kind.POINTS:
            return question.item_ids
        case _:
            return (WHOLE,)


def relevant(question: Question, entries: Entries) -> dict[str, str]:
    """The entries that say something about the question as it stands now."""
    filled = {part: text for part, text in entries.items() if text.strip()}
    if question.kind is Kind.MASS:
        known = set(question.item_ids)
        return {p: t for p, t in filled.items() if p == ANY_ITEM or set(members(p)) <= known}
    if question.kind is Kind.SELECTION:
        known = {choice.id for choice in question.choices} | {NONE}
    elif question.kind is Kind.PROPOSALS:
        known = {WHOLE, NONE}
    else:
        known = set(parts(question))
    return {part: text for part, text in filled.items() if part in known}


def read(question: Question, entries: Entries) -> Reading:
    """Read entries into an answer that has passed the same check as one in a study file."""
    entries = relevant(question, entries)
    values, errors = {}, {}
    for part, text in entries.items():
        try:
            values[part] = _READERS[question.kind](question, part, text.strip())
        except AnswerError as error:
            errors[part] = str(error)
    as_a_whole = question.kind in (Kind.MASS, Kind.SELECTION, Kind.PROPOSALS) and entries
    missing = () if as_a_whole else tuple(part for part in parts(question) if part not in entries)
    if errors or missing:
        return Reading(missing=missing, errors=errors, values=values)
    try:
        answer = _assemble(question, values)
        check_answer(question, answer)
    except AnswerError as error:
        return Reading(errors={WHOLE: str(error)}, values=values)
    return Reading(answer, values=values)


def write(kind: Kind, answer: Any) -> dict[str, str]:
    """The entries that give this answer."""
    match kind:
        case Kind.PAIRWISE:
            return {
                group([c["more"], c["less"]]): (
                    EQUAL if c["times"] == 1 else f"{c['more']}:{_text(c['times'])}"
                )
                for c in answer
            }
        case Kind.SELECTION:
            return dict.fromkeys(answer or [NONE], "on")
        case Kind.PROPOSALS:
            return {WHOLE: "\n".join(answer)} if answer else {NONE: "on"}
        case Kind.MASS:
            return {group(members(p)): _text(mass * TOKENS) for p, mass in answer.items() if mass}
        case Kind.SHARES:
            return {p: _text(s * 100) + "%" * (0 < s < 0.01) for p, s in answer.items()}
        case Kind.RATINGS | Kind.TERMS | Kind.POINTS:
            return {part: _text(value) for part, value in answer.items()}
        case _:
            return {WHOLE: _text(answer)}


@lru_cache(maxsize=1024)  # many tasks compare the same items
def _pair_names(item_ids: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map(group, combinations(item_ids, 2)))


def _text(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:.15g}"


def _assemble(question: Question, values: dict[str, Any]) -> Any:
    match question.kind:
        case Kind.PAIRWISE:
            return [values[part] for part in parts(question)]
        case Kind.SELECTION:
            if NONE in values and len(values) > 1:
                raise AnswerError("Either pick those that apply, or say that none does.")
            return [choice.id for choice in question.choices if choice.id in values]
        case Kind.PROPOSALS:
            if len(values) > 1:
                raise AnswerError("Either write your own, or say that you have nothing to add.")
            return values.get(WHOLE, [])
        case Kind.MASS:
            if abs((placed := sum(values.values())) - TOKENS) > 1e-9:
                raise AnswerError(f"Place exactly {TOKENS} tokens. You have placed {placed:g}.")
            return {part: tokens / TOKENS for part, tokens in values.items() if tokens}
        case Kind.POINTS if not any(values.values()):
            raise AnswerError("Give more than 0 points to at least one.")
        case Kind.SHARES | Kind.RATINGS | Kind.TERMS | Kind.POINTS:
            return {part: values[part] for part in parts(question)}
        case _:
            return values[WHOLE]


def _comparison(question: Question, part: str, text: str) -> dict[str, Any]:
    first, second = (item.id for item in pairs(question)[part])
    more, _, times = (f"{first}:1" if text == EQUAL else text).rpartition(":")
    if more not in (first, second):
        raise AnswerError("Say which of the two matters more, or that they are equal.")
    less = second if more == first else first
    return {"more": more, "less": less, "times": _between(times, 1, 9)}


def _pick(question: Question, part: str, text: str) -> str:
    offered = next((item.choices for item in question.items if item.id == part), question.choices)
    if text not in {choice.id for choice in offered}:
        raise AnswerError("Pick one of the answers that are offered.")
    return text


def _lines(question: Question, part: str, text: str) -> list[str]:
    return list(dict.fromkeys(" ".join(line.split()) for line in text.splitlines() if line.strip()))


def _number(question: Question, part: str, text: str) -> float:
    return _between(text, *question.bounds) if question.bounds else parse_number(text)


def _percentage(question: Question, part: str, text: str) -> float:
    percent = _between(text.removesuffix("%").strip(), 0, 100)
    if 0 < percent < 1 and not text.endswith("%"):
        raise AnswerError(
            f"Give a percentage: {percent * 100:g} for {percent * 100:g} in 100. "
            f"If you do mean less than 1 in 100, write {text}%."
        )
    return float(_text(percent / 100))


def _between(text: str, low: float, high: float) -> float:
    number = parse_number(text)
    if not low <= number <= high:
        raise AnswerError(f"Give a number from {low:,.15g} to {high:,.15g}.")
    return int(number) if number == int(number) else number


_READERS: dict[Kind, Callable[[Question, str, str], Any]] = {
    Kind.CHOICE: _pick,
    Kind.SELECTION: lambda question, part, text: True,
    Kind.PROPOSALS: _lines,
    Kind.SHARES: _percentage,
    Kind.PAIRWISE: _comparison,
    Kind.MASS: lambda question, part, text: _between(text, 0, TOKENS),
    Kind.RATINGS: lambda question, part, text: _between(text, 1, 9),
    Kind.TERMS: _pick,
    Kind.POINTS: lambda question, part, text: _between(text, 0, 1_000_000),
    Kind.NUMBER: _number,
    Kind.PROBABILITY: lambda question, part, text: parse_probability(text),
}
