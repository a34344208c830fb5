"""An Excel workbook in which every HEP is a live formula over its inputs."""

import io
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook

from reports.document import Report
from reports.formats import Progress, Rendered
from reports.formats.workbook import records
from reports.formats.workbook.assessments import Headline, write_assessment
from reports.formats.workbook.sheets import Book
from reports.formats.workbook.summary import summary_sheet, write_summary


def render(report: Report, progress: Progress) -> Rendered:
    file = io.BytesIO()
    with TemporaryDirectory() as folder:
        options = {"constant_memory": True, "tmpdir": folder, "remove_timezone": True}
        with Workbook(file, options | {"use_zip64": True}) as workbook:
            workbook.set_properties({"title": report.title, "comments": report.stamp})
            _write(Book(workbook, report.stamp), report, progress)
    progress(1)
    return Rendered(file.getvalue())


def _write(book: Book, report: Report, progress: Progress) -> None:
    subject = report.subject
    first = summary_sheet(book)
    headlines: list[Headline] = []
    for assessment in subject.study.assessments:
        progress(0.1 * len(headlines) / len(subject.assessments))
        headlines.append(write_assessment(book, subject.assessments[assessment.id], assessment))
    write_summary(first, report, headlines)
    records.write_sections(book, report.sections)
    records.write_working(book, subject, lambda share: progress(0.15 + 0.4 * share))
    records.write_judgements(book, subject, lambda share: progress(0.55 + 0.35 * share))
