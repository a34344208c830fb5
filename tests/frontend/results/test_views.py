import re
from datetime import timedelta
from html import escape, unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

import examples
from elicitation.entries import WHOLE
from elicitation.services import jobs, practice, runs, studies
from tests.reports.made import direct_study, said
from tests.support.studies import answer, store


def url(study, name="index", *args):
    return reverse(f"results:{name}", args=[study.pk, *args])


def computed(study):
    runs.compute(study.runs.latest("number").pk)
    return study


def poll_url(reply):
    return unescape(re.search(r'hx-get="([^"]*/poll/[^"]*)"', reply.text)[1])


def figures(reply):
    """The page below its status line."""
    return reply.text.partition('<div class="stack">')[2]


@pytest.fixture
def direct(owner):
    return computed(store(owner, direct_study({"1": 0.0098, "2": 0.002})))


@pytest.mark.parametrize("name", examples.NAMES)
def test_every_assessment_of_an_example_shows_with_the_notes(analyst_client, owner, name):
    document = examples.load(name)
    study = computed(studies.import_study(owner, document))
    for assessment in document.assessments:
        query = {"assessment": assessment.id}
        page = analyst_client.get(url(study), query).text
        assert all(escape(note) in page for note in document.notes)
        assert ('href="#notes"' in page) == bool(document.notes)
        assert ("Weights and calibration" in page) == (assessment.method == "slim")
        for task in (document.tasks[0], document.tasks[-1]):
            reply = analyst_client.get(url(study, "task"), query | {"task": task.id})
            assert "The working" in reply.text


def test_the_page_leads_with_the_total_and_says_where_it_came_from(analyst_client, direct):
    run, page = direct.runs.get(), analyst_client.get(url(direct)).text
    assert "<b>1.18E-02</b> <span>about 1 in 85</span>" in page
    assert run.input_hash in page
    download = analyst_client.get(url(direct, "download", 1))
    assert download.text == run.result
    assert "simulated-run-1.json" in download["Content-Disposition"]


def test_links_survive_any_id_and_text_stays_text(analyst_client, owner):
    ids = ["..", "a/b", "1&task=2", "#?%2F+", "İş 1", "<i>\"'"]
    document = direct_study(dict.fromkeys(ids))
    document["assessments"][0]["id"] = assessment = "../ü&"
    document["judgements"] = [said(i, 0.01, assessment=assessment, reason="<i>") for i in ids]
    page = analyst_client.get(url(computed(store(owner, document)))).text
    chart = page.partition("chart__wide")[2].partition("</svg>")[0]
    for id_, link in zip(ids, re.findall(r'<a href="([^"]+)"', chart), strict=True):
        reply = analyst_client.get(unescape(link))
        assert reply.context["task"].id == id_
        assert "<i>" not in page + reply.text


def test_an_old_run_is_marked_and_unchanged(analyst_client, owner, direct):
    pages = [url(direct, "index", 1), url(direct, "task", 1) + "?task=1"]
    before = [analyst_client.get(page) for page in pages]
    direct.tasks.update(title="Renamed")
    answer(direct.experts.get(code="E2"), {WHOLE: "0.5"})
    computed(direct)
    assert "Renamed" in analyst_client.get(url(direct)).text
    for page, earlier in zip(pages, before, strict=True):
        later = analyst_client.get(page)
        assert figures(later) == figures(earlier) != ""
        assert "old run" in later.text
        assert "old run" not in earlier.text
        assert "/poll/" not in later.text
    assert pages[0] in analyst_client.get(url(direct, "runs")).text


def test_a_task_names_its_experts_with_their_reasons(analyst_client, direct):
    direct.experts.filter(code="E2").update(name="Chief officer")
    answer(direct.experts.get(code="E2"), {WHOLE: "0.5"}, reason="Poor light")
    page = analyst_client.get(url(computed(direct), "task"), {"task": "1"}).text
    working, _, answers = page.partition("Who said what")
    assert "Chief officer (E2)" in working
    assert all(part in answers for part in ("Chief officer", "Poor light", "5.00E-01", "<time"))


def test_polls_follow_a_run_from_queued_to_done(analyst_client, study, django_assert_num_queries):
    page = analyst_client.get(url(study))
    assert "Queued" in page.text
    assert "on their way" in page.text
    with django_assert_num_queries(3):  # the session, the user and the runs
        unchanged = analyst_client.get(poll_url(page))
    assert (unchanged.status_code, unchanged.get("HX-Trigger")) == (204, None)

    study.runs.update(created_at=timezone.now() - timedelta(minutes=1))
    assert "no worker is running" in analyst_client.get(poll_url(page)).text
    study.runs.update(status="running", started_at=timezone.now())
    running = analyst_client.get(poll_url(page))
    assert "Computing" in running.text
    assert "no worker" not in running.text
    assert 'hx-trigger="every 250ms"' in running.text

    study.runs.update(status="queued")
    computed(study)
    assert "new-results" in analyst_client.get(poll_url(running))["HX-Trigger"]
    fresh = analyst_client.get(url(study))
    assert 'hx-trigger="every 1s"' in fresh.text
    assert "HX-Trigger" not in analyst_client.get(poll_url(fresh))


