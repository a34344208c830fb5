"""Labels cut to fit. Vega can do this too, but takes about a tenth of a second for each."""

import unicodedata
from functools import lru_cache

_BOLD = 1.1
_CLASSES = (
    (0.23, "ijl'’‘|"),
    (0.28, " ftIı.,:;!/\\[]ιΙІі"),
    (0.34, "r()-“”{}"),
    (0.50, "cksvxyzJ"),
    (0.62, "FTZ+<>=~×"),
    (0.73, "w&ABCDEHKNPRSUVXYмъыψφ"),
    (0.84, "mMжфшщюωМ"),
    (1.02, "W@%…—ЖШЩЮЫÆŒæœ"),
)
_EMS = {letter: ems for ems, letters in _CLASSES for letter in letters}


def fitted(text: str, room: float, size: float = 13, *, bold: bool = False) -> str:
    """``text``, or as much of it as fits in ``room`` pixels with an ellipsis.

    >>> fitted("Check the hoses", 100), fitted("Check the hoses", 70)
    ('Check the hoses', 'Check th…')
    """
    left, kept = room / size / (_BOLD if bold else 1), 0
    for count, letter in enumerate(text, 1):
        left -= _ems(letter)
        if left < 0:
            return f"{text[:kept].rstrip()}…"
        if left >= _EMS["…"]:
            kept = count
    return text


@lru_cache(maxsize=4096)
def _ems(letter: str) -> float:
    """About the width of a letter in Liberation Sans or Arial, erring on the wide side."""
    base = unicodedata.normalize("NFD", letter)[0]
    if unicodedata.combining(base):
        return 0
    if unicodedata.east_asian_width(base) in "WF":
        return 1.1
    return _EMS.get(base, 0.79 if base.isupper() else 0.56 if base.isascii() else 0.58)
