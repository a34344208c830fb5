import io
import json
import re
from datetime import datetime

import openpyxl
import pytest

import examples
import methods
from methods.cream.model import CONDITIONS
from methods.files import parse_study
from methods.registry import METHODS
from methods.tree import RULES
from reports.formats import FORMATS
from reports.formats.judgements import Row
from reports.formats.workbook import assessments, records, sheets
from tests.reports import samples
from tests.reports.made import SUM, direct_study, said

INPUT_FILL = "FFFFF6D6"
PLAIN_FUNCTIONS = {"ABS", "COUNT", "COUNTIF", "IF", "IFERROR", "INTERCEPT", "LOG10", "SLOPE"}
PLAIN_FUNCTIONS |= {"MAX", "MIN", "PRODUCT", "SUM", "SUMPRODUCT"}
LIVE_SHEETS = ("Summary", "HEPs", "Inputs", "Constants", "Calibration", "Totals")
LEAVES = ["1.1", "1.10", "2.1", "2.2", "3.1", "3.2", "4.1", "4.2"]
PSFS = [{"id": "stress", "title": "Stress"}, {"id": "rest", "title": "-fatigue"}]


def report_of(document):
    return samples.report_from(parse_study(document), uncertain=False)


def rendered(report):
    return io.BytesIO(FORMATS["xlsx"].render(report).content)


def opened(report):
    return openpyxl.load_workbook(rendered(report))


@pytest.fixture
def recalculate(libreoffice):
    """openpyxl saves formulas without their values, so LibreOffice has none to keep."""

    def run(book):
        for sheet in book.worksheets:
            if not sheet.title.startswith(LIVE_SHEETS):
                book.remove(sheet)
        book.save(file := io.BytesIO())
        assert values_of(file).worksheets[1]["E4"].value is None
        content = libreoffice(file.getvalue(), "xlsx", "xlsx")
        return openpyxl.load_workbook(io.BytesIO(content), data_only=True)

    return run


def values_of(file):
    return openpyxl.load_workbook(file, data_only=True, read_only=True)


def cells(book):
    return (cell for sheet in book for row in sheet.iter_rows() for cell in row)


def row_of(sheet, *wanted):
    return next(row for row in sheet.iter_rows() if set(wanted) <= {cell.value for cell in row})


def hep_rows(book):
    """For each assessment, its rows by task."""
    pages = (sheet for sheet in book if sheet.title.startswith("HEPs"))
    return [{row[0]: row for row in s.iter_rows(min_row=4, values_only=True)} for s in pages]


def near(value):
    return "No HEP" if value is None else pytest.approx(value, rel=1e-9, abs=0)


def assert_heps(book, result):
    for rows, outcome in zip(hep_rows(book), result.assessments.values(), strict=True):
        expected = {id_: near(task.hep) for id_, task in outcome.tasks.items()}
        assert {id_: row[4] for id_, row in rows.items()} == expected


def assert_recalculates(report, recalculate):
    """Every formula gives its cached value, and every HEP is the product's."""
    book = openpyxl.load_workbook(file := rendered(report))
    fresh = recalculate(book)
    cached = {s.title: list(s.values) for s in values_of(file) if s.title in book}
    assert_heps(fresh, report.subject.result)
    for cell in (cell for cell in cells(book) if cell.data_type == "f"):
        place = cell.parent.title, cell.coordinate
        was = cached[place[0]][cell.row - 1][cell.column - 1]
        now = fresh[place[0]][place[1]].value
        assert now == (was if isinstance(was, str) else near(was)), place
        assert len(cell.value) < 400
        assert set(re.findall(r"([A-Z][A-Z0-9.]+)\(", cell.value)) <= PLAIN_FUNCTIONS


def decided(assessment, task, **answers):
    return [said(task, a, "panel", q, assessment=assessment) for q, a in answers.items()]


