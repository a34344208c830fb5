"""What a cell's format tells about the value in it."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general', re.IGNORECASE)
_DIGITS = re.compile(r"(0*)(?:\.(0*)#*)?")
_BUILT_IN = {  # a workbook gives only the numbers of these, which matter here
    **dict.fromkeys([2, 4, 39, 40], "0.00"),
    **dict.fromkeys([9, 10], "0%"),
    **dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "d-mmm"),
}
_DAY_ZERO = date(1899, 12, 30)
_LONGEST_CODE = 255


@dataclass(frozen=True)
class Format:
    is_date: bool = False
    is_percentage: bool = False
    digits: int = 0  # the fewest before the point
    decimals: int = 0  # and after it
    indent: int = 0

    def show(self, number: float) -> str:
        """The number with the zeros that the format adds. Unlike Excel, this rounds nothing away.

        >>> [read_format(code).show(1.1) for code in ("General", "0.00", "0", "0%")]
        ['1.1', '1.10', '1.1', '110%']
        >>> read_format("d-mmm").show(45352)
        '2024-03-01'
        """
        if self.is_date and 1 <= number < 2_958_466:  # up to the year 9999
            return (_DAY_ZERO + timedelta(days=number)).isoformat()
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
    return read_format(_BUILT_IN.get(number, ""))
