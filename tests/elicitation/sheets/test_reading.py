import io
import random
import zipfile
from contextlib import suppress
from datetime import date

import openpyxl
import pytest
import xlsxwriter

from elicitation.sheets.experts import read_experts
from elicitation.sheets.grid import SheetError, number_in
from elicitation.sheets.reading import read_book, read_pasted
from elicitation.sheets.tasks import read_tasks
from methods import limits
from methods.errors import AnswerError
from tests.elicitation.sheets.files import (
    Formatted,
    as_csv,
    as_xlsx,
    book_of,
    parts_of,
    refusal,
    texts,
    with_sheet_xml,
    zipped,
)

COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)


def only_cell(content):
    [[cell]] = book_of(content).sheets[0].rows
    return cell


def rows_xml(rows):
    return f"<worksheet><sheetData>{rows}</sheetData></worksheet>"


def test_the_content_decides_and_not_the_ending():
    assert read_book(as_xlsx([["a"]]), "tasks.csv").sheets[0].name == "List"
    assert read_book(b"a,b", "C:\\lists\\tasks.xlsx").sheets[0].name == "tasks"


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1.1, "General", "1.1"),
        (1.1, "0.00", "1.10"),
        (1.1, '#,##0.00" days";[Red]-0.00', "1.10"),
        (1.125, "0.0", "1.125"),
        (7, "000", "007"),
        (0.1 + 0.2, "General", "0.3"),
        (0.07, "0%", "7%"),
        (3e-5, "0.00E+00", "3e-05"),
        (0.25, "# ?/?", "0.25"),
    ],
)
def test_a_number_keeps_its_value_and_shows_the_zeros_of_its_format(value, code, text):
    cell = only_cell(as_xlsx([[Formatted(value, code)]]))
    assert cell.text == text
    assert number_in(cell) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize("code", ["d-mmm", "mm-dd-yy", "[$-407]d/ mmm;@", "yyyy"])
def test_a_fraction_that_became_a_date_is_no_number(code):
    cell = only_cell(as_xlsx([[Formatted(date(2024, 3, 1), code)]]))
    assert (cell.is_date, cell.number, cell.text) == (True, None, "2024-03-01")
    with pytest.raises(AnswerError, match="Excel turns a fraction such as 1/3 into one"):
        number_in(cell)


@pytest.mark.parametrize("text", ["01-Mar", "3-Jan", "Jan-03", "01. Mrz", "01/03/2024"])
def test_nor_is_it_once_saved_as_text(text):
    with pytest.raises(AnswerError, match="This is a date"):
        number_in(only_cell(text.encode()))


def test_an_error_cell_is_flawed():
    assert "gives the error #REF!" in only_cell(as_xlsx([["#REF!"]])).flaw


def test_a_formula_without_a_result_is_not_blank():
    assert "no stored result" in only_cell(as_xlsx([["=1/3"]])).flaw


def test_the_zero_that_stands_in_for_a_result_is_not_believed():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        book.add_worksheet().write_formula("A1", "=1/3")
    assert "no stored result" in only_cell(file.getvalue()).flaw


def test_a_workbook_that_libreoffice_calculated_and_saved(libreoffice):
    row = ["=1/4", "=1-1", '=""', '="a"&"b"', "=1/0", Formatted(1.1, "0.00"), date(2024, 3, 1)]
    saved = libreoffice(as_xlsx([row]), "xlsx", "xlsx")
    [cells] = book_of(saved).sheets[0].rows
    assert [cell.text for cell in cells] == ["0.25", "0", "ab", "#DIV/0!", "1.10", "2024-03-01"]
    assert [cell.place for cell in cells if cell.flaw] == ["List!E1"]


def test_rich_text_is_joined_and_cells_need_not_say_where_they_are():
    runs = "<r><t>Open </t></r><r><t>it_x000D_\nnow</t></r><rPh><t>hint</t></rPh>"
    xml = rows_xml(
        f'<row r="2"/><row><c/><c t="inlineStr"><is>{runs}</is></c><c t="b"><v>1</v></c></row>'
    )
    [row] = book_of(with_sheet_xml(xml)).sheets[0].rows
    assert [(c.place, c.text) for c in row] == [("List!B3", "Open it\nnow"), ("List!C3", "TRUE")]


def test_a_merged_cell_is_repeated_downwards_and_not_across():
    content = as_xlsx([["Title"], ["1", "a"], [None, "b"], [None, "c"]], ["A1:C1", "A2:A3"])
    assert texts(content) == [["Title"], ["1", "a"], ["1", "b"], ["c"]]
    repeat = book_of(content).sheets[0].rows[2][0]
    assert (repeat.place, repeat.row, repeat.is_repeat) == ("List!A2", 2, True)


