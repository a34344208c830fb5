import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils.http import urlencode

from elicitation.errors import Refused
from elicitation.outline import Row
from elicitation.selectors.studies import get_outline
from elicitation.services.assessments import remove_assessment
from elicitation.services.outline import save_outline
from methods import limits
from methods.faulttree.diagram import TooLarge
from tests.support.studies import member, small_study, store

pytestmark = pytest.mark.usefixtures("worker")

TREE = {
    "top": "T",
    "gates": [
        {"id": "T", "title": "Ship drifts", "kind": "and", "inputs": ["A", "G"]},
        {"id": "G", "title": "No line holds", "kind": "or", "inputs": ["B", "C"]},
    ],
    "events": [
        {"id": "A", "title": "Not made fast", "assessment": "heart", "task": "2"},
        {"id": "B", "title": "Brake <b>slips</b>", "probability": 0.1},
        {"id": "C", "title": "Line parts", "probability": 0.5},
    ],
}


class Editor:
    def __init__(self, client, study):
        self.client, self.study = client, study

    def url(self, name="index", **query):
        return f"{reverse(f'faulttree:{name}', args=[self.study.pk])}?{urlencode(query)}"

    def text(self, name="index", **query):
        return unescape(self.client.get(self.url(name, **query), follow=True).text)

    def version(self, url):
        return version_in(self.client.get(url).text)

    def post(self, url, **data):
        data = {"based_on": self.version(url)} | data
        return unescape(self.client.post(url, data, follow=True).text)

    def do(self, action, node, **data):
        return self.post(self.url(node=node, do=action), **data)

    @property
    def tree(self):
        self.study.refresh_from_db()
        return self.study.sections.get("fault_tree")

    @property
    def inputs(self):
        return {gate["id"]: gate["inputs"] for gate in self.tree["gates"]}


def version_in(html):
    return re.search(r'name="based_on" value="(\w+)"', html)[1]


@pytest.fixture
def editor(analyst_client, owner):
    return Editor(analyst_client, store(owner, small_study(fault_tree=TREE)))


def test_a_study_with_no_assessment_gets_a_solved_tree_from_nothing(analyst_client, owner):
    editor = Editor(analyst_client, store(owner, small_study(assessments=[], judgements=[])))
    assert "No fault tree yet" in editor.text()
    editor.do("start", "", title="Fire", kind="and", event="Leak", probability="1 in 100")
    editor.do("events", "G1", event="Spark", probability="0,3%", p05="1e-3", p95="0.01")
    assert editor.tree["events"][1]["p95"] == 0.01
    assert "3.00E-05" in editor.text("solution")


def test_a_tree_starts_from_the_tasks_and_says_which_lack_an_hep(analyst_client, study):
    editor = Editor(analyst_client, study)
    editor.do("tasks", "", assessment="heart")
    assert editor.inputs == {"G1": ["E1", "E2"]}
    assert "no HEP yet for E1 (task 1)" in editor.text("solution")


def test_a_task_added_again_is_the_same_event(editor):
    editor.do("events", "G", assessment="heart", errors_in=["1", "2"])
    assert editor.inputs["G"] == ["B", "C", "E1", "A"]


def test_inputs_are_grouped_renamed_and_moved(editor):
    editor.do("gate", "G", title="Both", kind="atleast", k="2", grouped=["B", "C"])
    editor.do("change", "B", id="X/1", title="Brake", source="fixed", probability="0")
    editor.do("move", "A", source="T", target="G1")
    assert editor.inputs == {"T": ["G"], "G": ["G1"], "G1": ["X/1", "C", "A"]}
    assert "1.00E-02" in editor.text("solution")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"probability": "NaN"}, "is not a number"),
        ({"probability": ""}, "Give the event’s probability"),
        ({"p05": "0.01"}, "Give both bounds"),
        ({"p05": "0.2", "p95": "0.3"}, "must lie between"),
        ({"existing": "T"}, "cause itself: G → T → G"),
        ({"existing": "B"}, "is already an input"),
    ],
)
def test_a_refusal_keeps_what_was_typed(editor, data, cause):
    page = editor.do("events", "G", **{"event": "Bollard fails", "probability": "0.1"} | data)
    assert cause in page
    assert 'value="Bollard fails"' in page
    assert editor.tree == TREE


