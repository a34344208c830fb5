from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from elicitation.entries import WHOLE
from elicitation.selectors.studies import get_outline
from elicitation.services import runs
from elicitation.services.outline import save_outline
from tests.reports.made import direct_study, said
from tests.support.studies import answer, store


def compute(study):
    runs.compute(study.runs.latest("number").pk)


def twice_assessed(owner, count=3):
    heps = {str(n): n / 1000 for n in range(1, count + 1)}
    document = direct_study(heps)
    document["tasks"][1]["title"] = "<script>x</script>"
    document["assessments"].append({"id": "b", "title": "<i>Other</i>", "method": "direct"})
    document["judgements"] += [said(task, hep / 2, assessment="b") for task, hep in heps.items()]
    study = store(owner, document)
    compute(study)
    return study


@pytest.fixture
def study(owner):
    return twice_assessed(owner)


@pytest.fixture
def get(analyst_client, study):
    def get_(name, **query):
        return analyst_client.get(reverse(f"comparison:{name}", args=[study.pk]), query)

    return get_


def test_the_first_two_assessments_are_compared_and_text_stays_text(get):
    html = get("index").text
    assert "3 of 3 tasks differ by more than 1%." in html
    assert "÷ 2.00" in html
    assert "<script>x" not in html
    assert "<i>" not in html
    assert "× 2.00" in get("index", first="b").text


@pytest.mark.parametrize(
    ("query", "error"),
    [({"first": "a", "second": "a"}, "two different assessments"), ({"first": "z"}, "“z”")],
)
def test_a_bad_choice_is_explained(get, query, error):
    html = get("index", **query).text
    assert error in html
    assert 'id="finding"' not in html


def test_empty_pages_teach(analyst_client, owner):
    study = store(owner, direct_study({"1": 0.1}))
    for name, words in (("index", "two assessments"), ("runs", "two runs")):
        page = analyst_client.get(reverse(f"comparison:{name}", args=[study.pk]))
        assert f"It takes {words}" in page.text


def test_a_stranger_finds_nothing(get, client, stranger):
    client.force_login(stranger)
    assert [get(name).status_code for name in ("index", "runs")] == [404, 404]


def test_a_changed_answer_names_its_expert_unless_pseudonyms_were_promised(get, study, client):
    study.experts.filter(code="E2").update(name="Test Master")
    answer(study.experts.get(code="E2"), {WHOLE: "0.1"}, reason="<b>Swell</b>")
    compute(study)
    history = client.get(reverse("results:runs", args=[study.pk])).text
    assert reverse("comparison:runs", args=[study.pk]) + "?second=2" in history
    html = get("runs", second=2).text
    assert "Test Master (E2) answered" in html
    assert "&lt;b&gt;Swell" in html
    assert "rose from" in get("runs", first=2, second=1).text
    study.privacy = "pseudonymous"
    study.save()
    assert "Test Master" not in get("runs").text


def test_tasks_are_followed_through_the_edits_between_the_two_runs_only(get, owner, study):
    def swap():
        top, one, two, three = get_outline(owner, study)
        swapped = replace(one, code=two.code), replace(two, code=one.code)
        save_outline(owner, study, [top, *swapped, three])

    def fates(**query):
        rows = get("runs", assessment="a", **query).context["compared"].rows[1:]
        return [(row.pair.first_id, row.pair.second_id, row.ratio) for row in rows]

    swap()
    runs.request_run(owner, study)  # its snapshot is taken now, and it is computed after the next
    swap()
    for run in study.runs.filter(finished_at=None):
        runs.compute(run.pk)
    assert fates(first=1, second=2) == [("1", "2", "Same"), ("2", "1", "Same"), ("3", "3", "Same")]
    assert fates(first=2, second=3) == [("2", "1", "Same"), ("1", "2", "Same"), ("3", "3", "Same")]
    assert "Nothing changed in the inputs" in get("runs", first=1, second=3).text


def test_queries_do_not_grow_with_the_tasks(analyst_client, owner):
    def queries(count):
        study = twice_assessed(owner, count)
        runs.compute(runs.request_run(owner, study).pk)
        with CaptureQueriesContext(connection) as captured:
            for name in ("index", "runs"):
                page = analyst_client.get(reverse(f"comparison:{name}", args=[study.pk]))
                assert 'id="finding"' in page.text
        return len(captured)

    assert queries(3) == queries(30)
