import io
from datetime import date

import openpyxl
import pytest

from elicitation.addresses import Person
from elicitation.sheets.experts import expert_template, read_experts
from methods import limits
from tests.elicitation.sheets.files import as_csv, as_xlsx, book_of

ANA = Person("Ana Ruiz", "ana@example.org")


def read(rows):
    return read_experts(book_of(rows if isinstance(rows, bytes) else as_xlsx(rows)))


def people(rows):
    found = read(rows)
    assert found.problems == []
    return [expert.person for expert in found.experts]


def test_one_address_in_two_spellings_is_one_expert_and_is_reported():
    content = "name;email\nMüller;M@example.org \nMüller;m@example.org\n".encode("utf-8-sig")
    assert people(content) == [Person("Müller", "m@example.org")]
    assert read(content).notes == ["List!B3 was left out: m@example.org is already in List!B2."]


@pytest.mark.parametrize(
    "rows",
    [
        [["Panel"], [], ["FULL NAME", "E-mail address:"], ["Ana  Ruiz", "mailto:Ana@example.org"]],
        [["Surname", "First name", "Mail"], ["Ruiz", "Ana", "ana@example.org"]],
        [["Vorname", "Name", "E-Mail"], ["Ana", "Ruiz", "ana@example.org"]],
        [["First name", "Name", "Email"], ["Ana", "Ana Ruiz", "ana@example.org"]],
        [["Expert", "Name", "Write to"], ["E1", "Ana Ruiz", "ana@example.org"]],
        [[1, "ana@example.org", "Ana Ruiz"]],
        [["Ana Ruiz <ana@example.org>"]],
    ],
)
def test_each_form_gives_the_same_person(rows):
    assert people(rows) == [ANA]


def test_namesakes_are_told_apart_by_address():
    rows = [
        ["Name", "Email"],
        ["Bo", "a@example.org"],
        ["Bo", "b@example.org"],
        ["Li", "-"],
        ["LI"],
    ]
    assert [person.name for person in people(rows)] == ["Bo", "Bo", "Li"]


@pytest.mark.parametrize(("written", "years"), [(12, 12), ("7,5", 7.5), ("9 years", 9), ("", None)])
def test_the_profile(written, years):
    rows = [["Name", "Rank", "Experience (years)", "Degree"], ["Ana", "Master", written, "MSc"]]
    [expert] = read(rows).experts
    assert (expert.position, expert.years, expert.education) == ("Master", years, "MSc")


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (["Ana", "ana.example.org"], "List!B2: “ana.example.org” is not a mail address."),
        (["Ana", "ana ruiz@example.org"], "List!B2: “ana ruiz@example.org” is not a mail address."),
        (["Ana", "a@example.org; b@example.org"], "List!B2: This cell holds several addresses."),
        (["Ana", "#N/A"], "List!B2: The formula here gives the error #N/A."),
        (["A" * 201], "List!A2: A name has at most 200 characters."),
        ([None, None, 5], "List!B2: This expert has neither a name nor an address."),
        (["Ana", None, "5-10"], "List!C2: Give the years as one number from 0 to 100"),
        (["Ana", None, 1998], "List!C2: Give the years as one number from 0 to 100"),
        (
            ["Ana", None, date(2024, 10, 5)],
            "List!C2: Give the years as one number from 0 to 100, not a date",
        ),
    ],
)
def test_a_problem_names_its_cell(row, problem):
    [found] = read([["Name", "Email", "Years"], row]).problems
    assert str(found).startswith(problem)


def test_the_template_is_read_once_filled_in():
    book = openpyxl.load_workbook(io.BytesIO(expert_template()))
    book["Experts"].append([ANA.name, ANA.email, "Master", "12", "MSc"])
    book.save(file := io.BytesIO())
    [expert] = read(file.getvalue()).experts
    assert (expert.person, expert.position, expert.years) == (ANA, "Master", 12)


def test_too_many_experts():
    rows = [["Name"], *([f"Person {number}"] for number in range(limits.EXPERTS + 1))]
    assert len(people(as_csv(rows[:-1]))) == limits.EXPERTS
    assert "the limit is 200" in str(read(as_csv(rows)).problems[0])


@pytest.mark.parametrize("word", ["Total", "MEAN", "Average:"])
def test_a_row_that_sums_up_is_nobody(word):
    rows = [["Name", "Email", "Years"], [ANA.name, ANA.email, 30], [word, None, 130]]
    assert people(rows) == [ANA]
    assert "A3 was left out" in read(rows).notes[0]
