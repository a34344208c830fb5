import pytest

from elicitation.sheets.columns import Layout
from elicitation.sheets.reading import read_pasted
from elicitation.sheets.tasks import read_tasks
from tests.elicitation.sheets.files import Indented, as_csv, as_xlsx
from tests.elicitation.sheets.test_tasks import notes, problems, tree, understood

OUTLINE = [("Prepare", 0), ("Check", 1), ("Look", 2), ("Agree", 1), ("Pump", 0), ("Log", 1)]
TREE = [("1", None), ("1.1", "1"), ("1.1.1", "1.1"), ("1.2", "1"), ("2", None), ("2.1", "2")]
READ = "The levels were read from the "


def spaced(step, margin=""):
    return [["Task"], *([margin + step * level + title] for title, level in OUTLINE)]


def stepped(*header):
    return [list(header), *([*[None] * level, title] for title, level in OUTLINE)]


def test_cell_indents_also_after_a_spreadsheet_program_has_saved_them(libreoffice):
    content = as_xlsx([["Task"], *([Indented(*each)] for each in OUTLINE)])
    assert tree(content) == tree(libreoffice(content, "xlsx", "xlsx")) == TREE
    assert f"{READ}indents" in notes(content)


@pytest.mark.parametrize("write", [as_xlsx, as_csv])
@pytest.mark.parametrize("rows", [spaced("  "), spaced("    ", " "), spaced("\xa0" * 3)])
def test_spaces(rows, write):
    assert tree(write(rows)) == TREE
    assert f"{READ}spaces" in notes(write(rows))


@pytest.mark.parametrize("write", [as_xlsx, as_csv])
@pytest.mark.parametrize(
    "header",
    [
        (),
        ("Task",),
        ("Level 1", "Level 2", "Level 3"),
        ("Task", "Sub-task", "Sub-sub-task"),
        ("Phase", "Task", "Step"),
    ],
)
def test_titles_that_step_across_columns(header, write):
    content = write(stepped(*header))
    assert tree(content) == TREE
    assert [task[1] for task in understood(content)] == [title for title, _ in OUTLINE]
    assert f"{READ}columns" in notes(content)


def test_pasted_steps_keep_their_types_and_a_stray_space_changes_nothing():
    found = read_tasks(read_pasted("Task\t\tGTT\nPrepare\t\t\n\t Check\tE\n\tAgree\tG\n"))
    assert found.nominations == [("1.1", "gtt", "E"), ("1.2", "gtt", "G")]


def test_a_person_can_name_the_columns_of_the_steps():
    layout = Layout("List", 0, dict.fromkeys(range(3), "title"))
    assert [(t[0], t[2]) for t in understood(stepped("Was", "Wie", "Womit"), layout)] == TREE
    both = [*stepped("Was", "Wie", "Womit"), ["Stop", "at once"]]
    assert "Columns A, B and C are each taken as “Title”" in problems(both, layout)


def test_serial_numbers_are_kept():
    rows = [["No", "Task"], [1, "Prepare"], [2, Indented("Check", 1)], [3, "Pump"]]
    assert tree(rows) == [("1", None), ("2", "1"), ("3", None)]


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        ([["No", "Task"], [1, "a"], [2, "   b"]], "the ids give none"),
        ([["Task", "GTT"], ["a", "E"], ["   b", "G"]], "List!B2 assesses a task"),
        ([["Task", "EPCs"], ["a", "EPC2"], [Indented("b", 1)]], "List!B2 assesses a task"),
    ],
)
def test_a_stray_indent_leaves_a_numbered_or_assessed_list_flat(rows, why):
    assert tree(rows) == [("1", None), ("2", None)]
    assert why in notes(rows)


@pytest.mark.parametrize(
    ("titles", "why"),
    [
        (["a", " b", "c"], "List!A3 is set in by a single space"),
        (["a", "    b", "     c"], "List!A4 is set in by a single space"),
        (["a", "    b", "  c"], "List!A4 lines up with no task above it"),
        ([Indented("a", 1), "b"], "List!A3 lines up with no task above it"),
        (["a", Indented("b", 1), "   c"], "the spaces before the titles differ too"),
    ],
)
def test_unclear_indents_give_no_levels_and_a_note_says_why(titles, why):
    rows = [["Task"], *([title] for title in titles)]
    assert {parent for _, parent in tree(rows)} == {None}
    assert notes(rows).startswith("No levels were read")
    assert why in notes(rows)


def test_indents_under_main_tasks_are_passed_over_openly():
    rows = [["Phase", "Task"], ["Deck", "a"], [None, "   b"]]
    assert tree(rows) == [("1", None), ("1.1", "1"), ("1.2", "1")]
    assert "No levels were read" in notes(rows)


@pytest.mark.parametrize(
    "rows",
    [
        [["ID", "Task"], ["1", "a"], ["1.1", "b"], ["2", "    c"]],
        [["Task", "Parent"], ["a"], ["b", "a"], ["    c"]],
    ],
)
def test_numbering_and_parents_outrank_indents(rows):
    assert tree(rows) == [("1", None), ("1.1", "1"), ("2", None)]


@pytest.mark.parametrize(
    "rows",
    [
        [["Task"], ["a", "a remark"], [None, "more of it"], ["b"]],
        [["Task", "Remarks"], ["a"], [None, "a remark"], ["b"]],
        [[None, "Task"], [None, "a"], [None, "b"], ["Signed: the master"]],
        [["Task"], [Indented("a", 1)], [Indented("b", 1)]],
        [["Task"], ["a"], [Indented("b", 1, "center")]],
    ],
)
def test_what_only_looks_like_levels(rows):
    assert [task[:3] for task in understood(rows)] == [("1", "a", None), ("2", "b", None)]
