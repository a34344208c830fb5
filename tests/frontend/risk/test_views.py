from dataclasses import replace
from html.parser import HTMLParser

import pytest
from django.urls import reverse

from elicitation.selectors.studies import get_outline
from elicitation.services import runs
from elicitation.services.outline import save_outline
from elicitation.services.risk import save_measure, save_severities
from tests.methods.risk.studies import epc, measure, two_tasks
from tests.support.studies import document_of, store

TIME = "?kind=epc&item=EPC2"


class Fields(HTMLParser):
    """What a browser would post from an untouched page."""

    def __init__(self, reply):
        super().__init__()
        self.data, self.select = {}, None
        self.feed(reply.text)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        ticked = "checked" in given or given.get("type") not in ("radio", "checkbox")
        if tag == "input" and ticked:
            self.data[given["name"]] = given.get("value", "")
        elif tag == "select":
            self.select = given["name"]
        elif tag == "option" and ("selected" in given or self.select not in self.data):
            self.data[self.select] = given["value"]


@pytest.fixture
def study(owner):
    study = store(owner, two_tasks())
    runs.compute(study.runs.latest("number").pk)
    return study


@pytest.fixture
def visit(analyst_client, study):
    """Get a page with the latest result, or fill in and post its form."""

    def visit_(name="index", query="", start=None, **typed):
        runs.compute(study.runs.latest("number").pk)
        address = reverse(f"risk:{name}", args=[study.pk]) + query
        reply = start or analyst_client.get(address)
        return analyst_client.post(address, Fields(reply).data | typed) if typed else reply

    return visit_


def test_the_page_leads_from_severity_through_a_measure_to_a_better_verdict(visit, study):
    assert "There is no verdict yet" in visit().text
    assert "kind=epc&amp;item=EPC2" in visit().text
    visit("severities", severity="major")
    assert "The risk is intolerable" in visit().text
    visit("add-measure", TIME, size="100%", owner="<b>Mate</b>", date="2031-03-01")
    text = visit().text
    assert "The measures take the risk from intolerable to tolerable" in text
    assert "M1 Plan a protected time slot" in text
    assert "&lt;b&gt;Mate&lt;/b&gt; · Due 1 Mar 2031" in text
    assert "takes over from 1" in text
    assert "Ratio of the HEP" in visit("task", "?task=1").text

    visit(
        "edit-measure", "?measure=M1", size="12,5", scope="some", tasks=study.tasks.get(code="1").pk
    )
    assert "Weakens “Time shortage (EPC2)” by 12.5%, in task 1" in visit().text
    visit("remove-measure", "?measure=M1", start=visit("edit-measure", "?measure=M1"), title="")
    assert document_of(study).risk.measures == []


def test_an_old_run_keeps_its_verdict_and_offers_no_edits(visit, analyst_client, study):
    visit("severities", severity="major")
    number = study.runs.latest("number").number
    visit("severities", severity="minor")
    text = analyst_client.get(reverse("risk:index", args=[study.pk, number])).text
    assert "The risk is intolerable" in text
    assert "Add a measure" not in text


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"size": ""}, "This field is required"),
        ({"size": "120"}, "above 0, up to 100"),
        ({"size": "NaN"}, "NaN"),
        ({"size": "50", "scope": "some"}, "Tick at least one task"),
    ],
)
def test_a_faulty_measure_is_refused_and_kept(visit, study, typed, message):
    reply = visit("add-measure", TIME, title="My words", **typed)
    assert message in reply.text
    assert Fields(reply).data["title"] == "My words"
    assert document_of(study).risk is None


def test_a_measure_that_no_longer_applies_can_still_be_dropped(visit, owner, study):
    save_measure(owner, study, measure({"kind": "condition", "item": "time", "to": "adequate"}))
    assert "no longer applies" in visit().text
    assert visit("edit-measure", "?measure=M1", status="dropped").status_code == 302
    assert "no longer applies" not in visit().text


def test_the_matrix_is_reshaped_checked_and_reset(visit, study):
    assert visit("matrix", action="save").status_code == 302
    assert document_of(study).risk.matrix is None
    reply = visit("matrix", action="save", **{"cell-4-2": "acceptable"})
    assert "“Very likely, Major” is acceptable" in reply.text
    assert Fields(reply).data["cell-4-2"] == "acceptable"

    reply = visit("matrix", action="add-class:3", title="Ours")
    reply = visit("matrix", start=reply, action="remove-band:1", **{"class-4-title": "Dire"})
    reply = visit("matrix", start=reply, action="save")
    assert "Choose a verdict for “Remote, Dire”" in reply.text
    cells = {f"cell-{band}-4": "intolerable" for band in range(4)}
    visit("matrix", start=reply, action="save", **cells, **{"band-1-from": "1 in 500"})
    assert [band.at_least for band in document_of(study).risk.matrix.bands] == [0, 0.002, 0.01, 0.1]
    assert "only our starting point" not in visit().text

    visit("severities", severity="dire")
    assert "“Dire” is the severity of the operation" in visit("matrix", action="reset").text
    visit("severities", severity="minor")
    visit("matrix", action="reset")
    assert "only our starting point" in visit().text


def test_an_edit_does_not_undo_another_unseen(visit, study):
    opened = visit("severities")
    visit("severities", severity="minor")
    reply = visit("severities", start=opened, severity="major")
    assert "Someone changed this" in reply.text
    visit("severities", start=reply, severity="major")
    assert document_of(study).risk.severity == "major"


def test_severities_and_measures_follow_their_tasks_and_let_them_go(owner, study):
    severities = {"1": "minor", "2": "major"}
    save_severities(owner, study, severity=None, tasks=severities, figure="total", assessment="a")
    save_measure(owner, study, measure(epc("EPC15"), tasks=["1", "2"]))
    top, _, second = get_outline(owner, study)
    save_outline(owner, study, [top, replace(second, code="1")])
    risk = document_of(study).risk
    assert [(each.task, each.severity) for each in risk.task_severities] == [("1", "major")]
    assert [each.task for each in risk.measures[0].tasks] == ["1"]


def test_a_reviewer_reads_and_cannot_edit(client, reviewer, study):
    client.force_login(reviewer)
    text = client.get(reverse("risk:index", args=[study.pk])).text
    assert "What to fix first" in text
    assert "Add a measure" not in text
    for name in ("severities", "matrix", "add-measure", "edit-measure", "remove-measure"):
        assert client.post(reverse(f"risk:{name}", args=[study.pk])).status_code == 403


def test_when_the_conditions_are_spent_the_page_offers_a_safer_task_type(visit, owner, study):
    for item in ("EPC2", "EPC15"):
        save_measure(owner, study, measure(epc(item)))
    assert "Move to a safer task type" in visit().text
    assert "Task type" in visit("add-measure").text
    visit("add-measure", "?kind=gtt", size="G")
    assert "Changes the task type to G, in all tasks" in visit().text
    assert 'With the measures it is <b class="number">4.00E-04' in visit().text
