"""Reads XML into elements that know their lines. Nothing outside the file is ever loaded."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field
from xml.parsers import expat

from methods import limits
from methods.errors import Problem, StudyError
from methods.wording import printable, shown

_MOST_ELEMENTS = 500_000
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]{1,40})["']""")


@dataclass(slots=True, eq=False)
class Element:
    """An element, named without its namespace."""

    tag: str
    line: int
    attributes: dict[str, str]
    children: list["Element"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.attributes.get(attribute, "").strip()

    def problem(self, cause: str) -> Problem:
        name = f" name={shown(self.get('name'))}" if self.get("name") else ""
        return Problem(f"line {self.line}, <{printable(self.tag)}{name}>", cause)


def parse(data: bytes) -> Element:
    """The root element, or a ``StudyError``."""
    if len(data) > limits.TREE_FILE_BYTES:
        raise _refusal(f"the file is larger than the limit of {limits.TREE_FILE_BYTES // 2**20} MB")
    text = _decode(data)
    start = text.lstrip("\ufeff \t\r\n")
    if not start:
        raise _refusal("the file is empty")
    if not start.startswith("<"):
        raise _refusal("this is not an XML file. Export the tree in the Open-PSA format")
    return _elements(start, skipped=text[: -len(start)].count("\n"))


def _elements(text: str, skipped: int) -> Element:
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    open_ = [Element("", 0, {})]
    count = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        element = Element(tag.rpartition(":")[2], parser.CurrentLineNumber + skipped, attributes)
        if (count := count + 1) > _MOST_ELEMENTS:
            raise _refusal(f"there are more than {_MOST_ELEMENTS:,} elements", element.line)
        open_[-1].children.append(element)
        open_.append(element)

    def doctype(_name: str, system: str | None, _public: str | None, subset: int) -> None:
        if system is not None or subset:
            cause = "a DTD and its entities are not supported. Remove the <!DOCTYPE> declaration"
            raise _refusal(cause, parser.CurrentLineNumber + skipped)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_.pop()
    parser.CharacterDataHandler = lambda text: open_[-1].text.append(text)
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(text.encode(errors="surrogatepass"), True)
    except expat.ExpatError as error:
        cause = f"the XML is malformed: {expat.ErrorString(error.code)}"
        if open_[1:]:
            cause += f", inside the <{printable(open_[-1].tag)}> of line {open_[-1].line}"
        raise _refusal(cause, error.lineno + skipped) from None
    return open_[0].children[0]


def _decode(data: bytes) -> str:
    encoding = _encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = f"the text is not valid {encoding.upper()}. Save the file as UTF-8"
        raise _refusal(cause, data.count(b"\n", 0, error.start) + 1) from None
    except (LookupError, UnicodeError):
        raise _refusal(f"the encoding {shown(encoding)} is not known. Use UTF-8", 1) from None


def _encoding(data: bytes) -> str:
    """The first bytes outrank the declaration, which editors leave as it was."""
    for wide in _WIDE:
        if data.startswith(("\ufeff".encode(wide), "<".encode(wide))):
            return wide
    if declared := _DECLARED.match(data):
        name = declared[1].decode()
        with suppress(LookupError):
            name = codecs.lookup(name).name
        if not name.startswith(("utf-16", "utf-32")):
            return "cp1252" if name == "iso8859-1" else name  # as Windows programs mean it
    return "utf-8"


def _refusal(cause: str, line: int | None = None) -> StudyError:
    return StudyError([Problem(f"line {line}" if line else "", cause)])
