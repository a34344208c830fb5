import re
from functools import partial

import pytest

import examples
from methods.cream.model import CONDITIONS
from methods.files import dump_study, parse_study
from reports.document import Bullets, Facts, KeyFigures, Notice, Paragraph, Picture, Section
from reports.tables import Table
from tests.reports.made import direct_study, said
from tests.reports.samples import (
    NAMES,
    crowded_report,
    example_report,
    full_document,
    full_report,
    hostile_report,
    large_document,
    large_report,
    report_from,
)


def report_on(document, **options):
    return report_from(parse_study(document), **options)


def unanswered():
    return report_on(full_document() | {"judgements": []})


def empty():
    return report_on({"format": "hepwise-study/1", "title": "Nothing yet"})


def cream(variant="index"):
    levels = {id_: condition.levels[-1].id for id_, condition in CONDITIONS.items()}
    judgements = [said("1", "E5", "panel", "failure"), said("1", levels, "E1", "conditions")]
    assessment = {"id": "a", "title": "CREAM", "method": "cream", "variant": variant}
    return report_on(direct_study({"1": None}, assessments=[assessment], judgements=judgements))


def tables(report):
    return {block.id: block for block in report.walk() if isinstance(block, Table)}


def section(report, id_):
    return next(b for b in report.walk() if isinstance(b, Section) and b.id == id_)


def lines(table):
    return [" | ".join(cell.text for cell in row) for row in table.rows]


def words(*blocks):
    return "\n".join(text for block in blocks for text in _texts(block))


def _texts(block):
    match block:
        case Section():
            return [block.title, words(*block.blocks)]
        case Table():
            return [
                block.title,
                block.explanation,
                *(c.title for c in block.columns),
                *lines(block),
            ]
        case Paragraph():
            return [block.text]
        case Bullets():
            return block.items
        case Notice():
            return [block.title, *block.lines]
        case Facts():
            return [f"{name}: {value}" for name, value in block.pairs]
        case KeyFigures():
            return [f"{each.label}: {each.value} ({each.note})" for each in block.figures]
    return [block.title, block.caption]


EVERY_KIND = {
    **{name: partial(example_report, name) for name in examples.NAMES},
    **{make.__name__: make for make in (full_report, hostile_report, unanswered, empty, cream)},
    "cream-by-weights": partial(cream, "weights"),
    "practice": lambda: report_from(examples.practice()),
}


@pytest.mark.parametrize("make", EVERY_KIND.values(), ids=EVERY_KIND)
def test_a_report_is_well_formed(make):
    report = make()
    blocks, found = list(report.walk()), tables(report)
    ids = [block.id for block in blocks if isinstance(block, Section | Table | Picture)]
    assert len(ids) == len(set(ids))
    assert all(re.fullmatch("[a-z0-9-]+", id_) for id_ in ids)
    assert all(block.blocks for block in blocks if isinstance(block, Section))
    assert all(words(block).strip() for block in blocks)
    assert all(block.table in found for block in blocks if isinstance(block, Picture))
    for table in found.values():
        assert len(table.columns) <= 8
        assert all(len(row) == len(table.columns) for row in table.rows)


def test_the_parts_come_in_order_and_those_with_nothing_to_say_are_left_out():
    assert " ".join(each.id for each in full_report().sections) == (
        "scenario panel method results uncertainty comparison fault-tree risk agreement reasons "
        "decisions warnings record working"
    )
    assert [each.id for each in empty().sections] == ["warnings", "record"]


def test_the_managers_page_gives_the_total_verdict_tasks_and_measures():
    report = full_report()
    page = words(*report.summary)
    assert "(HEP): 9.08E-02 (about 1 in 11)" in page
    assert re.search(r"90% interval: \d.\d\dE-02 to \d.\d\dE-01", page)
    assert "Intolerable (With the measures: intolerable, at 3.58E-02)" in page
    assert "The panel is simulated" in page
    assert "structured opinion, not measurement" in page
    assert "Allow an hour more for the transfer | Operations | Agreed | 50%" in page
    riskiest = lines(tables(report)["summary-tasks"])
    assert len(riskiest) == 5
    assert riskiest[0].endswith("5.76E-02 | about 1 in 17 | Time shortage; Knowledge transfer")


def test_the_managers_page_follows_the_figure_that_the_risk_section_names():
    document = full_document()
    document["risk"]["assessment"] = "slim"
    page = words(*report_on(document, uncertain=False).summary)
    assert "2.67E-02" in page
    assert "2 Connect the hose | 8.84E-03 | about 1 in 110 | Training (rated 3.2 of 9)" in page
    assert "It has not been analysed" in page
    page = words(*example_report("container-loss").summary)
    assert "Probability of the top event" in page
    assert "“Container lost”" in page


