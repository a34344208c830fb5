"""Comparisons and charts, and the studies that come ready-made."""

import pytest
from django.urls import reverse

import examples
from elicitation.models import Privacy, Run
from elicitation.services import analyses, runs
from elicitation.services.privacy import set_privacy
from reports.document import Picture
from reports.stored import report_of
from tests.elicitation.api.calling import Caller, submit, upload
from tests.elicitation.api.world import ANSWERS, PERSONAL, SHARES
from tests.support.studies import decision, small_study, store


def computed(owner, study_id):
    """The study's run as it now stands, and a caller with addresses relative to that."""
    run = Run.objects.get(pk=Caller.of(owner).post(f"studies/{study_id}/runs/")["id"])
    runs.compute(run.pk)
    run.refresh_from_db()
    return run, Caller.of(owner, f"runs/{run.pk}/")


def test_two_runs_are_compared_across_a_renumbering(owner, study, analyst, first):
    submit(first, SHARES)
    earlier, _ = computed(owner, study.pk)
    submit(first, {"EPC2": 1, "EPC15": 0.25}, reason="Rushed")
    tasks = analyst.get("tasks/")["tasks"]
    tasks[1]["id"] = "9"
    analyst.put("tasks/", {"tasks": tasks, "renamed": {"1": "9"}})
    _, later = computed(owner, study.pk)

    reply = later.get(f"comparison/?earlier={earlier.pk}")
    [moved] = (task for task in reply["assessments"][0]["tasks"] if task["first_id"] == "1")
    assert moved["second_id"] == "9"
    figures = [0.02 * 6 * 1.5, 0.02 * 11 * 1.5, 11 / 6]
    assert [moved["first"], moved["second"], moved["ratio"]] == pytest.approx(figures)
    [answer] = reply["changes"]["answers"]["results"]
    assert (answer["by"], answer["task"], answer["reason"]) == ("E1", "9", "Rushed")
    assert (answer["before"]["EPC2"], answer["after"]["EPC2"]) == (0.5, 1)
    assert reply["changes"]["findings"][0] == "1 answer and 1 point of the set-up changed."
    [chart] = later.results(f"charts/?earlier={earlier.pk}")
    assert "Send lines" in later.send("GET", f"charts/{chart['id']}/?earlier={earlier.pk}").text


def test_two_assessments_are_compared(owner):
    document = small_study()
    document["assessments"].append({"id": "other", "title": "Other", "method": "heart"})
    said = (decision("2", "gtt", "D"), decision("2", "epcs", []))
    document["judgements"] += [each | {"assessment": "other"} for each in said]
    _, run = computed(owner, store(owner, document).pk)
    reply = run.get("comparison/?first=heart&second=other")
    [pair] = reply["assessments"]
    assert {t["first_id"]: t["ratio"] for t in pair["tasks"]}["2"] == pytest.approx(0.09 / 0.02)
    assert (pair["findings"][0], reply["changes"]) == ("1 of 1 task differs by more than 1%.", None)


def test_sides_that_cannot_be_compared_are_named(owner, stranger, study, analyst):
    foreign, _ = computed(stranger, store(stranger, small_study()).pk)
    computed(owner, study.pk)
    analyst.patch("", {"title": "Berthing"})
    own, run = computed(owner, study.pk)
    problems = {
        "": "Give either earlier",
        "first=heart": "Give either earlier",
        f"earlier={own.pk}&first=heart&second=x": "Give either earlier",
        f"earlier={own.pk}": "field earlier: must be an earlier run of this study",
        f"earlier={foreign.pk}": "field earlier: must be an earlier run of this study",
        "first=heart&second=x": "field second: the run has no assessment x",
        "first=heart&second=heart": "field second: must differ",
    }
    for query, problem in problems.items():
        assert run.refused("GET", f"comparison/?{query}").startswith(problem)


def test_a_run_that_is_waiting_has_nothing_to_show(owner, study):
    run = Caller.of(owner, f"runs/{study.runs.get().pk}/")
    for path in ("comparison/?first=a&second=b", "charts/", "charts/ranking-1/"):
        assert run.refused("GET", path) == "Run 1 has no result."


def test_comparisons_and_charts_keep_a_promise_of_pseudonyms(world):
    analyst = Caller.of(world.owner, f"studies/{world.study.pk}/")
    analyst.patch("weights/", {"weights": {"E1": 2}, "reason": "Senior"})
    analyst.patch("experts/E1/", {"position": "Bosun's mate"})
    sheet = upload("a.csv", ANSWERS + "1,E3,1,0\n")  # a heat map needs three experts
    analyst.post("imports/answers/", sheet | {"assessment": "heart"})
    _, run = computed(world.owner, world.study.pk)
    paths = [f"comparison/?earlier={world.ids['run_id']}", "charts/heat-map-1/"]

    def telling():
        replies = [run.send("GET", path) for path in paths]
        assert [reply.status_code for reply in replies] == [200, 200]
        return [any(detail in reply.text for detail in PERSONAL.values()) for reply in replies]

    assert telling() == [True, True]
    set_privacy(world.owner, world.study, Privacy.PSEUDONYMOUS)
    assert telling() == [False, False]


def test_a_chart_is_the_file_that_the_page_gives_and_goes_on_record(analyst_client, owner, study):
    _, run = computed(owner, study.pk)
    for ending in ("svg", "png"):
        reply = run.send("GET", f"charts/ranking-1/?format={ending}")
        entry = study.audit_entries.last()
        assert (entry.action, entry.subject) == ("file.exported", f"run-1-ranking-1.{ending}")
        page = analyst_client.get(
            reverse("reports:picture", args=[study.pk, 1, "ranking-1", ending])
        )
        assert (reply.content, reply["Content-Type"]) == (page.content, page["Content-Type"])


@pytest.mark.parametrize("name", examples.NAMES)
def test_an_example_lists_every_chart_of_its_report(owner, name):
    run, caller = computed(owner, Caller.of(owner).post(f"studies/examples/{name}/")["id"])
    analyses.compute(run.analysis.pk)
    listed = [chart["id"] for chart in caller.results("charts/")]
    assert len(listed) == len(set(listed))
    leading, *others = caller.get("")["result"]["assessments"]
    for other in others:
        listed += [c["id"] for c in caller.results(f"charts/?first={leading}&second={other}")]
    drawn = {block.id for block in report_of(owner, run).walk() if isinstance(block, Picture)}
    assert drawn
    assert drawn <= set(listed)


def test_the_practice_study_has_a_seat_and_a_panel_that_answers_each_round(owner):
    study = Caller.of(owner).post("studies/examples/practice/")["id"]
    analyst = Caller.of(owner, f"studies/{study}/")
    assert "No simulated expert has a question" in analyst.refused("POST", "simulations/")
    you = Caller(analyst.post("links/You/")["token"], "expert/")
    you.put("consent/")
    assert you.results("questions/")

    analyst.patch("rounds/current/", {"state": "closed"})
    analyst.post("rounds/", {"stage": "weighing"})
    analyst.patch("rounds/current/", {"state": "open"})
    analyst.post("simulations/")
    simulated = {each["id"] for each in analyst.results("experts/") if each["simulated"]}
    assert {each["by"] for each in analyst.results("judgements/?round=2")} == simulated
