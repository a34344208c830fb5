import io
from datetime import date

import openpyxl
import pytest

import examples
from elicitation.outline import parents
from elicitation.sheets.columns import Layout, columns_of
from elicitation.sheets.reading import read_book, read_pasted
from elicitation.sheets.tasks import guess_layout, read_tasks, task_template
from methods import limits
from tests.elicitation.sheets.files import Formatted, as_csv, as_xlsx, book_of

HEADER = ["ID", "Title", "Task type", "EPCs"]
BODY = [
    ["1", "Prepare"],
    ["1.1", "Check the café’s valve", "E", "EPC 2, 10, 15"],
    ["1.2", "Agree signals", "G", "none"],
    ["2", "Pump"],
]
CLEAN = [
    ("1", "Prepare", None, None, None),
    ("1.1", "Check the café’s valve", "1", "E", ["EPC2", "EPC10", "EPC15"]),
    ("1.2", "Agree signals", "1", "G", []),
    ("2", "Pump", None, None, None),
]
NINE = [[float(f"1.{n}"), f"Step {n}"] for n in range(1, 10)]


def read(content, layout=None):
    return read_tasks(book_of(content if isinstance(content, bytes) else as_xlsx(content)), layout)


def understood(content, layout=None):
    found = read(content, layout)
    assert found.problems == []
    return [(t.row.code, t.row.title, t.parent, t.task_type, t.epcs) for t in found.tasks]


def tree(content):
    return [(code, parent) for code, _, parent, *_ in understood(content)]


def problems(content, layout=None):
    return "\n".join(map(str, read(content, layout).problems))


def notes(content):
    return "\n".join(read(content).notes)


FORMS = {
    "clean": [HEADER, *BODY],
    "a title above": [["Task"], ["Bunkering, 2024", "Rev. 2"], [], HEADER, *BODY],
    "blank rows": [[], HEADER, [], *BODY[:2], [], [" "], *BODY[2:], []],
    "blank columns": [[None, row[0], None, *row[1:]] for row in [HEADER, *BODY]],
    "synonyms": [["NO.", " sub-task ", "GTT", "Error-Producing Conditions (EPCs)"], *BODY],
    "task heads the ids": [["Task", "Description", "Type", "epc"], *BODY],
    "step heads the ids": [["Step", "Task", "generic_task_type", "Conditions"], *BODY],
    "one heading for two columns": [["Task", None, *HEADER[2:]], *BODY],
    "trailing dots": [HEADER, *([f"{row[0]}.", *row[1:]] for row in BODY)],
    "ids as numbers": [
        HEADER,
        *([float(row[0]) if "." in row[0] else int(row[0]), *row[1:]] for row in BODY),
    ],
    "decimal commas": [HEADER, *([row[0].replace(".", ","), *row[1:]] for row in BODY)],
    "ids in the titles": [HEADER[1:], *([f"{row[0]}. {row[1]}", *row[2:]] for row in BODY)],
    "a heading across": [HEADER, ["1. Prepare"], *BODY[1:]],
    "headings repeated": [HEADER, *BODY[:2], HEADER, *BODY[2:]],
    "another order": [HEADER, *BODY[::-1]],
    "columns reversed": [[*row, None, None][:4][::-1] for row in [HEADER, *BODY]],
    "dashes for blanks": [HEADER, *BODY[:3], ["2", "Pump", "–", "n/a"]],
    "a row for each condition": [
        HEADER,
        BODY[0],
        [*BODY[1][:3], 2],
        [None] * 3 + ["10, 15"],
        *BODY[2:],
    ],
    "other columns": [
        [*HEADER, "System", "Phase"],
        BODY[0],
        [*BODY[1], "Fuel", "Early"],
        *BODY[2:],
    ],
}


@pytest.mark.parametrize("write", [as_xlsx, as_csv, lambda rows: as_csv(rows, ";", "cp1252")])
@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file_does(form, write):
    assert understood(write(FORMS[form])) == CLEAN


def test_pasted_cells():
    found = read_tasks(read_pasted(as_csv([HEADER, *BODY], "\t").decode()))
    assert [(row.code, row.level) for row in found.rows] == [
        ("1", 0),
        ("1.1", 1),
        ("1.2", 1),
        ("2", 0),
    ]


def test_merged_cells_in_the_title_the_headings_and_the_rows():
    header = [["Bunkering"], ["ID", "Title", "HEART"], [None, None, *HEADER[2:]]]
    body = [BODY[0], [*BODY[1][:3], "EPC2"], [None] * 3 + ["EPC10, EPC15"], *BODY[2:]]
    merged = ["A1:D1", "A2:A3", "B2:B3", "C2:D2", "A5:A6", "B5:B6", "C5:C6"]
    assert understood(as_xlsx(header + body, merged)) == CLEAN