def test_a_colleagues_change_is_not_undone_unseen(editor):
    seen = editor.version(editor.url(node="G", do="change"))
    editor.do("change", "G", id="G", title="Theirs", kind="and")
    mine = {"id": "G", "title": "Mine", "kind": "or"}
    assert version_in(editor.do("change", "G", **mine | {"id": ""}, based_on=seen)) == seen
    page = editor.do("change", "G", **mine, based_on=seen)
    assert "Someone changed the tree" in page
    assert "Theirs" in page
    editor.do("change", "G", **mine, based_on=version_in(page))
    assert editor.tree["gates"][1]["title"] == "Mine"


def test_what_was_typed_outlives_a_gate_that_a_colleague_removed(editor):
    url = editor.url(node="G", do="events")
    editor.do("remove", "G")
    page = editor.client.post(url, {"event": "Bollard fails", "probability": "0.1"}).text
    assert "no longer in the tree" in page
    assert "Bollard fails" in page


def test_removing_says_first_what_goes_with_it(editor):
    assert "“C Line parts” will go too" in editor.text(node="G", do="remove")
    assert editor.tree == TREE
    editor.do("remove", "G")
    assert [event["id"] for event in editor.tree["events"]] == ["A"]
    assert "The whole tree goes" in editor.text(node="A", do="remove")
    assert "No fault tree yet" in editor.do("remove", "A")


def test_the_solution_leads_with_the_top_event_and_an_infinite_rrw(editor):
    page = editor.text("solution")
    assert page.index("1.10E-02") < page.index("about 1 in 91")
    first_row = page.partition('id="importance"')[2].split("<tr>")[2]
    assert all(part in first_row for part in ("A Not made fast", "∞", "assessment=heart&task=2"))
    assert "Partial" not in page


def test_a_cut_list_is_marked(analyst_client, owner, monkeypatch):
    monkeypatch.setattr(limits, "LISTED_CUT_SETS", 1)
    page = Editor(analyst_client, store(owner, small_study(fault_tree=TREE))).text("solution")
    assert "There are 2. The list is partial" in page


@pytest.mark.parametrize("name", ["index", "solution", "sheets"])
def test_a_reviewer_reads_and_titles_stay_text(editor, name):
    editor.client.force_login(member(editor.study, "reviewer"))
    page = editor.client.get(editor.url(name)).text
    assert "&lt;b&gt;slips" in page
    assert "<b>slips" not in page
    assert "do=remove" not in page
    assert editor.client.post(editor.url(node="T", do="remove")).status_code == 403


def test_an_export_is_imported_only_after_asking(editor):
    exported = editor.client.get(editor.url("export")).content

    def send(content, **data):
        return editor.post(editor.url("import"), file=SimpleUploadedFile("t.xml", content), **data)

    assert "Tick this to go ahead" in send(exported)
    assert "There is a problem" in send(b"<opsa-mef", replace="on")
    assert editor.tree == TREE
    assert "1.10E-02" in send(exported, replace="on")
    assert editor.tree["events"][0]["probability"] == 0.02


def test_an_assessment_that_an_event_uses_is_not_removed(editor, owner):
    with pytest.raises(Refused, match="while the fault tree takes A from it"):
        remove_assessment(owner, editor.study.assessments.get())


def test_an_event_on_a_task_that_was_split_says_that_it_waits(editor, owner):
    save_outline(owner, editor.study, [*get_outline(owner, editor.study), Row("2.1", "Heave", 2)])
    assert "no HEP yet for A (task 2)" in editor.text("solution")


def test_a_numbered_run_keeps_its_solution(editor):
    first = reverse("faulttree:solution", args=[editor.study.pk, 1])
    editor.do("change", "T", id="T", title="Ship drifts", kind="or")
    assert "5.59E-01" in editor.text("solution")
    assert "about 1 in 91" in editor.client.get(first).text


def test_a_tree_that_outgrows_a_limit_says_so(analyst_client, owner, monkeypatch):
    def give_up(tree):
        raise TooLarge("It needs too many nodes.")

    monkeypatch.setattr("methods.faulttree.solution.compile_tree", give_up)
    page = Editor(analyst_client, store(owner, small_study(fault_tree=TREE))).text("solution")
    assert "The tree could not be solved" in page
    assert "It needs too many nodes." in page
