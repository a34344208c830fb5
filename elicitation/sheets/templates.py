"""An empty workbook for a list: a sheet of headings, and one that says what goes under them."""

import io
from collections.abc import Mapping, Sequence

from xlsxwriter import Workbook

from elicitation.sheets.columns import Role

GUIDE = "How to fill this in"

_HEADING = {"bold": 1, "bg_color": "#EEF1F4", "bottom": 1, "bottom_color": "#C9CFD6"}
_WRAPPED = {"text_wrap": 1, "valign": "top"}


def list_template(
    title: str,
    widths: Mapping[Role, int],
    choices: Mapping[Role, Sequence[str]],
    keys: Mapping[str, Sequence[tuple[str, str]]],
    rows: int,
) -> bytes:
    """``choices`` become drop-down lists, and ``keys`` explain codes under their own headings.

    Every column is formatted as text, so that Excel makes no 1.1 of 1.10 and no date of 1-2.
    """
    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        heading, wrapped = book.add_format(_HEADING), book.add_format(_WRAPPED)
        text = book.add_format(_WRAPPED | {"num_format": "@"})
        sheet, guide = book.add_worksheet(title), book.add_worksheet(GUIDE)
        for column, (role, width) in enumerate(widths.items()):
            sheet.set_column(column, column, width, text)
            sheet.write_string(0, column, role.label, heading)
            if role in choices:
                rule = {"validate": "list", "source": list(choices[role])}
                sheet.data_validation(1, column, rows, column, rule)
        sheet.freeze_panes(1, 0)
        sheet.ignore_errors({"number_stored_as_text": f"A1:Z{rows + 1}"})
        guide.set_column(0, 0, 24, wrapped)
        guide.set_column(1, 1, 90, wrapped)
        row = 0
        for name, entries in {"Columns": [(r.label, r.hint) for r in widths], **keys}.items():
            guide.write_row(row, 0, [name, ""], heading)
            for down, entry in enumerate(entries, row + 1):
                guide.write_row(down, 0, entry)
            row += len(entries) + 2
        for page in (sheet, guide):
            page.set_landscape()
            page.fit_to_pages(1, 0)
    return file.getvalue()
