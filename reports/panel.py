"""Who was on the panel of a run, how much each counted, and why."""

from methods.results import Panellist
from reports.subject import Subject
from reports.tables import Cell, Column, Table


def panel_table(subject: Subject) -> Table:
    explanation = (
        "The shares hold where everyone answers. For each question, the weights are shared out "
        "again among those who answered it."
    )
    return Table(
        "panel",
        "Panel",
        explanation,
        [
            Column("Expert", "expert"),
            Column("Weight", "number"),
            Column("Share", "share"),
            Column("Status"),
            Column("Why"),
        ],
        [
            [
                Cell(code, "expert", subject.name(code)),
                Cell(seat.weight, "number"),
                Cell(seat.share, "share"),
                Cell(_status(seat)),
                Cell(seat.reason or None),
            ]
            for code, seat in subject.result.panel.items()
        ],
    )


def _status(seat: Panellist) -> str:
    status = "Excluded" if seat.excluded else "Counted" if seat.weight else "Not counted"
    return f"{status}, simulated" if seat.simulated else status
