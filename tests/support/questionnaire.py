"""An expert at a spreadsheet, who goes by what it shows and types only where it lets them."""

import io

import openpyxl

from elicitation.services import offline

TYPED = {
    "pairwise": {0: "B more: 4, moderately to strongly", 1: "A more: 9, extremely"}
    | {2: "They matter equally"},
    "mass": {"A: ": 5, "Don’t know": 2, 4: ("B or C", 3)},
    "shares": {0: "35", 1: "0%", 2: "100%"},
    "terms": {"Stress": "Very high", "Fatigue": "Low"},
    "ratings": {"Stress": 1, "Fatigue": 9},
    "points": {"Stress": 100, "Fatigue": 0},
    "probability": {"Your answer": "3 in 1000"},
    "choice": {"Your answer": "5. "},
    "selection": {1: "Yes", 14: "Yes"},
    "proposals": {0: "Swell", 3: "Glare"},
    "number": {"Your answer": "4,96"},
}
"""What gives ``ANSWERS`` of the forms' tests, by a line's first words or its position."""


class Workbook:
    def __init__(self, content):
        self.book = openpyxl.load_workbook(io.BytesIO(content))
        self.start, self.sheet = self.book["Start"], self.book["Questions"]

    @classmethod
    def of(cls, expert, by=None):
        return cls(offline.export_workbook(by or expert, expert))

    @property
    def content(self):
        self.book.save(file := io.BytesIO())
        return file.getvalue()

    @property
    def text(self):
        """All that is in it, hidden or not."""
        cells = (cell for sheet in self.book for row in sheet.values for cell in row)
        return "\n".join(str(cell) for cell in cells if cell is not None)

    def top(self, question):
        caption = f"Question {question} of"
        return next(c.row for c in self.sheet["B"] if str(c.value).startswith(caption))

    def cells(self, question):
        """Its open cells in the answers' column, down to the reason."""
        found = []
        for cell in self.sheet["C"][self.top(question) :]:
            found += [] if cell.protection.locked else [cell]
            if _title(cell).startswith("Your reason"):
                return found
        raise AssertionError("The question has no reason")

    def cell(self, question, line):
        cells = self.cells(question)
        if isinstance(line, int):
            return cells[line]
        return next(cell for cell in cells if _title(cell).startswith(line))

    def place(self, question, line):
        return f"Questions!{self.cell(question, line).coordinate}"

    def options(self, cell):
        for rule in cell.parent.data_validations.dataValidation:
            if cell.coordinate in rule.sqref and rule.type == "list":
                name, area = rule.formula1.split("!")
                return [row[0].value for row in self.book[name][_as_area(area)]]
        return []

    def fill(self, question, typed):
        """Words that begin one entry of a cell's list pick that entry."""
        for line, value in typed.items():
            cell = self.cell(question, line)
            if isinstance(value, tuple):
                assert not cell.offset(0, -1).protection.locked
                cell.offset(0, -1).value, value = value
            picked = [each for each in self.options(cell) if str(each).startswith(str(value))]
            cell.value = picked[0] if len(picked) == 1 and isinstance(value, str) else value
            if isinstance(value, str):
                cell.data_type = "s"
        return self

    def agree(self, words="I agree to take part"):
        [cell] = (cell for cell in self.start["C"] if not cell.protection.locked)
        assert words in [*self.options(cell), None]
        cell.value = words
        return self

    def upload(self, expert, by=None, **options):
        return offline.upload_workbook(by or expert, expert, "mine.xlsx", self.content, **options)


def _title(cell):
    return str(cell.parent.cell(cell.row, 2).value)


def _as_area(area):
    return (area if ":" in area else f"{area}:{area}").replace("$", "")
