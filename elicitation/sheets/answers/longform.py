"""Reading our own table of judgements, which has a row for each part of each version."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from elicitation.sheets.answers.findings import Findings, Part
from elicitation.sheets.grid import Cell, Row
from methods.kinds import plain
from methods.questions import PANEL, WITHDRAWN, Choice

Record = dict[str, Cell]

_NEEDED = {"question", "by", "item", "number"}
_HEADER_WITHIN = 10


def read_long_form(rows: Sequence[Row], findings: Findings) -> bool:
    """Add each expert's latest answers to the findings. False if the sheet is not in this form."""
    if (records := _records(rows)) is None:
        return False
    versions: defaultdict[tuple[str, ...], list[Record]] = defaultdict(list)
    left_out: Counter[str] = Counter()
    source = _source(records, findings)
    for record in records:
        if why := _unwanted(record, source, findings):
            left_out[why] += 1
        else:
            versions[tuple(_text(record, n) for n in ("task", "question", "by"))].append(record)
    for given in versions.values():
        latest = max(map(_version, given))
        for record in given:
            if _version(record) != latest or _text(record, "text") == WITHDRAWN:
                left_out["earlier or withdrawn versions"] += 1
            else:
                _add(record, findings)
    findings.notes += [f"Rows left out as {why}: {count:,}." for why, count in left_out.items()]
    return True


def _records(rows: Sequence[Row]) -> list[Record] | None:
    for top, header in enumerate(rows[:_HEADER_WITHIN]):
        names = {cell.column: plain(cell.text).replace(" ", "_") for cell in header}
        if _NEEDED.issubset(names.values()):
            body = rows[top + 1 :]
            return [{names.get(c.column, ""): _unguarded(c) for c in row} for row in body]
    return None


def _unguarded(cell: Cell) -> Cell:
    """The export puts an apostrophe before text that a spreadsheet would run."""
    guarded = cell.text[0] == "'" and cell.text[1:].lstrip().startswith(tuple("=+-@'"))
    return replace(cell, text=cell.text[1:]) if guarded else cell


def _text(record: Record, name: str) -> str:
    return record[name].text if name in record else ""


def _version(record: Record) -> tuple[tuple[int, str], ...]:
    numbers = (_text(record, name) or "1" for name in ("round", "revision"))
    return tuple((len(number), number) for number in numbers)


def _source(records: Sequence[Record], findings: Findings) -> str | None:
    """Which of the file's assessments is wanted."""
    cells = {_text(r, "assessment"): r["assessment"] for r in records if "assessment" in r}
    if findings.assessment in cells or not cells:
        return findings.assessment
    prompt = "The file does not name this assessment. Which of its assessments should be read?"
    options = [Choice(id_, id_) for id_ in cells]
    return findings.ask("source", next(iter(cells.values())), prompt, options)


def _unwanted(record: Record, source: str | None, findings: Findings) -> str | None:
    if "assessment" in record and record["assessment"].text != source:
        return "belonging to another assessment"
    if _text(record, "by") == PANEL:
        return "the panel’s decisions"
    if plain(_text(record, "simulated")) == "true":
        return "simulated answers"
    if _text(record, "question") not in findings.forms:
        return "nominations, or answers to questions that are not asked here"
    return None


def _add(record: Record, findings: Findings) -> None:
    question = record["question"].text
    per_task = findings.forms[question].key.task is not None
    value = record.get("number") or record.get("text")
    if not value or "by" not in record or (per_task and "task" not in record):
        findings.refuse(record["question"], "This row lacks its task, its expert or its answer.")
        return
    author = findings.expert(record["by"], record["by"].text)
    task = findings.task(record["task"], record["task"].text) if per_task else None
    items = [findings.item(record[name]) for name in ("item", "other_item") if name in record]
    if author and all(items) and (task or not per_task):
        item, other, *_ = *items, None, None
        findings.add(question, task, author, Part(value, item, other, _text(record, "reason")))