def test_a_failed_run_keeps_the_last_figures_and_can_be_tried_again(analyst_client, owner, direct):
    run = runs.request_run(owner, direct)
    direct.runs.filter(pk=run.pk).update(attempts=jobs.ATTEMPTS)
    page = analyst_client.get(url(computed(direct))).text
    assert all(part in page for part in ("Run 2 failed", "Try again", "from run 1", "1.18E-02"))
    assert "Run 2 has no results" in analyst_client.get(url(direct, "index", 2)).text
    assert analyst_client.get(url(direct, "download", 2)).status_code == 404
    assert "Run 3 is waiting" in analyst_client.post(url(direct, "compute"), follow=True).text


def test_an_empty_study_teaches(analyst_client, owner):
    page = analyst_client.get(url(studies.create_study(owner, title="New")))
    assert "No results yet" in page.text
    assert "List the tasks" in page.text
    assert analyst_client.get(poll_url(page)).status_code == 204


@pytest.mark.parametrize("query", [{"task": "9"}, {"task": "1", "assessment": "gone"}, {}])
def test_what_a_run_lacks_is_explained(analyst_client, direct, query):
    reply = analyst_client.get(url(direct, "task"), query)
    assert (reply.status_code, "This is not in run 1" in reply.text) == (404, True)
    live = analyst_client.get(url(direct, "task"), query, headers={"HX-Request": "true"})
    assert live.status_code == 200


def test_only_members_read_and_only_analysts_compute(client, study, reviewer, stranger):
    computed(study)
    pages = [url(study, name) for name in ("index", "runs", "poll")]
    pages += [url(study, "task") + "?task=1", url(study, "index", 1), url(study, "download", 1)]
    assert client.get(url(study, "poll"))["HX-Refresh"] == "true"
    client.force_login(stranger)
    assert {client.get(page).status_code for page in pages} == {404}
    client.force_login(reviewer)
    assert {client.get(page).status_code for page in pages} == {200, 204}
    assert client.get(url(study, "index", 10**30)).status_code == 404
    assert client.post(url(study, "compute")).status_code == 403


@pytest.mark.parametrize("name", ["index", "task"])
def test_queries_do_not_grow_with_tasks(analyst_client, owner, name):
    def queries(count):
        study = computed(store(owner, direct_study({str(n): 0.01 for n in range(count)})))
        with CaptureQueriesContext(connection) as captured:
            assert analyst_client.get(url(study, name), {"task": "top"}).status_code == 200
        return len(captured)

    assert queries(2) == queries(40)


def test_a_long_table_of_tasks_comes_a_page_at_a_time(owner, analyst_client):
    study = computed(store(owner, direct_study({str(n): n / 1000 for n in range(1, 161)})))
    first, second = (analyst_client.get(url(study), {"tasks": n}).text for n in (1, 2))
    assert 'href="?tasks=2#tasks"' in first
    listed = [re.findall(r"<span>(\d+)</span> ", text) for text in (first, second)]
    assert listed == [list(map(str, range(1, 100))), list(map(str, range(100, 161)))]


def test_a_study_with_a_fault_tree_leads_with_its_top_event(analyst_client, owner, direct):
    assert "Top event" not in analyst_client.get(url(direct)).text
    events = [{"id": "A", "probability": 0.1}, {"id": "B", "probability": 0.2}]
    gates = [{"id": "T", "title": "Spill", "kind": "and", "inputs": ["A", "B"]}]
    tree = {"fault_tree": {"top": "T", "gates": gates, "events": events}}
    study = computed(store(owner, direct_study({"1": 0.001}) | tree))
    for address in (url(study), url(study, "index", 1)):
        top = analyst_client.get(address).text.partition("Total human error")[0]
        assert "fault tree: Spill" in top
        assert "2.00E-02" in top


def test_a_capped_total_is_not_called_certain(analyst_client, owner):
    study = computed(store(owner, direct_study({"1": 0.7, "2": 0.8})))
    assert "<b>1.00E+00</b> <span>capped at 1</span>" in analyst_client.get(url(study)).text


def test_simulated_answers_are_flagged_above_the_chart(analyst_client, owner):
    study = computed(practice.start_practice(owner, examples.practice()))
    top = analyst_client.get(url(study)).text.partition('id="ranking"')[0]
    assert "no person gave them" in top
