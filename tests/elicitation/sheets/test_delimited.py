import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elicitation.sheets.grid import number_in
from elicitation.sheets.reading import read_pasted
from methods.errors import AnswerError
from tests.elicitation.sheets.files import as_csv, book_of, texts

ROWS = [
    ["ID", "Task", "EPCs", "Share"],
    ["1.1", 'Open the 2" valve, slowly', "EPC 2, 10, 15", "0,25"],
    ["1.10", "Stop;\nthen drain", "m-EPC17; m-EPC34", "0,5"],
]


def pasted(text):
    return [[cell.text for cell in row] for row in read_pasted(text).sheets[0].rows]


def test_a_code_fence_is_no_row_and_moves_no_cell():
    rows = read_pasted("\n```csv\nID;Task\n1;Moor\n```\n").sheets[0].rows
    cells = [(cell.row, cell.text) for row in rows for cell in row]
    assert cells == [(2, "ID"), (2, "Task"), (3, "1"), (3, "Moor")]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
def test_any_separator_line_ending_and_quoting(separator, ending, quoting):
    content = as_csv(ROWS, separator, quoting=quoting).replace(b"\r\n", ending.encode())
    assert texts(content) == ROWS


@pytest.mark.parametrize("line", [b"sep=^\r\n", b'"sep=^"\n', b"\xef\xbb\xbfSEP=^\n"])
def test_a_declared_separator_is_used_and_its_line_is_not_counted(line):
    content = line + as_csv(ROWS, "^")
    assert texts(content) == ROWS
    assert book_of(content).sheets[0].rows[0][0].place == "List!A1"


def test_decimal_commas_that_outnumber_the_semicolons_split_nothing():
    [sheet] = book_of(b"Shares, by task\nA;B\n0,25;0,75\n0,5;0,5\n").sheets
    assert [[number_in(cell) for cell in row] for row in sheet.rows[2:]] == [
        [0.25, 0.75],
        [0.5, 0.5],
    ]


def test_a_number_that_reads_two_ways_is_refused():
    with pytest.raises(AnswerError, match=r"could mean 1234 or 1\.234"):
        number_in(book_of(b"a;b\n1,234;2").sheets[0].rows[1][0])


def test_places_count_blank_rows_and_cells_but_not_line_breaks_in_a_cell():
    [sheet] = book_of(b'\n,,\n,a,"b\nc"\n\n"", ,,d').sheets
    assert [cell.place for row in sheet.rows for cell in row] == ["List!B3", "List!C3", "List!D5"]


def test_quotation_marks_inside_a_cell_are_kept():
    assert texts(b'1,"Stop" button\n2, "a, b" \n') == [["1", '"Stop" button'], ["2", "a, b"]]


def test_an_unclosed_quotation_mark_is_named_and_swallows_nothing():
    first, second = book_of(b'1,"Check\n2,Drain\n').sheets[0].rows
    assert "never closed" in first[1].flaw
    assert second[1].text == "Drain"


@pytest.mark.parametrize("error", ["#REF!", "#N/A", "#DIV/0!", "#NAME?", "#WERT!", "########"])
def test_an_error_that_was_saved_as_text_is_a_flaw(error):
    assert error in book_of(f"a,{error}".encode()).sheets[0].rows[0][1].flaw


def test_what_nobody_sees_is_dropped():
    assert texts('="1.10",\xa0Cafe\u0301\u200b\0 ,#1'.encode()) == [["1.10", "Café", "#1"]]


def test_pasted_cells_are_split_at_tabs_alone():
    assert pasted(as_csv(ROWS, "\t").decode()) == ROWS
    assert pasted("Ruiz, Ana\nLi, Bo\n") == [["Ruiz, Ana"], ["Li, Bo"]]
    assert pasted("0,5\n0,25\n") == [["0,5"], ["0,25"]]


@pytest.mark.parametrize("separator", ",;")
def test_the_text_of_a_csv_file_can_be_pasted(separator):
    assert pasted(as_csv(ROWS, separator).decode()) == ROWS


_TEXT = st.text('ab1 ,;|\t\n"é', min_size=1, max_size=6).filter(lambda text: text == text.strip())


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.lists(_TEXT, min_size=3, max_size=3), max_size=5), st.sampled_from(",;\t"))
def test_what_the_csv_module_writes_is_read_back(body, separator):
    rows = [["x", "y", "z"], *body]
    assert texts(as_csv(rows, separator)) == rows