@pytest.mark.parametrize(
    ("kind", "why"),
    [
        ("autonomous-ship", "The outline does not say how the tasks under 0, 1, 2 and 3 combine"),
        ("lng-bunkering", "Nobody has said how severe a failure would be"),
        ("unanswered", "6 of 6 tasks have no result yet"),
        ("empty", "The study has no assessment yet"),
    ],
)
def test_the_managers_page_says_why_a_total_or_verdict_is_missing(kind, why):
    assert why in words(*EVERY_KIND[kind]().summary)


def test_the_managers_page_says_when_it_leaves_measures_out():
    assert "the 4 strongest of 8" in words(*crowded_report().summary)


@pytest.mark.parametrize(("variant", "level"), [("index", "Index"), ("weights", "Weight for")])
def test_cream_gives_its_levels_and_names_the_conditions_that_drive_a_task(variant, level):
    report = cream(variant)
    drivers = tables(report)["summary-tasks"].rows[0][-1].text
    assert any(drivers.startswith(condition.title) for condition in CONDITIONS.values())
    assert level in words(tables(report)["method-1-levels"])
    assert "Scrambled" in words(tables(report)["results-1-contexts"])


# Each table that a paper prints, with the table of its example that answers to it. The experts'
# profiles have none: a run holds no profiles, so that they can be erased.
COUNTERPARTS = [
    ("ship-navigation", "Akyuz 1; navigation 5", "method-1-scale-of-pairs", "more | 3 | (2, 3, 4)"),
    ("ship-navigation", "Akyuz 2", "method-1-settings", "0.58 for 3"),
    ("single-task", "Akyuz figure 2", "method-1-types", "GEP"),
    ("single-task", "Akyuz figure 3", "working-1-task-1-hep", "8.64E-03"),
    ("ship-navigation", "navigation 1; LNG 1", "method-rules", "The product of the HEPs"),
    ("ship-navigation", "navigation 2; LNG 2", "results-1-tasks", "1.1 Passage plan and charts"),
    ("ship-navigation", "navigation 4 and 9", "results-1-inputs", "EPC23\xa0(0.5370)"),
    ("ship-navigation", "navigation 6", "working-1-task-7-pairwise-answers", "moderately more"),
    ("ship-navigation", "navigation 7", "working-1-task-7-pooled-matrix", "(1, 1, 1)"),
    ("ship-navigation", "navigation 8", "working-1-task-7-fuzzy-weights", "Crisp weight"),
    ("ship-navigation", "navigation, in the text", "agreement-1-consistency", "1.5 "),
    ("ship-navigation", "navigation 10", "results-1-tasks", "1.49E-01"),
    ("ship-navigation", "navigation 11", "comparison-3-pairs", "7.71E-03"),
    ("lng-bunkering", "LNG 3 and 5", "results-1-inputs", "F | 3.00E-03 | EPC12\xa0(0.4680)"),
    ("lng-bunkering", "LNG 4", "working-1-task-3-conflict", "E5"),
    ("lng-bunkering", "LNG 6", "working-1-task-3-mass-answers", "0.0000 | 0.3000 | 0.5000"),
    ("lng-bunkering", "LNG 6", "working-1-task-3-similarity", "E5"),
    ("lng-bunkering", "LNG 6", "working-1-task-3-credibility", "Support"),
    ("lng-bunkering", "LNG 6", "working-1-task-3-fused", "APOA"),
    ("autonomous-ship", "Liu 1 and 7", "results-1-indices", "1.1 Operator fit for duty"),
    ("autonomous-ship", "Liu 2", "results-2-ratings", "1.1 Operator fit for duty"),
    ("autonomous-ship", "Liu 3; Erdem 4", "method-2-scale-terms-2-table", "(0, 0, 0, 0.1, 1, 1)"),
    ("autonomous-ship", "Liu 4", "working-2-importance-answers", "Very high"),
    ("autonomous-ship", "Liu 5 and 6; Erdem 5", "results-2-weights", "Lower trapezoid"),
    ("autonomous-ship", "Liu 8", "comparison-4-pairs", "1.1 Operator fit for duty"),
    ("container-loss", "Erdem 3", "results-2-ratings", "2 Brace the goods"),
    ("container-loss", "Erdem 2 and 6", "results-1-indices", "2 Brace the goods"),
    ("container-loss", "Erdem 7", "fault-tree-diagram-fault-tree-1-table", "TE Container lost"),
    ("container-loss", "Erdem 8", "fault-tree-importance-event-importance-table", "Fussell-Vesely"),
    ("container-loss", "Erdem 8", "fault-tree-importance-cut-sets", "There are 30."),
]


@pytest.mark.parametrize(("name", "printed", "id_", "holds"), COUNTERPARTS)
def test_each_table_of_the_papers_has_its_counterpart(name, printed, id_, holds):
    assert holds in words(tables(example_report(name))[id_]), printed


