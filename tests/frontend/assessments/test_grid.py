import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

import examples
from elicitation.selectors.studies import get_outline
from elicitation.services.outline import save_outline
from elicitation.services.studies import import_study
from tests.support.studies import answer, decision, document_of, small_study, store

TYPE_1, TYPE_2 = "Task 1, task type", "Task 2, task type"
EPCS_1, EPCS_2 = "Task 1, conditions that apply", "Task 2, conditions that apply"
TIME = "Task 1, strength of each condition, Time shortage"
NOVICE = "Task 1, strength of each condition, Inexperience"
SHARES = decision("1", "apoa", {"EPC2": 0.4, "EPC15": 1 / 3})
COMPARED = decision("1", "pairwise", [{"more": "EPC2", "less": "EPC15", "times": 3}])


def variant(owner, *judgements, **options):
    document = small_study()
    document["assessments"][0] |= options
    document["judgements"] += judgements
    return store(owner, document)


@pytest.mark.parametrize("name", examples.NAMES)
def test_saving_an_untouched_example_records_nothing(owner, open_page, name):
    study = import_study(owner, examples.load(name))
    before = document_of(study)
    for assessment in before.assessments:
        for query in ("", "?figures=all"):
            assert "Nothing had changed" in open_page(study, assessment.id, query=query).save().text
    assert document_of(study) == before


def test_types_and_conditions_are_saved_with_one_reason(study, open_page, decided):
    page = open_page(study).save({TYPE_1: "g", EPCS_2: "EPC 10, 2"}, reason="Meeting")
    assert (page[TYPE_1], page[EPCS_2]) == ("G", "EPC2, EPC10")
    assert decided(study)["2", "epcs"] == ["EPC2", "EPC10"]
    assert study.judgements.filter(reason="Meeting").count() == 2


def test_empty_is_undecided_and_none_is_a_decision(study, open_page, decided):
    open_page(study).save({EPCS_1: "none", EPCS_2: ""})
    assert decided(study) == {("1", "gtt"): "E", ("1", "epcs"): [], ("2", "gtt"): "E"}


def test_another_spelling_is_no_change(study, open_page):
    assert "Nothing had changed" in open_page(study).save({EPCS_1: "15; 2", TYPE_1: "e"}).text


def test_an_error_names_its_cell_and_keeps_everything(study, open_page, decided):
    page = open_page(study).save({TYPE_1: "A", EPCS_2: "2, <b>99"}, reason="Why")
    assert f"{EPCS_2}: “&lt;b&gt;99” is not in the list" in page.text
    assert (page[TYPE_1], page[EPCS_2], page["reason"]) == ("A", "2, <b>99", "Why")
    assert decided(study)["1", "gtt"] == "E"
    page.save({EPCS_2: "2"})
    assert decided(study)["1", "gtt"] == "A"


def test_two_analysts_do_not_undo_each_other(study, open_page, decided):
    first, second, third = open_page(study), open_page(study), open_page(study)
    first.save({TYPE_1: "A"})
    second.save({TYPE_2: "B"})
    assert "Someone else has changed this to “A”" in third.save({TYPE_1: "C"}).text
    assert [decided(study)[task, "gtt"] for task in "12"] == ["A", "B"]
    third.save()
    assert [decided(study)[task, "gtt"] for task in "12"] == ["C", "B"]


def test_typing_for_a_task_that_has_gone_is_reported(owner, study, open_page):
    page = open_page(study)
    save_outline(owner, study, get_outline(owner, study)[:2])
    assert "“17, 34” was typed in a cell that is no longer" in page.save({EPCS_2: "17, 34"}).text


def test_stale_answers_are_named_before_saving(study, expert, open_page, decided):
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    page = open_page(study)
    assert "1 answered" in page.text
    page.save({EPCS_1: "2"})
    assert "Task 1, strength of each condition: the answers of 1 expert." in page.text
    assert decided(study)["1", "epcs"] == ["EPC2", "EPC15"]
    assert "1 stale" in page.save().text
    assert decided(study)["1", "epcs"] == ["EPC2"]


def test_figures_are_out_of_the_way_until_asked_for(study, open_page, decided):
    page = open_page(study)
    assert TIME not in page.fields.names
    page.url += "?figures=all"
    page.save({TYPE_1: "A"}, reveal="")
    assert (page.saved, page[TYPE_1]) == (False, "A")
    assert "Inexperience: Fill this in" in page.save({TIME: "40"}).text
    page.save({NOVICE: "0"})
    assert decided(study)["1", "apoa"] == {"EPC2": 0.4, "EPC15": 0}
    open_page(study).save({TIME: "", NOVICE: ""})
    assert ("1", "apoa") not in decided(study)


