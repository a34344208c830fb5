"""The files that a report becomes. Each module's ``render`` is imported only when it is used."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module

from reports.document import Report

Progress = Callable[[float], None]
"""Is told, often, the share of the work that is done."""

_OFFICE = "application/vnd.openxmlformats-officedocument"


@dataclass(frozen=True)
class Rendered:
    content: bytes
    warnings: Sequence[str] = ()


@dataclass(frozen=True)
class Format:
    module: str
    label: str
    purpose: str
    content_type: str

    def render(self, report: Report, progress: Progress = lambda share: None) -> Rendered:
        rendered: Rendered = import_module(f"{__name__}.{self.module}").render(report, progress)
        return rendered


FORMATS = {
    "pdf": Format("pdf", "PDF", "To sign and to file.", "application/pdf"),
    "docx": Format(
        "word",
        "Word",
        "To edit, or to take tables and charts into a paper.",
        f"{_OFFICE}.wordprocessingml.document",
    ),
    "xlsx": Format(
        "workbook",
        "Excel",
        "For auditors: every HEP is a live formula over its inputs.",
        f"{_OFFICE}.spreadsheetml.sheet",
    ),
    "html": Format(
        "html", "HTML", "One file that opens in any browser, offline.", "text/html; charset=utf-8"
    ),
    "csv": Format(
        "judgements",
        "CSV",
        "Every judgement in long form, for R or pandas.",
        "text/csv; charset=utf-8",
    ),
}
"""By the ending of the file's name."""