def every_case(*only, share=0.3, stress=3, rating=2, anchor=0.3):
    """Every method under all four rules. Assessments named “gaps” lack some answers."""
    parents = [
        {"id": str(n), "title": rule, "parent": "0", "structure": kind, "dependency": dependency}
        for n, ((kind, dependency), rule) in enumerate(RULES.items(), 1)
    ]
    leaves = [{"id": id_, "title": f"Step {id_}", "parent": id_[0]} for id_ in LEAVES]
    ends = [{"extreme": "lowest", "hep": anchor}, {"extreme": "highest", "hep": 1e-4}]
    slim = {"method": "slim", "psfs": PSFS, "weighting": "points"}
    options = {
        "heart": {"method": "heart", "table": "heart", "apoa": "direct"},
        "slim": slim | {"anchors": [*ends, {"task": "2.2", "hep": 0.01}, {"sli": 5, "hep": 4e-3}]},
        "steep": slim | {"anchors": [{"sli": 5, "hep": 0.5}, {"sli": 6, "hep": 0.01}]},
        "index": {"method": "cream", "k": 0.3, "indices": {"time": {"adequate": -2.5}}},
        "weights": {"method": "cream", "variant": "weights"},
        "direct": {"method": "direct"},
    }
    judgements = [*_heart(share), *_slim("slim", stress, rating), *_slim("steep", 1, 2)]
    judgements += [*_cream("index"), *_cream("weights"), *decided("index", "3.1", cii=-6.4)]
    judgements += [said(id_, 0.09 * n, assessment="direct") for n, id_ in enumerate(LEAVES, 1)]
    for id_ in list(options):
        options[f"{id_} gaps"] = options[id_]
        own = [j for j in judgements if j["assessment"] == id_]
        judgements += [j | {"assessment": f"{id_} gaps"} for j in own if not _is_gap(j)]
    options |= {"bare": {"method": "slim"}, "unweighed": options["slim"]}
    judgements += [j for j in _slim("unweighed", 1, 2) if j["task"]]
    return direct_study(
        {},
        tasks=[{"id": "0", "title": "All", **SUM, "dependency": "high"}, *parents, *leaves],
        assessments=[{"id": id_, "title": id_, **options[id_]} for id_ in only or options],
        judgements=[j for j in judgements if j["assessment"] in (only or options)],
    )


def _is_gap(judgement):
    task, question = judgement["task"], judgement["question"]
    partial = {"2.1": ("gtt", "failure"), "3.2": ("apoa", "conditions"), "4.1": ("epcs",)}
    return task == "1.10" or question in partial.get(task, ())


def _heart(share):
    yield from decided("heart", "1.1", gtt="C", epcs=["EPC1", "EPC2"], apoa={"EPC1": 1, "EPC2": 1})
    yield from decided("heart", "1.10", gtt="F", epcs=[])
    for n, task in enumerate(LEAVES[2:]):
        shares = {"EPC2": share if task == "4.2" else n / 10, "EPC15": 0.5}
        yield from decided("heart", task, gtt="E", epcs=list(shares), apoa=shares)


def _slim(id_, stress, rating):
    yield from decided(id_, None, weights={"stress": stress, "rest": 1})
    yield from decided(id_, "3.1", sli=4.96)
    for n, task in enumerate(LEAVES, 1):
        ratings = {"stress": rating if n == 1 else n, "rest": 3}
        yield said(task, ratings, question="ratings", assessment=id_)


def _cream(id_):
    for n, task in enumerate(LEAVES):
        levels = {c.id: c.levels[-1 if n == 7 else n % 2].id for c in CONDITIONS.values()}
        yield from decided(id_, task, failure=("O1", "P1", "E5", "I1")[n % 4], conditions=levels)


def test_every_method_has_formulas():
    assert assessments.METHODS.keys() == METHODS.keys()


@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_recalculates_to_the_products_heps(name, recalculate):
    assert_recalculates(samples.example_report(name), recalculate)


def test_caps_gaps_and_all_four_rules_recalculate_under_every_method(recalculate):
    report = report_of(every_case())
    outcomes = report.subject.result.assessments
    for id_ in ("heart", "steep", "index", "weights", "direct"):
        assert any(task.raw_hep for task in outcomes[id_].tasks.values())
        assert outcomes[id_].total
        assert outcomes[f"{id_} gaps"].total is None
    assert_recalculates(report, recalculate)


def test_changed_inputs_give_what_the_product_computes_from_them(recalculate):
    book = opened(report_of(every_case("heart", "slim")))
    changes = [
        (row_of(book["Inputs – heart"], "4.2", "EPC2")[5], 0.9),
        (row_of(book["Inputs – slim"], "Weight")[2], 2),  # beside 0.25, so 8 to 1
        (row_of(book["Inputs – slim"], "1.1")[2], 1),
        (row_of(book["Calibration – slim"], "The lowest SLI of the study")[2], 0.1),
    ]
    for cell, value in changes:
        assert cell.fill.fgColor.rgb == INPUT_FILL
        cell.value = value
    fresh = recalculate(book)
    changed = every_case("heart", "slim", share=0.9, stress=8, rating=1, anchor=0.1)
    result = methods.evaluate(parse_study(changed))
    assert_heps(fresh, result)
    differing = {id_ for id_, row in hep_rows(fresh)[0].items() if row[6] == "Differs"}
    assert differing == {"4.2", "4", "0"}
    total = [cell.value for cell in row_of(fresh["Summary"], "heart")[1:4]]
    assert total[::2] == [near(result.assessments["heart"].total), 3]
    assert total[0] > total[1]