@pytest.mark.parametrize("header", [[], [["Sıra", "Yapılacak iş"]]])
def test_without_known_headings_the_ids_show_where_the_list_starts(header):
    assert tree([*header, *(row[:2] for row in BODY)]) == [(t[0], t[2]) for t in CLEAN]


def test_a_published_study_comes_back_from_its_own_list():
    tasks = examples.load("ship-navigation").tasks
    rows = [[t.id, t.title, t.structure, t.dependency] for t in tasks]
    found = read([["No", "Task", "System", "Dependency"], *rows])
    assert (found.problems, found.notes) == ([], [])
    assert [(t.row.code, t.parent, t.row.structure or None) for t in found.tasks] == [
        (t.id, t.parent, t.structure) for t in tasks
    ]
    assert [None if at is None else found.rows[at].code for at in parents(found.rows)] == [
        t.parent for t in tasks
    ]


class TestIds:
    def test_a_number_format_tells_1_10_from_1_1(self):
        rows = [HEADER, [1, "a"], [Formatted(1.1, "0.00"), "d"], [1.1, "b"], [1.2, "c"]]
        assert [code for code, _ in tree(rows)] == ["1", "1.1", "1.2", "1.10"]

    @pytest.mark.parametrize("write", [as_xlsx, as_csv])
    def test_1_1_again_after_1_9_is_1_10_and_a_note_says_so(self, write):
        content = write([HEADER, [1, "a"], *NINE, [1.1, "Tenth"], ["1.10.1", "b"], [1.11, "c"]])
        assert tree(content)[-3:] == [("1.10", "1"), ("1.10.1", "1.10"), ("1.11", "1")]
        assert "List!A12 holds 1.1 again, after 1.9. It was read as 1.10" in notes(content)

    def test_1_1_twice_in_any_other_order_is_named(self):
        assert problems([HEADER, [1.1, "a"], [1.1, "b"], [1.11, "c"]]).startswith(
            "List!A3: The id 1.1 is also in List!A2. If one is 1.10, Excel has dropped its zero."
        )

    @pytest.mark.parametrize("rows", [[*NINE[1:], [1.1, "x"]], [*NINE[1:5], [1.1, "x"], NINE[8]]])
    def test_a_lone_1_1_out_of_its_place_could_be_either(self, rows):
        assert "stored as a number, so it could be 1.1 or 1.10" in problems([HEADER, *rows])

    def test_two_decimals_for_the_whole_column_hide_the_difference(self):
        rows = [[Formatted(number, "0.00"), title] for number, title in [*NINE, [1.1, "x"]]]
        assert "List!A11: The id 1.10 is also in List!A2. As numbers, 1.1 and 1.10" in problems(
            [HEADER, *rows]
        )

    @pytest.mark.parametrize("written", [date(2024, 2, 1), "01-Feb", "01. Feb", "01.02.2001"])
    def test_an_id_that_became_a_date_is_named(self, written):
        assert problems([HEADER, [1, "a"], [written, "b"]]).startswith(
            "List!A3: Excel turned this id into a date."
        )

    def test_the_template_keeps_ids_distinct_through_a_spreadsheet_program(self, libreoffice):
        book = openpyxl.load_workbook(io.BytesIO(task_template()))
        assert book["Tasks"].column_dimensions["A"].number_format == "@"
        for code in ("1", "1.10", "1-2", "1.2", "1.1"):
            book["Tasks"].append([code, f"Task {code}"])
        book.save(file := io.BytesIO())
        for ending in ("xlsx", "csv"):
            codes = [code for code, _ in tree(libreoffice(file.getvalue(), "xlsx", ending))]
            assert codes == ["1", "1.1", "1-2", "1.2", "1.10"]


