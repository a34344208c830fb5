"""What a cell's number format tells about the number in it."""

import re
from dataclasses import dataclass
from decimal import Decimal

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import from_excel

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', re.IGNORECASE)
_DIGITS = re.compile(r"(0*)(?:\.(0*)#*)?")
_EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}
_LONGEST_CODE = 255


@dataclass(frozen=True)
class Format:
    is_date: bool = False
    is_percentage: bool = False
    digits: int = 0  # the fewest before the point
    decimals: int = 0  # and after it

    def show(self, number: float) -> str:
        """The number with the zeros that the format adds. Unlike Excel, this rounds nothing away.

        >>> [read_format(code).show(1.1) for code in ("General", "0.00", "0", "0%", "d-mmm")]
        ['1.1', '1.10', '1.1', '110%', '1900-01-01']
        """
        if self.is_date and 1 <= number < 2_958_466:  # up to the year 9999
            return f"{from_excel(number):%Y-%m-%d}"
        if self.is_percentage:
            return f"{number * 100:.15g}%"
        text = f"{number:.15g}"
        if not (self.decimals or self.digits > 1):
            return text
        whole, _, fraction = f"{Decimal(text):f}".partition(".")
        return f"{whole.zfill(self.digits)}.{fraction.ljust(self.decimals, '0')}".rstrip(".")


def read_format(code: str) -> Format:
    bare = _LITERAL.sub("", code[:_LONGEST_CODE]).partition(";")[0].strip().lower()
    if digits := _DIGITS.fullmatch(bare.lstrip("#,")):
        return Format(digits=len(digits[1]), decimals=len(digits[2] or ""))
    return Format(is_date=bool(set(bare) & set("dmyhs")), is_percentage="%" in bare)


def built_in_format(number: int) -> Format:
    return read_format("d" if number in _EAST_ASIAN_DATES else BUILTIN_FORMATS.get(number, ""))