def test_an_emptied_input_is_no_zero_and_a_filled_one_counts(recalculate):
    ids = ["heart", "index", "steep", "direct", "direct gaps"]
    book = opened(report_of(every_case(*ids)))
    row_of(book["Inputs – heart"], "4.2", "EPC2")[5].value = None
    row_of(book["Constants – index"], "Slope k")[2].value = None
    row_of(book["Inputs – direct gaps"], "1.10")[2].value = 0.18
    row_of(book["Calibration – steep"], 0.01)[2].value = 0.9  # the line now rises
    heps = dict(zip(ids, hep_rows(recalculate(book)), strict=True))
    assert {id_ for id_, row in heps["heart"].items() if row[4] == "No HEP"} == {"4.2", "4", "0"}
    assert {row[4] for id_ in ("index", "steep") for row in heps[id_].values()} == {"No HEP"}
    assert heps["direct gaps"]["0"][4] == near(heps["direct"]["0"][5])


def test_a_parent_of_the_most_children_recalculates(recalculate, monkeypatch):
    monkeypatch.setattr(records, "write_working", lambda *_: None)  # slow for openpyxl to read
    heps = {str(n): 1e-7 * n for n in range(1, 2000)}
    assert_recalculates(report_of(direct_study(heps)), recalculate)


def test_a_parent_without_a_rule_has_no_hep(recalculate):
    assert_recalculates(report_of(direct_study({"1": 0.1}, top={})), recalculate)


def test_users_text_stays_text(recalculate):
    report = samples.hostile_report()
    assert_recalculates(report, recalculate)
    book = opened(report)
    holding = [cell for cell in cells(book) if samples.FORMULA in str(cell.value)]
    assert {cell.data_type for cell in holding} == {"s"}
    assert samples.FORMULA in hep_rows(book)[0]
    assert book["Summary"]["A1"].value == report.title


def test_ids_links_and_negative_numbers_keep_their_kinds():
    document = direct_study({"1.1": 0.1, "1.10": 0.2, "1-2": 0.3}, title="https://example.org")
    document["judgements"][0] |= {
        "reason": "https://example.org",
        "at": "2025-03-01T14:30:00+02:00",
    }
    book = opened(report_of(document))
    assert list(hep_rows(book)[0]) == ["top", "1.1", "1.10", "1-2"]
    assert not any(cell.hyperlink for cell in cells(book))
    assert book["Judgements"]["I2"].value == datetime(2025, 3, 1, 12, 30)  # noqa: DTZ001
    book = opened(report_of(every_case("index", "slim")))
    assert row_of(book["Constants – index"], -2.5)[2].data_type == "n"
    assert row_of(book["Inputs – slim"], "-fatigue")[3].data_type == "s"


def test_any_titles_give_safe_and_distinct_sheet_names(recalculate):
    titles = ["It's [a]/b\\c:d*?", "SORT(A1#)", "x" * 99, "X" * 99, "𠀀" * 40, "???", "!!!"]
    document = direct_study(
        {"1": None},
        assessments=[{"id": str(n), "title": t, "method": "direct"} for n, t in enumerate(titles)],
        judgements=[said("1", 0.1 * (n + 1), assessment=str(n)) for n in range(len(titles))],
    )
    report = report_of(document)
    names = opened(report).sheetnames
    assert len({name.lower() for name in names}) == len(names)
    assert max(len(name.encode("utf-16-le")) for name in names) <= 62
    assert_recalculates(report, recalculate)


def test_the_first_sheet_says_where_the_figures_come_from():
    report = samples.full_report()
    told = json.dumps(list(opened(report).worksheets[0].values), ensure_ascii=False)
    origin = report.provenance
    for fact in (origin.input_hash, "Approved", "3, computed 2025-03-01", *origin.reviews):
        assert fact in told
    assert f"Hepwise {report.subject.result.version}" in told


def test_the_working_keeps_each_part_of_a_fuzzy_number():
    report = samples.full_report()
    kept = {cell.value for row in opened(report)["Working – HEART"].iter_rows() for cell in row}
    steps = report.subject.result.assessments["heart"].tasks["1"].working
    parts = [x for s in steps for row in s.rows for c in row if isinstance(c, list) for x in c]
    assert parts
    assert {float(f"{part:.16G}") for part in parts} <= kept


def test_judgements_go_on_in_further_sheets_past_the_last_row(monkeypatch):
    report = samples.full_report()
    header, *rows = opened(report)["Judgements"].values
    assert len(header) == len(Row._fields)
    monkeypatch.setattr(sheets, "ROWS", 100)
    pages = [list(s.values) for s in opened(report) if s.title.startswith("Judgements")]
    assert len(pages) > 1
    assert {page[0] for page in pages} == {header}
    assert max(map(len, pages)) == 100
    assert [row for page in pages for row in page[1:]] == rows


@pytest.mark.parametrize("parts", [{"assessments": []}, {"tasks": []}])
def test_a_study_that_is_not_set_up_still_gives_a_workbook(parts):
    book = opened(report_of(direct_study({}, **parts)))
    assert (book.sheetnames[0], book.sheetnames[-1]) == ("Summary", "Judgements")


def test_progress_rises_to_the_end():
    shares = []
    FORMATS["xlsx"].render(samples.full_report(), shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)
