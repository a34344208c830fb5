"""Reads text whose cells are set apart by commas, semicolons, tabs or bars."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter

from elicitation.sheets.grid import (
    Cell,
    Sheet,
    check_cell_count,
    error_flaw,
    place_of,
    spaces_before,
    tidy,
)

_SEPARATORS = "\t;,|"  # of two that fit equally well, the earlier is less likely to be prose
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[\t;, ]*\n', re.IGNORECASE)
_FENCED = re.compile(r"\s*+```\w*+ *+\n(.*)\n```\s*+", re.DOTALL)  # as a chat or a wiki shows code
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_ERROR = re.compile(r"#(?:N/A|NV|[A-ZÀ-Я/0]{3,12}[!?])|#{4,}|Err:5\d\d")
_SAMPLE = 5_000
_UNCLOSED = "The quotation mark that opens this cell is never closed."


def read_delimited(text: str, name: str, most_rows: int, *, pasted: bool = False) -> Sheet:
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if fenced := _FENCED.fullmatch(text):
        text = "\n" * text.count("\n", 0, fenced.start(1)) + fenced[1]  # rows keep their numbers
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = "\t" if pasted and not _is_pasted_csv(text) else _separator(text)
    filled = (field for field in _fields(text, separator, name) if field[2].strip())
    lines = [list(line) for _, line in islice(groupby(filled, itemgetter(0)), most_rows + 1)]
    rows = ([cell for field in line if (cell := _cell(name, *field))] for line in lines)
    is_cut_short = len(lines) > most_rows
    return Sheet(name, list(filter(None, rows)), separator=separator, is_cut_short=is_cut_short)


def _fields(text: str, separator: str, name: str) -> Iterator[tuple[int, int, str, bool]]:
    """Row, column, text, and whether it was quoted.

    Quotation marks count only around a whole field. The csv module would drop those of
    ``"Stop" button``, and let one that is never closed swallow the rest of the file.
    """
    ends = re.escape(separator) + r"\n"
    field = rf' *+"((?:[^"]++|"")*+)" *+(?![^{ends}])|([^{ends}]*)'
    row = column = 0
    for count, found in enumerate(re.finditer(rf"(?:{field})([{ends}]*)", text)):
        check_cell_count(count, name)
        quoted, bare, gap = found.groups()
        if quoted or bare:
            yield row, column, bare or quoted.replace('""', '"'), bool(quoted)
        if "\n" in gap:
            row, column = row + gap.count("\n"), len(gap) - gap.rindex("\n") - 1
        else:
            column += len(gap)


def _cell(sheet: str, row: int, column: int, written: str, quoted: bool) -> Cell | None:
    text, flaw = tidy(written), ""
    if kept := _KEPT_AS_TEXT.fullmatch(text):
        text = kept[1].strip()
    elif _ERROR.fullmatch(text):
        flaw = error_flaw(text)
    elif not quoted and text.startswith('"') and text.count('"') % 2:
        flaw = _UNCLOSED
    where = place_of(sheet, row, column), row, column
    return Cell(*where, text, flaw=flaw, spaces=spaces_before(written)) if text else None


def _separator(text: str) -> str:
    """The mark that splits the most lines, and the most of them into equally many cells."""
    sample = re.sub(r'"[^"]*"', "x", text[: _SAMPLE * 40])
    lines = list(islice(filter(str.strip, sample.split("\n")), _SAMPLE))

    def fit(mark: str) -> int:
        widths = Counter(line.count(mark) for line in lines if mark in line)
        return widths.total() + max(widths.values()) if 3 * widths.total() > len(lines) else 0

    return max(_SEPARATORS, key=fit)


def _is_pasted_csv(text: str) -> bool:
    """Cells copied from a sheet have tabs between them. One column has none, but may have prose."""
    first = text.lstrip().partition("\n")[0]
    return "\t" not in text and bool(re.search(r"[;|]|,(?![ \d])|(?<!\d),\d", first))
