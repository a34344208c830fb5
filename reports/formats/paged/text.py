"""Text as a page can hold it, and how wide it is.

The typeface is Arimo. It has the widths of Arial, which the Word file and the charts use.
"""

import re
from functools import cache, lru_cache

import fontpkg_arimo
from fontTools.ttLib import TTFont

FAMILY: str = fontpkg_arimo.FAMILY
FOLDER = fontpkg_arimo.ROOT / "files"

_RUNNING_EMS = 50
_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    r"""Text with one kind of line break, and a space for whatever XML or a font cannot hold.

    >>> printable("a\x00b\r\nc")
    'a b\nc'
    """
    return text if text.isprintable() else _UNPRINTABLE.sub(" ", _LINE_BREAK.sub("\n", text))


def shortened(title: str) -> str:
    """For the head of a page. The first page has it in full."""
    kept = title[:200]
    while ems(kept) > _RUNNING_EMS:
        kept = kept[:-1]
    return title if kept == title else f"{kept.rstrip()}…"


@lru_cache(maxsize=2**14)
def ems(text: str) -> float:
    """The width of one line at a size of 1. A character from another font is taken as square."""
    widths = character_widths()
    return sum(widths.get(character, 1) for character in text)


@cache
def character_widths() -> dict[str, float]:
    with TTFont(FOLDER / "Arimo[wght].ttf") as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
