import io

import pytest
import xlsxwriter

from elicitation.models import AuditEntry, Privacy
from elicitation.services.privacy import set_privacy
from tests.elicitation.api.calling import Caller, submit, upload
from tests.elicitation.api.world import ANSWERS, PERSONAL, SHARES

TASKS = upload("t.csv", "ID,Task,Type,EPCs\n1,Send lines,E,EPC2\n3,Rig,D,none\n")


def preview(analyst, kind, body):
    entries = AuditEntry.objects.count()
    reply = analyst.post(f"imports/{kind}/", body | {"preview": True})
    assert AuditEntry.objects.count() == entries
    return reply | reply["preview"]


def titles(analyst):
    return [task["title"] for task in analyst.get("tasks/")["tasks"]]


def workbook(**sheets):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return upload("book.xlsx", file.getvalue())


BOOK = workbook(
    Old=[["ID", "Task"], ["7", "Drift"]],
    New=[["Berthing"], [], ["Kode", "Hvem", "Hva"], ["a", "Mate", "Rig"], ["b", "Cook", "Heave"]],
    Blank=[],
)


def test_a_preview_of_tasks_says_what_the_import_then_does(analyst, first):
    submit(first, SHARES)
    seen = preview(analyst, "tasks", TASKS)
    read = [(t["id"], t["task_type"], t["epcs"], t["same_as"]) for t in seen["tasks"]]
    assert read == [("1", "E", ["EPC2"], "1"), ("3", "D", [], None)]
    assert (seen["changed"], seen["assessment"], seen["missing"]) == (True, "heart", ["2"])
    assert "Rig" not in titles(analyst)
    assert analyst.refused("POST", "imports/tasks/", TASKS, 409).split("\n") == seen["set_aside"]

    done = analyst.post("imports/tasks/", TASKS | {"layout": seen["layout"], "set_aside": True})
    assert (done["changed"], done["preview"], "Rig" in titles(analyst)) == (True, None, True)
    assert not preview(analyst, "tasks", TASKS)["changed"]


def test_a_preview_lists_problems_beside_what_was_understood(analyst):
    sheet = upload("t.csv", "ID,Task,Task type\n3,Rig,Q\n4,Heave,E\n")
    seen = preview(analyst, "tasks", sheet)
    assert seen["problems"] == [analyst.refused("POST", "imports/tasks/", sheet)]
    assert (seen["changed"], len(seen["tasks"])) == (False, 2)
    assert not preview(analyst, "tasks", sheet | {"skip_unknown": True})["problems"]


def test_the_sheet_the_headings_and_the_columns_can_be_corrected(analyst):
    seen = preview(analyst, "tasks", BOOK)
    assert (seen["sheets"], seen["layout"]["sheet"]) == (["Old", "New"], "Old")
    layout = {"sheet": "New", "heading_row": 3, "columns": {"A": "id", "C": "title"}}
    assert preview(analyst, "tasks", BOOK | {"layout": layout})["layout"] == layout
    analyst.post("imports/tasks/", BOOK | {"layout": layout})
    assert titles(analyst)[-2:] == ["Rig", "Heave"]
    entry = next(e for e in analyst.results("history/") if e["action"] == "tasks.imported")
    assert entry["after"] == layout | {"sheet": 2}


@pytest.mark.parametrize(
    ("text", "row", "names"),
    [
        ("Name,Email,Rank\nAna,a@example.org,\nRank,Name,\nMate,Bo,\n", 3, ["Bo"]),
        ("Person\nAna\n", None, ["Person", "Ana"]),
    ],
)
def test_columns_are_guessed_for_the_row_of_headings_that_is_chosen(analyst, text, row, names):
    seen = preview(analyst, "experts", upload("e.csv", text) | {"layout": {"heading_row": row}})
    assert [each["name"] for each in seen["experts"]] == names


@pytest.mark.parametrize(
    ("choice", "problem"),
    [
        ({"layout": {"sheet": "Blank"}}, 'field layout.sheet: must be "Old" or "New"'),
        ({"layout": {"heading_row": 9}}, "field layout.heading_row: row 9 is empty"),
        ({"layout": {"columns": {"Q": "id"}}}, "field layout.columns.Q: names no filled column"),
        ({"layout": {"columns": {"A": "email"}}}, 'field layout.columns.A: must be "id", "title"'),
        ({"layout": {"columns": {"A": "id", "B": "id"}}}, "Old: Columns A and B are each taken"),
        ({"encoding": "rot13"}, 'field encoding: must be "cp1252", "cp1254"'),
    ],
)
def test_a_correction_that_does_not_fit_is_named(analyst, choice, problem):
    assert analyst.refused("POST", "imports/tasks/", BOOK | choice).startswith(problem)


def test_an_encoding_replaces_the_guess(analyst):
    sheet = upload("e.csv", "Name\nIşık Doğan\n".encode("cp1254"))
    read = (preview(analyst, "experts", sheet | {"encoding": e}) for e in ("cp1252", "cp1254"))
    assert [each["experts"][0]["name"] for each in read] == ["Iþýk Doðan", "Işık Doğan"]
    analyst.post("imports/experts/", sheet | {"encoding": "cp1252"})
    assert analyst.get("experts/E3/")["person"]["name"] == "Iþýk Doðan"


def test_a_preview_of_answers_gives_doubts_and_what_would_be_replaced(analyst, first):
    submit(first, SHARES)
    sheet = upload("a.csv", ANSWERS.replace("E2", "Ana")) | {"assessment": "heart"}
    seen = preview(analyst, "answers", sheet)
    [doubt] = seen["doubts"]
    assert (seen["recorded"], doubt["options"]) == (0, ["*seat*", "E1", "E2", "*leave-out*"])

    def read_as(reply):
        seen = preview(analyst, "answers", sheet | {"replies": {doubt["name"]: reply}})
        [read] = seen["answers"]
        assert (seen["recorded"], read["answer"]) == (1, {"EPC2": 0.1, "EPC15": 0.2})
        return read["by"], read["newcomer"], read["earlier"]

    assert [read_as("E1"), read_as("*seat*")] == [("E1", None, SHARES), (None, "Ana", None)]


def test_a_preview_tells_nothing_of_an_expert_that_the_file_does_not(world):
    set_privacy(world.owner, world.study, Privacy.PSEUDONYMOUS)
    analyst = Caller.of(world.owner, f"studies/{world.study.pk}/")
    seen = preview(analyst, "experts", upload("e.csv", f"Email,Years\n{PERSONAL['email']},3\n"))
    [read] = seen["experts"]
    assert (read["new"], read["differing"], seen["changed"]) == (False, ["years"], False)
    sheet = upload("a.csv", ANSWERS.replace("E2", "Ana")) | {"assessment": "heart"}
    told = str([seen, preview(analyst, "answers", sheet)])
    assert [detail for detail in PERSONAL.values() if detail in told] == [PERSONAL["email"]]


@pytest.mark.parametrize(("kind", "role"), [("tasks", "title"), ("experts", "email")])
def test_a_template_has_headings_that_are_understood(analyst, kind, role):
    template = analyst.send("GET", f"/api/v1/list-templates/{kind}/").content
    assert role in preview(analyst, kind, upload("t.xlsx", template))["layout"]["columns"].values()
