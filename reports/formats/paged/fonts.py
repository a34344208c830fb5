"""The fonts that can be drawn with, and the characters that none of them has."""

import json
import unicodedata
from collections.abc import Iterable
from typing import cast

import typst

from reports.formats.paged.text import FAMILY, FOLDER, character_widths

_NAMED = 20
_IN_NO_FONT = "\U0010fffd"
_SPECIMENS = b"""
#set page(width: 2em, height: 2em, margin: 0pt)
#set text(font: sys.inputs.font)
#for character in json(bytes(sys.inputs.characters)) { page(character) }
"""


def available() -> typst.Fonts:
    """Ours, those inside typst, and the system's for other scripts."""
    return typst.Fonts(include_system_fonts=True, font_paths=[FOLDER])


def font_warnings(characters: Iterable[str], what_shows: str) -> list[str]:
    if not (missing := _missing(characters)):
        return []
    named = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing[:_NAMED])
    more = f" and {len(missing) - _NAMED:,} more" if missing[_NAMED:] else ""
    return [
        f"No font here has these characters, so {what_shows} boxes in their place: {named}{more}."
        " Install a font that has them on the computer that makes the reports (the Noto fonts"
        " cover most scripts) and make the report again, or use the HTML file."
    ]


def _missing(characters: Iterable[str]) -> list[str]:
    """Typst does not say, so each is drawn and compared with the box for a missing character."""
    doubtful = sorted(
        character
        for character in set(characters) - character_widths().keys()
        if not character.isspace() and unicodedata.category(character) != "Cf"
    )
    if not doubtful:
        return []
    inputs = {"font": FAMILY, "characters": json.dumps([_IN_NO_FONT, *doubtful])}
    compiler = typst.Compiler(_SPECIMENS, font_paths=available(), sys_inputs=inputs)
    box, *drawn = cast(list[bytes], compiler.compile(format="svg"))
    return [character for character, page in zip(doubtful, drawn, strict=True) if page == box]
