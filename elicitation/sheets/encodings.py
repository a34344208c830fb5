"""From the bytes of a text file to its text.

Unicode shows itself. A code page does not, and a list of names has too little text for a general
detector. So each code page is tried, and the one whose words look most like words is taken. That
is a guess, and a note always says so.
"""

import codecs
import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from charset_normalizer import from_bytes

from elicitation.sheets.grid import Problem, SheetError
from methods.wording import printable


class _CodePage(NamedTuple):
    codec: str
    name: str
    alphabets: Sequence[str]  # each language's letters beyond ASCII, or a script's commonest
    is_latin: bool = True


_WESTERN = ("äöüßé", "àâçéèêëîïôùûœ", "áéíóúñü", "àáâãçéêíóôõú", "àèéìòù", "åæøé", "åäöé", "šž")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčéíľôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_CODE_PAGES = (  # the earlier wins a tie
    _CodePage("cp1252", "Western European", _WESTERN),
    _CodePage("cp1254", "Turkish", ("çğıöşüâi̇",)),
    _CodePage("cp1250", "Central European", _CENTRAL),
    _CodePage("cp1257", "Baltic", ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž")),
    _CodePage("cp1252", "Western European", ("áðéíóúýþæö",)),
    _CodePage("cp1251", "Cyrillic", ("оеаинтсрвлкмдуі",), False),
    _CodePage("cp1253", "Greek", ("αοιετνηυρσςκμλάέίόή",), False),
    _CodePage("cp1255", "Hebrew", ("יוהלארתבמשנםדק",), False),
    _CodePage("cp1256", "Arabic", ("اليمونرتبةعدحف",), False),
    _CodePage("mac_roman", "Macintosh", _WESTERN),
    _CodePage("cp850", "MS-DOS", _WESTERN),
)
_EAST_ASIAN = {
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp949": "Korean",
    "cp950": "Traditional Chinese",
    "cp874": "Thai",
}
ENCODINGS = {page.codec: page.name for page in _CODE_PAGES} | _EAST_ASIAN
"""The name of each that can be guessed, and so chosen in place of a guess."""
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_WORD = re.compile(rb"[A-Za-z]{0,30}+[\x80-\xff][A-Za-z\x80-\xff]{0,30}+")
_PUNCTUATION = re.compile("[\xa0‘’“”„«»–—…•·´€×µ¿¡]|[°º±²³½¼¾§£©®™](?![^\\W\\dA-Z])")
_NOT_GREEK = re.compile(r"ς\w|σ\b(?!\.)|\b[Α-Ω]?[α-ω]{5,}\b")  # a sigma astray, or no accent
_SAMPLE_BYTES, _SAMPLE_WORDS = 2**16, 300
_PLAUSIBLE = 0.7
_SAVE_AS_UTF8 = "save the file as “CSV UTF-8” or as .xlsx"


def decode(content: bytes, name: str, encoding: str | None = None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding was guessed. A byte-order mark outranks ``encoding``."""
    marked = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    stated = marked or encoding or _unmarked_utf16(content)
    try:
        return content.decode(stated or "utf-8"), []
    except UnicodeDecodeError as error:
        if not stated and not _is_mostly_utf8(content):
            return _guess(content, max(0, error.start - 30), name)
        line = error.object[: error.start].decode(stated or "utf-8", "replace").count("\n") + 1
        codec = (stated or "utf-8").removesuffix("-sig").upper()
        cause = f"This line is not valid {codec} text. Type it again, and {_SAVE_AS_UTF8}."
        raise SheetError(Problem(f"{name}, line {line}", cause)) from None
    except (LookupError, ValueError):
        cause = f"“{printable(stated or '')}” is not an encoding. Try utf-8, cp1252 or cp1254."
        raise SheetError(Problem(name, cause)) from None


def _unmarked_utf16(content: bytes) -> str | None:
    """In any script, the separators and line ends have a zero for their upper byte."""
    even, odd = (content[start:_SAMPLE_BYTES:2].count(0) for start in (0, 1))
    few = 1 + min(len(content), _SAMPLE_BYTES) // 100  # some exports pad a cell with zeros
    if len(content) % 2 or max(even, odd) <= 4 * min(even, odd) + few:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken >= broken


def _guess(content: bytes, start: int, name: str) -> tuple[str, list[str]]:
    sample = content[start : start + _SAMPLE_BYTES]
    words = list(islice(dict.fromkeys(_WORD.findall(sample)), _SAMPLE_WORDS))
    ranked = sorted(((_fit(words, page), page) for page in _CODE_PAGES), key=lambda x: -x[0])
    tried = [(page.codec, f"{page.name} text ({page.codec})") for fit, page in ranked if fit > 0]
    if ranked[0][0] < _PLAUSIBLE:
        lines = content[content.rfind(b"\n", 0, start) + 1 :][:_SAMPLE_BYTES].rsplit(b"\n", 1)[0]
        if match := from_bytes(lines, cp_isolation=[*_EAST_ASIAN]).best():
            tried.insert(0, (match.encoding, f"{match.encoding} text"))
    for codec, description in [*tried, ("cp1252", "Western European text (cp1252)")]:
        try:
            text = content.decode(codec)
        except UnicodeDecodeError:
            continue
        return text, [
            f"The file does not say how its letters are encoded. It was read as {description}, "
            f"which gives “{_example(text)}”. If that is misspelt, {_SAVE_AS_UTF8}."
        ]
    cause = f"This is not text in any known encoding. If it is a sheet, {_SAVE_AS_UTF8}."
    raise SheetError(Problem(name, cause))


def _fit(words: Sequence[bytes], page: _CodePage) -> float:
    """About 1 if every word could be one. A list of names may mix languages, but few do."""
    scores = [
        [_likeness(word.decode(page.codec, "replace"), letters, page) for letters in page.alphabets]
        for word in words
    ]
    each_its_own, all_in_one = sum(map(max, scores)), max(map(sum, zip(*scores, strict=True)))
    return (0.9 * each_its_own + 0.1 * all_in_one) / len(words)


def _likeness(word: str, alphabet: str, page: _CodePage) -> float:
    word = _PUNCTUATION.sub(" ", word)
    if not (foreign := [letter for letter in word if not letter.isascii()]):
        return 1
    parts = word.split()
    if _NOT_GREEK.search(word):
        return 0.3
    if not all(part.isalpha() and (part.isupper() or _is_lower(part[1:])) for part in parts):
        return -1
    mixed = len(foreign) < len("".join(parts))
    if not page.is_latin:
        common = sum(letter.lower() in alphabet for letter in foreign) / len(foreign)
        return -1 if mixed else 0.3 + 0.8 * common if len(foreign) > 1 else 0.5
    if not mixed and len(foreign) > 2:
        return -1
    return all(letter.lower() in alphabet for letter in foreign) * (1 if mixed else 0.6)


def _is_lower(text: str) -> bool:
    return text == text.lower()


def _example(text: str) -> str:
    """A word that a wrong code page would spoil: one with a letter that Western ones lack."""
    found = re.search(r"[^\x00-\xff\W]", text) or re.search(r"[^\x00-\x7f]", text)
    at = found.start() if found else 0
    before = re.split(r"\W", text[max(0, at - 20) : at])[-1]
    return printable(before + text[at] + re.split(r"\W", text[at + 1 : at + 20])[0])