class TestHierarchy:
    @pytest.mark.parametrize(
        ("codes", "above"),
        [
            ("0 1 1.1 1.1.1 2", [None, "0", "1", "1.1", "0"]),
            ("1.0 1.1 2.0 2.1", [None, "1.0", None, "2.0"]),
            ("1 1-1 1-1-1", [None, "1", "1-1"]),
            ("T2 T2.1 T1", [None, "T2", None]),
            ("7 3 5", [None, None, None]),
        ],
    )
    def test_from_numbering(self, codes, above):
        rows = [[code, "Do it"] for code in codes.split()]
        assert tree([HEADER, *rows]) == list(zip(codes.split(), above, strict=True))

    def test_a_gap_in_the_numbering_is_noted_and_no_task_is_invented(self):
        rows = [HEADER, ["1", "a"], ["1.1.1", "b"], ["2.1", "c"]]
        assert tree(rows) == [("1", None), ("1.1.1", "1"), ("2.1", None)]
        assert "lacks the task directly above 1.1.1 and 2.1" in notes(rows)

    def test_a_parent_column_names_by_id_or_title_and_outranks_the_numbering(self):
        rows = [["1", "Plan", 0], ["2", "Pump", "-"], ["1.1", "Log", "2."], ["b", "Ask", "PLAN"]]
        assert tree([["ID", "Task", "Parent ID"], *rows]) == [
            ("1", None),
            ("b", "1"),
            ("2", None),
            ("1.1", "2"),
        ]

    @pytest.mark.parametrize("written", ["1.0", "１", "1. Plan", "n/a"])
    def test_a_parent_as_exports_write_it(self, written):
        rows = [["ID", "Task", "Parent"], ["1", "Plan"], ["1.1", "Ask", written]]
        assert tree(rows)[1] == ("1.1", "1")

    def test_a_parent_in_text_is_in_doubt_once_its_column_has_lost_zeros(self):
        rows = [["ID", "Task", "Parent"], *NINE, [1.1, "Tenth"], ["x", "a", 1.1]]
        assert "List!C12: This could be task 1.1 or 1.10." in problems(as_csv(rows))

    def test_tasks_without_ids_are_numbered(self):
        rows = [["Task", "Parent"], ["Plan"], ["Pump"], ["Ask", "Plan"], ["2 men check", "Pump"]]
        assert tree(rows) == [("1", None), ("1.1", "1"), ("2", None), ("2.1", "2")]

    @pytest.mark.parametrize("merged", [[], ["A2:A3"]])
    def test_main_tasks_beside_their_sub_tasks(self, merged):
        rows = [["Task", "Sub-task"], ["Bridge", "Charts"], [None, "Radar"], ["Deck", "Hatches"]]
        assert [task[:3] for task in understood(as_xlsx(rows, merged))] == [
            ("1", "Bridge", None),
            ("1.1", "Charts", "1"),
            ("1.2", "Radar", "1"),
            ("2", "Deck", None),
            ("2.1", "Hatches", "2"),
        ]

    def test_a_parent_stored_as_a_number_needs_the_id_of_its_child_to_settle_it(self):
        rows = [["ID", "Task", "Parent"], ["1.1", "a"], ["1.10", "b"]]
        assert tree([*rows, ["1.10.1", "c", 1.1]])[-1] == ("1.10.1", "1.10")
        assert "List!C4: This could be task 1.1 or 1.10." in problems([*rows, ["x", "c", 1.1]])

    @pytest.mark.parametrize(
        ("rows", "problem"),
        [
            ([["a", "A", "z"]], "List!C2: No task has the id or title “z”."),
            ([["a", "A", "b"], ["b", "B", "a"]], "List!C2: The parents lead round in a circle"),
            ([["a", "A", "a"]], "List!C2: The parents lead round in a circle"),
            ([["a", "X"], ["b", "X"], ["c", "C", "X"]], "List!C4: This fits several tasks"),
            ([["1" + ".1" * n, "A"] for n in range(11)], "List!A12: This task is 11 levels deep"),
        ],
    )
    def test_what_is_no_tree(self, rows, problem):
        assert problems([["ID", "Task", "Parent"], *rows]).startswith(problem)

    def test_a_structure_is_read_or_assumed_openly(self):
        header = ["ID", "Task", "Structure", "Dependence"]
        rows = [
            header,
            [1, "a", "In Parallel", "High dependency"],
            [1.1, "b"],
            [2, "c"],
            [2.1, "d"],
        ]
        rules = [(row.structure, row.dependency) for row in read(rows).rows]
        assert rules == [("parallel", "high"), ("", ""), ("serial", "low"), ("", "")]
        assert notes(rows).startswith("No structure is given for 2.")
        assert problems([header, [1, "a", "series"], [1.1, "b"]]) == (
            "List!D2: Give this task's dependency: high or low."
        )