def test_hidden_sheets_are_kept_apart():
    book = book_of(as_xlsx({"Shown": [["a"]], "Old": [["b"]]}, hidden=["Old"]))
    assert list(book.visible) == ["Shown"]
    assert book.sheet("Old").rows[0][0].text == "b"


def test_the_last_cell_of_a_sheet_is_one_cell():
    book = openpyxl.Workbook()
    book.active["XFD1048576"] = "far"
    book.save(file := io.BytesIO())
    assert only_cell(file.getvalue()).place == "Sheet!XFD1048576"


def test_a_merge_over_the_whole_sheet_adds_no_cells():
    xml = '<w><sheetData><row><c><v>1</v></c></row></sheetData><mergeCell ref="A1:XFD1048576"/></w>'
    assert texts(with_sheet_xml(xml)) == [["1"]]


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (COMPOUND + "Workbook".encode("utf-16-le"), "such as .xls. Open it, choose Save As"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "clear the password"),
        (zipped({"content.xml": ""}), "(.ods). Open it, choose Save As"),
        (zipped({"xl/workbook.bin": ""}), "(.xlsb). Open it, choose Save As"),
        (zipped({"Index/Document.iwa": ""}), "Export To, Excel"),
        (zipped({"word/document.xml": ""}), "a Word document"),
        (zipped({"tasks.csv": "a"}), "Unpack it"),
        (b"<html><table><tr><td>1", "a web page"),
        (b"%PDF-1.7\n", "not a spreadsheet"),
        (b'{"format": "hepwise-study/1"}', "not a spreadsheet"),
        (b"\x01\x02\x00\x00\x03", "not a spreadsheet"),
        (b"", "every cell is empty"),
        (b";;\r\n;;\r\n", "every cell is empty"),
        (as_xlsx([]), "every cell is empty"),
        (as_xlsx([["a"]])[:-200], "damaged or incomplete"),
        (with_sheet_xml("<worksheet><sheetData>"), "damaged or incomplete"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_is_told_what_to_do(content, advice):
    assert refusal(content).startswith("List.csv: ")
    assert advice in refusal(content)


def test_a_file_or_a_paste_past_the_size_limit():
    assert "limit of 10 MB" in refusal(b"a" * (limits.SHEET_BYTES + 1))
    with pytest.raises(SheetError, match="limit of 10 MB"):
        read_pasted("a" * (limits.SHEET_BYTES + 1))


def test_a_small_file_that_unzips_past_the_limit():
    assert "limit of 100 MB" in refusal(with_sheet_xml(b" " * limits.UNZIPPED_SHEET_BYTES))


def test_a_part_that_understates_its_size_is_not_unzipped_further():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts_of(as_xlsx([["a"]])).items():
            archive.writestr(name, content + b" " * 1000)
            archive.getinfo(name).file_size = len(content)
    assert "damaged" in refusal(file.getvalue())


@pytest.mark.parametrize("write", [as_csv, as_xlsx])
def test_too_many_cells(write, monkeypatch):
    monkeypatch.setattr(limits, "SHEET_CELLS", 4)
    assert len(texts(write([[1, 2], [3, 4]]))) == 2
    assert "more filled cells than the limit of 4" in refusal(write([[1, 2], [3, 4], [5]]))


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ('<!DOCTYPE w [<!ENTITY a "1">]>' + rows_xml("<row><c><v>&a;</v></c></row>"), "damaged"),
        ("<a>" * 100 + "</a>" * 100, "damaged"),
        (rows_xml(f"<row><c t='str'><v>{'a' * 2**22}</v></c></row>"), "damaged"),
        (rows_xml("<c/>" * 2_500_000), "too many cells or formats"),
    ],
    ids=["entities", "nesting", "endless text", "endless blanks"],
)
def test_xml_that_would_cost_too_much(xml, cause):
    assert cause in refusal(with_sheet_xml(xml))


def test_a_damaged_file_gives_a_list_or_a_refusal_and_nothing_else():
    dice, read = random.Random(1), 0
    rows = [["ID", "Task", "Parent", "EPCs", "Email"], [1, "a"], [1.1, "b", 1, "2, 3", "a@b.org"]]
    parts = parts_of(as_xlsx(rows, ["B2:C2"]))

    def damaged(content):
        at = dice.randrange(len(content))
        return content[:at] + bytes([dice.choice(b'019A-.",\n\xfe')]) + content[at + 1 :]

    for name in dice.choices([name for name in parts if name.startswith("xl/w")], k=200):
        files = zipped(parts | {name: damaged(parts[name])}), damaged(zipped(parts))
        for content in (*files, damaged(damaged(as_csv(rows)))):
            with suppress(SheetError):
                book = book_of(content)
                read += bool(read_tasks(book).layout and read_experts(book).layout)
    assert 200 < read < 600
