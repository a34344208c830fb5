"""Sheets of answers, written as people write them."""

import csv
import io
import json
from itertools import combinations
from pathlib import Path

import openpyxl

import examples
from elicitation.sheets.answers.reading import read_answers
from elicitation.sheets.reading import read_book
from methods.files import parse_study
from methods.pairwise.ahp import comparison_matrix
from methods.survey import Survey

ABBREVIATIONS = {1: "EI", 3: "MMI", 5: "SMI", 7: "VSMI", 9: "EMI"}


def example(name):
    return json.loads((Path(examples.__file__).parent / f"{name}.json").read_text("utf-8"))


def said(document, question):
    return {j["by"]: j["answer"] for j in document["judgements"] if j["question"] == question}


def unanswered(document):
    return document | {"judgements": [j for j in document["judgements"] if j["by"] == "panel"]}


def as_csv(rows):
    csv.writer(file := io.StringIO()).writerows(rows)
    return file.getvalue().encode()


def as_xlsx(sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Survey": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def sheets_of(content):
    return read_book(content, "answers.csv").visible


def collect(content, document, assessment="a", replies=None, **options):
    experts = {expert["id"]: [] for expert in document["experts"]} | {"E1": ["Ana Ruiz"]}
    survey = Survey(parse_study(document))
    return read_answers(sheets_of(content), survey, assessment, experts, replies or {}, **options)


def matrix_rows(answers, shape, abbreviated=True):
    """Task 1.5's matrices one below another, and what each "IV" among them stands for."""
    ids = ["EPC2", "EPC15", "EPC17", "EPC22"]
    rows, meant = [["Pairwise comparisons for sub-task 1.5"], []], []
    for by, answer in answers.items():
        cells = comparison_matrix(answer, ids)
        strengths = (round(max(cells[i, j], cells[j, i])) for i, j in combinations(range(4), 2))
        meant += [times for times in strengths if times not in ABBREVIATIONS]
        rows.append([f"Expert {by[1]}", *(f"m-{id_}" for id_ in ids)])
        for i, id_ in enumerate(ids):
            kept = {"full": range(4), "upper": range(i, 4), "lower": range(i + 1)}[shape]
            written = (_written(cells[i, j], abbreviated) if j in kept else None for j in range(4))
            rows.append([f"m-{id_}", *written])
        rows.append([])
    return rows, meant


def _written(ratio, abbreviated):
    times = round(max(ratio, 1 / ratio))
    return "1/" * bool(ratio < 1) + (ABBREVIATIONS.get(times, "IV") if abbreviated else str(times))
