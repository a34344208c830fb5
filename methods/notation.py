"""Numbers as people read and type them."""

import math
import re
from decimal import Decimal

from methods.errors import AnswerError
from methods.wording import shown

_SCALES = {"trillion": 10**12, "billion": 10**9, "million": 10**6, "thousand": 10**3}
_LONGEST_NUMBER = 100

_NUMBER = re.compile(r"(?P<sign>[+-]?)(?P<digits>[0-9.,' ]+)(?P<exponent>e[+-]?[0-9]{1,4})?")
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_GROUPED = re.compile(
    r"(?P<whole>[1-9][0-9]{0,2}(?P<mark>[.,' ])[0-9]{3}(?:(?P=mark)[0-9]{3})*)"
    r"(?:(?!(?P=mark))[.,](?P<fraction>[0-9]+))?"
)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[.,])[0-9]{3}")
_RATIO = re.compile(
    r"(?:about )?(?P<cases>.+?) ?(?:/|in|out of) ?(?P<trials>.+?)"
    rf"(?: ?(?P<scale>{'|'.join(_SCALES)}))?"
)
_NUMBER_HELP = "Type it in figures, such as 4 or 0.25."
_PROBABILITY_HELP = "Type it like 0.003, 3e-3, 0.3% or 1 in 300."


def scientific(p: float) -> str:
    """A probability to three figures, or to as many as tell it from 1.

    >>> scientific(0.009795821975), scientific(1e-13), scientific(0.99996)
    ('9.80E-03', '1.00E-13', '9.9996E-01')
    """
    places = 2
    while float(text := f"{p:.{places}E}") == 1 != p:
        places += 1
    return text


def odds(p: float) -> str:
    """A probability in round figures that a reader can picture.

    >>> odds(0.0098), odds(0.62), odds(0.999985)
    ('about 1 in 100', 'about 6 in 10', 'all but about 1 in 67,000')
    """
    if p <= 0:
        return "never"
    if p >= 1:
        return "taken as certain"  # as a rule, the figure was capped
    if p >= 0.95:
        return f"all but {odds(1 - p)}"
    if p > 0.36 and round(p * 10) != 5:
        return f"about {round(p * 10)} in 10"
    if p < 1e-15:
        return "less than 1 in 1,000 trillion"
    trials = round(float(f"{1 / p:.2g}") if p < 0.1 else 1 / p)
    for name, size in _SCALES.items():
        if trials >= size >= 10**6:
            return f"about 1 in {trials / size:,g} {name}"
    return f"about 1 in {trials:,}"


def parse_number(text: str) -> float:
    """Read a finite number with a decimal point or comma. An ambiguous one is refused.

    >>> parse_number("0,003"), parse_number("3E-03"), parse_number("1,234.5")
    (0.003, 0.003, 1234.5)
    """
    return _as_float(_decimal(_plain(text), _NUMBER_HELP), text)


def parse_probability(text: str) -> float:
    """Read a probability above 0 and at most 1: a number, a percentage or "1 in n".

    >>> [parse_probability(text) for text in ("0,003", "0.3%", "3 in 1,000", "3/1000")]
    [0.003, 0.003, 0.003, 0.003]
    """
    plain = _plain(text)
    if ratio := re.search("[0-9]", plain) and _RATIO.fullmatch(plain):
        value = _ratio(ratio)
    elif plain.endswith("%"):
        value = _decimal(plain[:-1].rstrip(), _PROBABILITY_HELP) / 100
    else:
        value = _decimal(plain, _PROBABILITY_HELP)
    if not 0 < value <= 1:
        raise AnswerError(f"A probability is above 0 and at most 1. {_PROBABILITY_HELP}")
    return _as_float(value, text)


def natural_key(id_: str) -> tuple[tuple[str | int, ...], str]:
    """A sort key that reads runs of digits as numbers.

    >>> sorted(["1.10", "1.2", "EPC10", "EPC2"], key=natural_key)
    ['1.2', '1.10', 'EPC2', 'EPC10']
    """
    parts = re.split("([0-9]+)", id_.casefold())
    return tuple(int(part) if index % 2 else part for index, part in enumerate(parts)), id_


def _plain(text: str) -> str:
    if len(text) > _LONGEST_NUMBER:
        raise AnswerError(f"{shown(text)} is too long to be a number.")
    return " ".join(text.lower().replace("−", "-").replace("’", "'").split())


def _ratio(ratio: re.Match[str]) -> Decimal:
    scale = _SCALES.get(ratio["scale"], 1)
    written = "1" if ratio["scale"] and ratio["trials"] == "a" else ratio["trials"]
    cases = _decimal(ratio["cases"], _PROBABILITY_HELP)
    trials = _decimal(written, _PROBABILITY_HELP, count=True) * scale
    if trials <= 0:
        raise AnswerError(f"The number of attempts must be above 0. {_PROBABILITY_HELP}")
    return cases / trials


def _decimal(text: str, advice: str, *, count: bool = False) -> Decimal:
    """Read one number. In a ``count``, 1,000 is a thousand and it is 1.000 that is doubtful."""
    number = _NUMBER.fullmatch(text)
    digits = number and _digits(number["digits"].strip(), count)
    if not number or not digits:
        raise AnswerError(f"{shown(text)} is not a number. {advice}" if text else advice)
    return Decimal(number["sign"] + digits + (number["exponent"] or ""))


def _digits(text: str, count: bool) -> str | None:
    if doubtful := _EITHER_WAY.fullmatch(text):
        mark = doubtful["mark"]
        whole, fraction = text.replace(mark, ""), text.replace(mark, ".")
        if mark == ("." if count else ","):
            raise AnswerError(
                f"{shown(text)} could mean {whole} or {float(fraction):g}. "
                "Type it without a mark between the thousands, or with another number of decimals."
            )
        return whole if count else fraction
    if _PLAIN.fullmatch(text):
        return text.replace(",", ".")
    if grouped := _GROUPED.fullmatch(text):
        return f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['fraction'] or 0}"
    return None


def _as_float(value: Decimal, text: str) -> float:
    number = float(value)
    if math.isinf(number) or (value and not number):
        raise AnswerError(f"{shown(text)} is too {'large' if number else 'small'} to work with.")
    return number
