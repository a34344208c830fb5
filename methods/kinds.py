"""One validator for each kind of answer. Forms, the API and files all use these."""

import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from operator import itemgetter
from typing import Any

from methods import limits
from methods.errors import AnswerError
from methods.fields import repeated
from methods.notation import natural_key
from methods.questions import ANY_ITEM, CANNOT_JUDGE, EITHER, WITHDRAWN, Form, Kind, Question
from methods.wording import listed, over_limit, printable, shown

PICKS = frozenset({Kind.CHOICE, Kind.SELECTION})
"""The kinds whose answers name choices."""

FIGURES = frozenset({Kind.NUMBER, Kind.PROBABILITY, Kind.PROPOSALS})
"""The kinds whose answers name nothing. All other kinds name items."""

_FLOAT_NOISE = 1e-9
_LARGEST = 1e9
_COMPARISON = frozenset({"more", "less", "times"})
_NO_ITEMS = frozenset({ANY_ITEM, ""})
_MORE, _LESS = itemgetter("more"), itemgetter("less")


@dataclass(frozen=True)
class Frame:
    """What an answer is checked against."""

    allowed: Collection[str]  # the ids that it may name
    required: Collection[str] = ()  # the ids that it must cover
    terms: Mapping[str, Collection[str]] | None = None  # for each item; None admits any term
    bounds: tuple[float, float] | None = None
    any_id: bool = False  # it may name ids beyond those allowed now

    @classmethod
    def of(cls, asked: Question | Form, *, complete: bool) -> "Frame":
        ids = dict.fromkeys(entry.id for entry in asked.items or asked.choices)
        terms = {item.id: [choice.id for choice in item.choices] for item in asked.items}
        any_id = isinstance(asked, Form) and asked.choices_vary
        return cls(ids, ids if complete else (), terms, asked.bounds, any_id)


def check_answer(question: Question, answer: object) -> None:
    """Raise ``AnswerError`` unless this is a whole answer to the question as it stands."""
    check_shape(question.kind, answer, Frame.of(question, complete=True))


def check_shape(kind: Kind, answer: object, frame: Frame) -> None:
    """Raise ``AnswerError`` unless the answer is well formed within the frame."""
    if answer not in (CANNOT_JUDGE, WITHDRAWN):
        _VALIDATORS[kind](answer, frame)


def named(kind: Kind, answer: Any) -> set[str]:
    """The items or choices that a well-formed answer names.

    >>> sorted(named(Kind.MASS, {"EPC2|EPC10": 0.4, "*": 0.6}))
    ['EPC10', 'EPC2']
    """
    if kind in FIGURES or answer in (CANNOT_JUDGE, WITHDRAWN):
        return set()
    return namer(kind)(answer)


def namer(kind: Kind) -> Callable[[Any], set[str]]:
    """``named``, for answers of one kind that are known to name items or choices."""
    return _NAMED.get(kind, set)


def plain(text: str) -> str:
    """What two spellings of one name have in common.

    >>> plain(" Heavy  Swell")
    'heavy swell'
    """
    return " ".join(text.split()).casefold()


def _choice(answer: object, frame: Frame) -> None:
    _known([answer], frame)


def _selection(answer: object, frame: Frame) -> None:
    if not isinstance(answer, list):
        raise AnswerError(f"must be a list of ids, which may be empty, not {shown(answer)}")
    _known(answer, frame)
    if twice := repeated(answer):
        raise AnswerError(f"names {listed(twice)} more than once")


def _shares(answer: object, frame: Frame) -> None:
    for id_, share in _by_item(answer, frame, "share").items():
        _within(share, 0, 1, f"the share of {id_}")


def _ratings(answer: object, frame: Frame) -> None:
    for id_, rating in _not_empty(_by_item(answer, frame, "rating")).items():
        _within(rating, 1, 9, f"the rating of {id_}")


def _terms(answer: object, frame: Frame) -> None:
    for id_, term in _not_empty(_by_item(answer, frame, "term")).items():
        if frame.terms is None:
            if not isinstance(term, str) or term != printable(term):
                raise AnswerError(f"the term for {id_} must be its id, not {shown(term)}")
        elif term not in frame.terms[id_]:
            terms = listed(frame.terms[id_], "or")
            raise AnswerError(f"the term for {id_} must be {terms}, not {shown(term)}")


def _points(answer: object, frame: Frame) -> None:
    points = _not_empty(_by_item(answer, frame, "number"))
    for id_, number in points.items():
        _within(number, 0, _LARGEST, f"the number for {id_}")
    if not any(points.values()):
        raise AnswerError("at least one of the numbers must be above 0")


def _pairwise(answer: object, frame: Frame) -> None:
    if not isinstance(answer, list):
        raise AnswerError(f"must be a list of comparisons, not {shown(answer)}")
    given: set[frozenset[str]] = set()
    for comparison in answer:
        pair = _comparison(comparison, frame)
        if pair in given:
            raise AnswerError(f"compares {listed(sorted(pair, key=natural_key))} more than once")
        given.add(pair)
    ids = set(frame.required).union(*given)
    if len(ids) > limits.PAIRWISE_ITEMS:
        raise AnswerError(over_limit(len(ids), "items to compare", limits.PAIRWISE_ITEMS))
    if len(given) < math.comb(len(ids), 2):
        pairs = combinations(sorted(ids, key=natural_key), 2)
        missing = [f"{a} with {b}" for a, b in pairs if {a, b} not in given]
        raise AnswerError(f"lacks the comparison of {listed(missing, most=len(missing))}")
    if not given:
        raise AnswerError("holds no comparisons")