class TestNominations:
    @pytest.mark.parametrize(
        ("written", "numbers", "marine"),
        [
            ("EPC 2, 10, 15", [2, 10, 15], False),
            ("m-EPC17; m-EPC34", [17, 34], True),
            ("epc2", [2], False),
            (17, [17], False),
            ("EPCs 15 and 2.", [2, 15], False),
            ("mEPC-2\nm–EPC #10", [2, 10], True),
            ("EPC 1 (Unfamiliarity), EPC2: Time shortage", [1, 2], False),
            ("time shortage", [2], False),
        ],
    )
    def test_conditions_as_people_write_them(self, written, numbers, marine):
        found = read([HEADER, [1, "a", None, written]])
        assert found.nominations == [("1", "epcs", [f"EPC{number}" for number in numbers])]
        assert found.assessment.table == ("sohra" if marine else "heart")

    def test_a_heading_can_name_the_marine_table(self):
        assert read([["Task", "m-EPCs"], ["a", "2, 10"]]).marine

    @pytest.mark.parametrize("written", ["C", "c", "Type C", "GTT-C", "C (Complex, high skill)"])
    def test_types_as_people_write_them(self, written):
        assert read([HEADER, [1, "a", written]]).nominations == [("1", "gtt", "C")]

    @pytest.mark.parametrize(
        ("cells", "problem"),
        [
            (["E or F"], "List!C2: “E or F” is not in the list"),
            ([None, "EPC 39"], "List!D2: “EPC39” is not in the list"),
            ([None, "EPC 2-5"], "List!D2: “EPC2-5” is not in the list"),
            ([None, "2, 2"], "List!D2: EPC2 is listed twice"),
            ([None, 2.1], "List!D2: Excel turned this list into a decimal number"),
            ([None, date(2015, 10, 2)], "List!D2: Excel turned this list into a date"),
        ],
    )
    def test_what_is_in_doubt_is_refused(self, cells, problem):
        assert problems([HEADER, [1, "a", *cells]]).startswith(problem)

    def test_commas_that_split_a_list_of_conditions_lose_none_silently(self):
        assert problems(b"ID,Task,EPCs\n1,Pump,EPC 2, 10, 15\n").startswith(
            "List!E2: This cell lies past the last heading"
        )

    def test_those_of_a_parent_are_left_out_with_a_note(self):
        rows = [HEADER, [1, "a", "E"], [1.1, "b"]]
        assert read(rows).nominations == []
        assert "Nothing was read from List!C2." in notes(rows)


class TestLayout:
    def test_the_visible_sheet_that_fits_best_is_read_and_the_others_are_named(self):
        sheets = {
            "Cover": [["Title", "Bunkering"]],
            "Old": [HEADER, [9, "x"]],
            "HTA": [HEADER, *BODY],
        }
        content = as_xlsx(sheets, hidden=["Old"])
        assert understood(content) == CLEAN
        assert "“HTA” was read, and not “Cover” and “Old” (hidden)." in notes(content)
        assert understood(content, guess_layout(book_of(content), "Old"))[0][0] == "9"

    def test_all_that_is_passed_over_or_hidden_is_noted(self):
        content = as_xlsx([["Rev. 2"], ["Task", "Who"], ["a", "Mate"], ["b"]], hidden_rows=[4])
        assert read(content).notes == [
            "Nothing was read from above the headings: row 1.",
            "Nothing was read from column B (“Who”).",
            "Rows that are hidden or filtered out were read too: 4.",
        ]

    def test_a_person_can_correct_it(self):
        content = as_xlsx([["Nr", "Was", "Art"], [1, "Pumpen", "E"]])
        assert "No column holds the tasks' titles" in problems(content)
        layout = Layout("List", 0, {0: "id", 1: "title", 2: "type"})
        assert understood(content, layout) == [("1", "Pumpen", None, "E", None)]
        column = columns_of(book_of(content), layout)[1]
        assert (column.letters, column.heading, column.samples) == ("B", "Was", ["Pumpen"])

    def test_two_columns_for_one_role_are_not_chosen_between(self):
        assert problems([["Task", "EPCs", "EPC"], ["a", 2, 3]]) == (
            "List: Columns B and C are each taken as “EPCs”. Keep only one."
        )

    def test_a_sheet_that_is_not_there(self):
        assert "no sheet “Other”. The file has “List”." in problems([["a"]], Layout("Other", 0, {}))


def test_every_problem_is_listed_once_in_the_order_of_the_sheet():
    rows = [
        [1, "a", "Z"],
        [2],
        [None, "b"],
        [1, "#REF!"],
        [3, "=A1"],
        [4, "x" * 501],
        ["y" * 65, "c"],
        [None, None, "E"],
    ]
    places = [problem.place.removeprefix("List!") for problem in read([HEADER, *rows]).problems]
    assert places == ["C2", "B3", "A4", "A5", "B5", "B6", "B7", "A8", "A9"]


def test_the_empty_template_is_recognised():
    assert problems(task_template()) == "Tasks: There are no tasks under the headings."


def test_the_most_tasks_and_one_more():
    rows = [[f"T{number}", "a"] for number in range(limits.TASKS + 1)]
    assert len(understood(as_csv([HEADER, *rows[1:]]))) == limits.TASKS
    assert problems(as_csv([HEADER, *rows])) == (
        "List: There are 2,001 tasks, and the limit is 2,000."
    )


@pytest.mark.parametrize("write", [as_csv, as_xlsx])
def test_a_sheet_that_was_cut_short_is_never_taken_for_the_whole_list(write):
    content = write([HEADER, *BODY])
    assert len(read_tasks(read_book(content, "List.csv", most_rows=5)).tasks) == 4
    found = read_tasks(read_book(content, "List.csv", most_rows=3))
    assert found.tasks == []
    assert str(found.problems[0]).startswith("List: The sheet has more than 3 filled rows.")