def test_shares_that_outrank_comparisons_need_a_reason(owner, open_page):
    study = variant(owner, COMPARED | {"by": "E1"}, apoa="ahp")
    page = open_page(study, query="?figures=all").save({TIME: "40", NOVICE: "60"})
    assert "needs a reason" in page.text
    assert "1 outranked" in page.save(reason="Agreed").text


def test_a_longer_list_asks_for_its_missing_share(owner, open_page, decided):
    study = variant(owner, SHARES)
    page = open_page(study).save({EPCS_1: "1, 2", TIME: "50"})
    page.save({"Task 1, strength of each condition, Unfamiliarity": "10"})
    assert decided(study)["1", "apoa"] == {"EPC1": 0.1, "EPC2": 0.5}


@pytest.mark.parametrize(("action", "shares"), [("use", {"EPC2": 0.4}), ("withdraw", None)])
def test_a_stale_decision_can_be_renewed_or_withdrawn(owner, open_page, decided, action, shares):
    study = variant(owner, SHARES)
    page = open_page(study).save({EPCS_1: "2"}).save()
    assert "Stale: decided for another list" in page.text
    page.save({"What to do with Task 1, strength of each condition": action})
    assert "Stale: decided" not in page.text
    assert decided(study).get(("1", "apoa")) == shares


def test_comparisons_from_a_file_can_be_seen_and_withdrawn(owner, open_page, decided):
    study = variant(owner, COMPARED, apoa="ahp")
    page = open_page(study)
    assert "“Time shortage (EPC2)” matters moderately more than “Inexperience (EPC15)”" in page.text
    page.save({"What to do with Task 1, comparison of conditions": "withdraw"})
    assert ("1", "pairwise") not in decided(study)


def test_too_many_conditions_to_compare_are_refused_at_their_cell(owner, open_page):
    page = open_page(variant(owner, apoa="ahp"))
    assert "one more EPC can lower" in page.text
    page.save({EPCS_2: " ".join(map(str, range(1, 12)))})
    assert f"{EPCS_2}: There are 11 conditions to compare" in page.text


def test_a_missing_multiplier_is_entered_with_the_grid(owner, open_page, decided):
    study = variant(owner, table="sohra")
    page = open_page(study).save({TYPE_2: "A", EPCS_2: "m-EPC28"})
    assert f"{EPCS_2}: The table has no multiplier for EPC28" in page.text
    assert "Say where this value comes from" in page.save({"multipliers-0-value": "2,5"}).text
    page.save({"multipliers-0-source": "Fleet data"})
    assert document_of(study).assessments[0].multipliers["EPC28"].value == 2.5
    assert (decided(study)["2", "gtt"], decided(study)["2", "epcs"]) == ("A", ["EPC28"])

    assert not page.save({"multipliers-0-value": "", "multipliers-0-source": ""}).saved
    assert page.save({EPCS_2: "none"}).saved
    assert not document_of(study).assessments[0].multipliers


def test_the_page_stays_light(owner, open_page):
    measured = []
    for count in (2, 102):
        tasks = [{"id": str(n), "title": "Task"} for n in range(1, count + 1)]
        study = store(owner, small_study(tasks=tasks))
        with CaptureQueriesContext(connection) as queries:
            text = open_page(study).text
        measured.append((len(queries), text.count("Low morale")))
    assert measured[0] == measured[1]


@pytest.fixture
def long_study(owner):
    tasks = [{"id": str(number), "title": f"Step {number}"} for number in range(1, 161)]
    return store(owner, small_study(tasks=tasks))


def test_a_page_of_a_long_grid_leaves_the_others_alone(long_study, open_page, decided):
    before, page = decided(long_study), open_page(long_study, query="?tasks=2")
    assert "Tasks 101 to 160 of 160" in page.text
    assert TYPE_1 not in page.fields.names
    assert not page.save({"Task 101, task type": "No such type"}).saved
    assert "Saved 1 change." in page.save({"Task 101, task type": "G"}).text
    assert decided(long_study) == before | {("101", "gtt"): "G"}
    assert page["Task 101, task type"] == "G"


def test_a_cell_that_has_moved_to_another_page_is_kept(owner, long_study, open_page, decided):
    page = open_page(long_study)
    save_outline(owner, long_study, get_outline(owner, long_study)[::-1])
    assert page.save({TYPE_1: "No such type"})[TYPE_1] == "No such type"
    assert page.save({TYPE_1: "G"}).saved
    assert decided(long_study)["1", "gtt"] == "G"