def _comparison(comparison: object, frame: Frame) -> frozenset[str]:
    if not isinstance(comparison, dict) or comparison.keys() != _COMPARISON:
        raise AnswerError('each comparison must have "more", "less" and "times", and nothing else')
    more, less = comparison["more"], comparison["less"]
    _known((more, less), frame)
    if more == less:
        raise AnswerError(f"compares {more} with itself")
    _within(comparison["times"], 1, 9, f'"times" for {more} over {less}')
    return frozenset((more, less))


def _mass(answer: object, frame: Frame) -> None:
    if not isinstance(answer, dict):
        raise AnswerError(f"must be an object that gives masses to ids, not {shown(answer)}")
    seen: dict[frozenset[str], str] = {}
    for key, mass in answer.items():
        members = str(key).split(EITHER)
        if key != ANY_ITEM:
            _known(members, frame)
        if len(set(members)) < len(members):
            raise AnswerError(f"the set {shown(key)} names a member more than once")
        if (first := seen.setdefault(frozenset(members), key)) != key:
            raise AnswerError(f"{shown(first)} and {shown(key)} are the same set")
        _within(mass, 0, 1, f"the mass of {key}")
    if abs((total := math.fsum(answer.values())) - 1) > _FLOAT_NOISE:
        raise AnswerError(f"the masses must sum to 1, but sum to {total:.10g}")


def _number(answer: object, frame: Frame) -> None:
    low, high = frame.bounds or (-_LARGEST, _LARGEST)
    _within(answer, low, high, "the figure")


def _probability(answer: object, frame: Frame) -> None:
    if isinstance(answer, bool) or not isinstance(answer, int | float) or not 0 < answer <= 1:
        raise AnswerError(f"must be a probability above 0 and at most 1, not {shown(answer)}")


def _proposals(answer: object, frame: Frame) -> None:
    if not isinstance(answer, list):
        raise AnswerError(f"must be a list of texts, which may be empty, not {shown(answer)}")
    if len(answer) > limits.PROPOSALS:
        raise AnswerError(over_limit(len(answer), "proposals", limits.PROPOSALS))
    for text in answer:
        if not isinstance(text, str) or not text.strip() or not text.isprintable():
            raise AnswerError(f"each proposal must be one line of text, not {shown(text)}")
        if len(text) > limits.PROPOSAL_LENGTH:
            raise AnswerError(f"{shown(text)} is longer than {limits.PROPOSAL_LENGTH} characters")
    if twice := repeated(map(plain, answer)):
        raise AnswerError(f"proposes {listed(map(shown, twice))} more than once")


def _by_item(answer: object, frame: Frame, noun: str) -> dict[str, object]:
    if not isinstance(answer, dict):
        raise AnswerError(f"must be an object that gives each id a {noun}, not {shown(answer)}")
    _known(answer, frame)
    if missing := [id_ for id_ in frame.required if id_ not in answer]:
        raise AnswerError(f"lacks a {noun} for {listed(missing)}")
    return answer


def _not_empty(answer: dict[str, object]) -> dict[str, object]:
    if not answer:
        raise AnswerError("is empty")
    return answer


def _known(ids: Iterable[object], frame: Frame) -> None:
    for id_ in ids:
        if frame.any_id and isinstance(id_, str) and id_ and id_ == printable(id_):
            continue
        if not isinstance(id_, str) or id_ not in frame.allowed:
            allowed = listed(frame.allowed, "or", most=10)
            if not allowed:
                raise AnswerError(f"names {shown(id_)}, but there is nothing to judge yet")
            raise AnswerError(f"{shown(id_)} is not one of {allowed}")


def _within(value: object, low: float, high: float, what: str) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        span = f"from {low:,.10g} to {high:,.10g}"
        raise AnswerError(f"{what} must be a number {span}, not {shown(value)}")


_NAMED: dict[Kind, Callable[[Any], set[str]]] = {
    Kind.CHOICE: lambda answer: {answer},
    Kind.PAIRWISE: lambda answer: {*map(_MORE, answer), *map(_LESS, answer)},
    Kind.MASS: lambda answer: {*EITHER.join(answer).split(EITHER)} - _NO_ITEMS,
}
_VALIDATORS: dict[Kind, Callable[[object, Frame], None]] = {
    Kind.CHOICE: _choice,
    Kind.SELECTION: _selection,
    Kind.SHARES: _shares,
    Kind.PAIRWISE: _pairwise,
    Kind.MASS: _mass,
    Kind.RATINGS: _ratings,
    Kind.TERMS: _terms,
    Kind.POINTS: _points,
    Kind.NUMBER: _number,
    Kind.PROBABILITY: _probability,
    Kind.PROPOSALS: _proposals,
}