def test_every_kind_of_chart_has_its_place():
    reports = full_report(), example_report("lng-bunkering")
    ids = [block.id for each in reports for block in each.walk() if isinstance(block, Picture)]
    assert " ".join(sorted({id_.rstrip("-0123456789") for id_ in ids})) == (
        "averaged-terms calibration-line comparison convergence epc-contributions event-importance "
        "fault-tree fuzzy-weights heat-map psf-profiles psf-weights ranking risk-drivers "
        "risk-matrix scale-terms scatter task-tree worst"
    )


def test_every_task_has_its_working_and_figures_given_outright_share_one_table():
    report = example_report("lng-bunkering")
    held = [block.task for block in report.walk() if isinstance(block, Section) and block.task]
    assert held == [("heart", task.id) for task in report.subject.tree.ordered]
    (outright,) = section(report, "working-2").blocks
    assert len(outright.rows) == 77
    assert words(section(report, "working-1")).count("effect = (multiplier − 1)") == 1


def test_estimates_given_outright_are_all_shown():
    judgements = [said("1", 0.01), said("1", 0.0001, "E2")]
    appendix = words(
        section(report_on(direct_study({"1": None}, judgements=judgements)), "working")
    )
    assert "1 Step 1 | E2 | 0.5000 | 1.00E-04" in appendix
    assert "1 Step 1 | 1.00E-03 | The weighted geometric mean" in appendix


def test_a_wide_matrix_is_split_and_loses_no_cell():
    experts = [{"id": f"E{n}"} for n in range(1, 13)]
    judgements = [said("1", n / 100, f"E{n}") for n in range(1, 13)]
    report = report_on(direct_study({"1": None}, experts=experts, judgements=judgements))
    parts = [table for id_, table in tables(report).items() if "heat-map" in id_]
    assert [part.title[-13:] for part in parts] == ["(part 1 of 2)", "(part 2 of 2)"]
    figures = [cell for part in parts for row in part.rows for cell in row[1:] if cell.value != ""]
    assert len(figures) == 12 * 11 / 2


def test_reasons_decisions_and_exclusions_say_who_and_why():
    reasons, decisions = (words(section(full_report(), id_)) for id_ in ("reasons", "decisions"))
    assert f"{NAMES['E1']}, round 2" in reasons
    assert "“Haste decides it.\nI have seen it twice.”" in reasons
    assert "Agreed in a meeting." in decisions
    assert "Agreed in a meeting." not in reasons
    assert f"{NAMES['E5']}: Excluded. Answered for another ship." in decisions
    assert "2 Connect the hose | Strength of each condition | 5" in decisions


def test_a_reason_that_was_superseded_says_so():
    judgements = [said("1", 0.1, reason="At first."), said("1", 0.2, round=2, reason="Later.")]
    reasons = words(section(report_on(direct_study({"1": None}, judgements=judgements)), "reasons"))
    assert "E1, round 1 (superseded): Chance of error: 1.00E-01.\n“At first.”" in reasons


def test_a_pseudonymous_panel_is_known_by_its_codes_alone():
    report = report_on(full_document() | {"privacy": "pseudonymous"}, uncertain=False)
    everything = words(*report.summary, *report.sections)
    assert "promised pseudonyms" in everything
    assert "Master" not in everything


def test_many_warnings_of_inconsistency_become_one():
    warnings = words(section(large_report(30), "warnings"))
    assert warnings.count("consistency ratio") == 1


@pytest.mark.parametrize("average", ["arithmetic", "geometric"])
def test_the_table_of_consistency_says_when_fuzziness_raises_the_ratio(average):
    document = dump_study(examples.load("ship-navigation"))
    for assessment in document["assessments"]:
        if assessment.get("apoa") == "fuzzy-ahp":
            assessment["average"] = average
    said_there = words(section(report_on(document), "agreement"))
    assert ("also grows with fuzziness" in said_there) == (average == "arithmetic")


def test_the_record_gives_the_run_the_version_the_whole_hash_and_a_place_to_sign():
    report = full_report()
    record = words(section(report, "record"))
    facts = ("Run: 3", f"Hepwise {report.subject.result.version}", report.provenance.input_hash)
    assert all(fact in record for fact in (*facts, "Approved by Test Reviewer", "Signature"))


def test_the_judgements_are_read_no_more_often_for_a_larger_study():
    class Counting(list):
        passes = 0

        def __iter__(self):
            self.passes += 1
            return super().__iter__()

    def passes(tasks):
        document = large_document(tasks)
        document["judgements"] = [each | {"reason": "Seen."} for each in document["judgements"]]
        study = parse_study(document)
        counting = vars(study)["judgements"] = Counting(study.judgements)
        assert "Seen." in words(section(report_from(study, uncertain=False), "reasons"))
        return counting.passes

    assert passes(5) == passes(20)
