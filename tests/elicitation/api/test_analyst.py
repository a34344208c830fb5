"""What the views add to the services that they call."""

import re

import pytest

from elicitation.models import Mail
from elicitation.services import runs
from tests.elicitation.api.calling import Caller, apoa, as_expert, submit, upload
from tests.elicitation.api.world import ANSWERS, FACTORS, MEASURE, SHARES, TREE
from tests.support.studies import small_study, store


def result(analyst):
    run = analyst.post("runs/")["id"]
    runs.compute(run)
    return analyst.get(f"/api/v1/runs/{run}/")["result"]


def test_a_change_leaves_the_other_fields_alone(analyst):
    analyst.patch("", {"scenario": "At night", "video": "https://example.org/a"})
    study = analyst.patch("", {"title": "Berthing"})
    assert [study[name] for name in ("title", "scenario", "video")] == [
        "Berthing",
        "At night",
        "https://example.org/a",
    ]
    analyst.patch("experts/E1/", {"name": "Ana", "years": 7})
    person = analyst.patch("experts/E1/", {"years": None, "position": "Mate"})["person"]
    assert [person[name] for name in ("name", "years", "position")] == ["Ana", None, "Mate"]


def test_a_deadline_is_read_on_the_clocks_of_its_zone_and_kept(analyst):
    terms = {"last_minute": "2150-03-01T23:59", "time_zone": "America/New_York"}
    analyst.patch("rounds/current/", terms)
    round_ = analyst.patch("rounds/current/", {"message": "Hello"})
    assert (round_["deadline"], round_["state"]) == ("2150-03-02T05:00:00Z", "open")


def test_answers_follow_tasks_that_swap_their_ids(analyst, first):
    submit(first, SHARES)
    tasks = analyst.get("tasks/")["tasks"]
    tasks[1]["id"], tasks[2]["id"] = "2", "1"
    analyst.put("tasks/", {"tasks": tasks[::-1], "renamed": {"1": "2", "2": "1"}})
    assert [each["task"] for each in analyst.results("judgements/?by=E1")] == ["2"]
    assert [each["id"] for each in analyst.get("tasks/")["tasks"]] == ["0", "1", "2"]


@pytest.mark.parametrize("renamed", [{"7": "1"}, {"1": "7"}, {"1": "2", "0": "2"}])
def test_a_renaming_that_leads_nowhere_is_refused(analyst, renamed):
    body = analyst.get("tasks/") | {"renamed": renamed}
    assert analyst.refused("PUT", "tasks/", body).startswith("field renamed.")


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("PUT", "tasks/", {"tasks": small_study()["tasks"][::2]}),
        ("PATCH", "assessments/heart/", {"options": {"apoa": "ahp"}}),
        (
            "POST",
            "imports/tasks/",
            upload("t.csv", "ID,Task\n2,Make fast\n") | {"remove_missing": True},
        ),
    ],
)
def test_answers_are_set_aside_only_knowingly(analyst, first, method, path, body):
    submit(first, SHARES)
    assert "the answers of 1 expert" in analyst.refused(method, path, body, status=409)
    analyst.succeed(method, path, body | {"set_aside": True})
    assert "apoa" not in [each["question"] for each in first.results("questions/")]


def test_the_method_of_an_assessment_cannot_change(analyst):
    body = {"options": {"method": "slim"}}
    assert "cannot change" in analyst.refused("PATCH", "assessments/heart/", body)


def test_every_preset_makes_an_assessment(analyst):
    presets = analyst.results("/api/v1/presets/")
    for preset in presets:
        analyst.post("assessments/", {"title": preset["title"], "options": preset["options"]})
    assert analyst.get("assessments/")["count"] == 1 + len(presets) > 4


def test_new_experts_are_matched_to_the_request_even_under_pseudonyms(analyst):
    analyst.patch("", {"privacy": "pseudonymous"})
    people = [{"name": " Ana  Ruiz", "email": "Ana@example.org"}, {"email": "ana@example.org "}]
    added = analyst.post("experts/", {"experts": [*people, {"name": "Bo"}, {"name": "Bo"}]})
    assert added == {"ids": ["E3", None, "E4", None]}


def test_weights_and_exclusion_reach_the_result(analyst, first, second):
    submit(first, {"EPC2": 1, "EPC15": 0})
    submit(second, {"EPC2": 0, "EPC15": 0})

    def share():
        return result(analyst)["assessments"]["heart"]["tasks"]["1"]["apoa"]["EPC2"]

    analyst.patch("weights/", {"weights": {"E1": 3}, "reason": "Senior"})
    assert share() == pytest.approx(0.75)
    analyst.patch("experts/E2/", {"excluded": True, "reason": "Left"})
    assert share() == 1
    [entry] = analyst.results("history/?words=Senior&topic=panel")
    assert (entry["before"], entry["after"]) == ({"weight": 1}, {"weight": 3})


def test_sections_are_computed_and_the_tree_goes_through_open_psa(analyst, first):
    submit(first, SHARES)
    assert analyst.put("fault-tree/", TREE) == TREE
    analyst.put("risk/", {"measures": [MEASURE]})
    computed = result(analyst)
    assert computed["fault_tree"]["top"] == pytest.approx(0.1 * 0.02)
    assert computed["risk"]["measures"]["M1"]["reduction"] > 0

    run = analyst.results("runs/")[0]["id"]
    file = analyst.send("GET", f"/api/v1/runs/{run}/fault-tree/").content
    analyst.delete("fault-tree/")
    analyst.refused("GET", "fault-tree/", status=404)
    events = analyst.post("imports/fault-tree/", upload("tree.xml", file))["events"]
    assert [each["probability"] for each in events] == [0.1, 0.02]


def test_only_a_vote_that_is_as_it_was_seen_is_accepted(owner):
    study = store(owner, small_study(judgements=[]))
    study.rounds.update(stage="nomination")
    analyst = Caller.of(owner, f"studies/{study.pk}/")

    def vote(code, **fields):
        expert = as_expert(study, code)
        expert.post("drafts/", {"drafts": [apoa("E", question="gtt", **fields)]})
        expert.post("submissions/")
        return analyst.results("votes/")[0]

    assert vote("E1")["clear_answer"] is None
    seen, latest = vote("E2"), vote("E2", reason="Routine")
    assert (seen["clear_answer"], seen["support"][0]["voters"]) == ("E", ["E1", "E2"])
    assert analyst.post("votes/accept/", {"tokens": [seen["token"]]}) == {"recorded": 0}
    assert analyst.post("votes/accept/", {"tokens": [latest["token"]]}) == {"recorded": 1}
    assert analyst.results("questions/")[0]["decision"] == "E"


def test_a_link_can_be_replaced_and_revoked(analyst, first):
    new = Caller(analyst.post("links/E1/")["token"], "expert/")
    assert [each.send("GET", "").status_code for each in (first, new)] == [401, 200]
    analyst.delete("links/E1/")
    assert new.send("GET", "").status_code == 401
    [link] = analyst.results("links/")
    assert (link["works"], link["url"], link["token"]) == (False, None, None)


def test_invitations_are_mailed_to_those_with_an_address(analyst, worker, mailbox):
    analyst.patch("experts/E2/", {"email": "bo@example.org"})
    assert analyst.post("invitations/", {"by_mail": True}) == {"mailed": ["E2"]}
    assert (
        analyst.results("links/")[1]["url"]
        in mailbox.wait_for(1)[0].get_body(["plain"]).get_content()
    )


def test_a_doubt_about_a_sheet_says_how_to_reply(analyst):
    sheet = upload("a.csv", ANSWERS.replace("E2", "Ana")) | {"assessment": "heart"}
    problem = analyst.refused("POST", "imports/answers/", sheet)
    name = re.search(r'replies\.(\w+) as .*"E2"', problem)[1]
    assert analyst.post("imports/answers/", sheet | {"replies": {name: "E2"}})["recorded"] == 1
    [said] = analyst.results("judgements/?by=E2&question=apoa&round=1")
    assert (said["answer"], said["entered_by"]) == ({"EPC2": 0.1, "EPC15": 0.2}, "Test Owner")


def test_only_its_author_changes_a_table_and_only_from_its_latest_version(owner, reviewer):
    author = Caller.of(owner, "library/")
    path = f"{author.post('', {'kind': 'psfs', 'content': FACTORS})['id']}/"
    change = {"content": FACTORS | {"title": "New"}, "version": 1}
    Caller.of(reviewer, "library/").refused("PATCH", path, change, status=403)
    assert author.patch(path, change)["version"] == 2
    assert "Someone else" in author.refused("PATCH", path, change | {"content": FACTORS})


def test_what_is_set_reads_back_in_the_same_shape(analyst):
    terms = {"last_minute": "2150-01-01T12:00:00", "time_zone": "Asia/Tokyo", "remind_every": 3}
    assert terms.items() <= analyst.patch("rounds/current/", terms).items()
    assignment = {"task": "1", "experts": ["E1"]}
    analyst.patch("assignments/", {"assignments": [assignment]})
    assert assignment in analyst.results("assignments/")


@pytest.mark.parametrize(
    ("kind", "text", "more", "note"),
    [
        ("tasks", "ID,Task,Colour\n3,Rig,Red\n", {}, "column C"),
        ("experts", "Name,Years\nBo,3\nTotal,3\n", {}, "A3 was left out"),
        ("answers", "Task;Expert;EPC2;EPC15\n1;E2;0.1;0.2;x\n", {"assessment": "heart"}, "E2"),
    ],
)
def test_an_import_says_what_it_passed_over(analyst, kind, text, more, note):
    notes = analyst.post(f"imports/{kind}/", upload("list.csv", text) | more)["notes"]
    assert note in " ".join(notes)


def test_a_mail_that_failed_is_shown_and_sent_again(analyst, worker, mailbox):
    analyst.patch("experts/E2/", {"email": "bo@example.org"})
    analyst.post("invitations/", {"by_mail": True})
    assert analyst.post("reminders/", {"retry": True}) == {"mailed": []}
    Mail.objects.update(status=Mail.Status.FAILED)
    assert [each["mail_failed"] for each in analyst.results("experts/")] == [False, True]
    assert analyst.post("reminders/", {"retry": True, "experts": []}) == {"mailed": []}
    assert analyst.post("reminders/", {"retry": True}) == {"mailed": ["E2"]}
    original, again = mailbox.wait_for(2)
    assert again["Subject"] == original["Subject"]


def test_the_answers_of_an_expert_who_declined_are_kept_with_a_reason(analyst, first):
    keep = {"keep_answers": True, "reason": "Only short of time"}
    submit(first, SHARES)
    assert "nothing to decide" in analyst.refused("PATCH", "experts/E1/", keep)
    first.delete("consent/")
    assert "reason" in analyst.refused("PATCH", "experts/E1/", {"keep_answers": True})
    assert analyst.patch("experts/E1/", keep)["still_counts"]
    assert [entry["action"] for entry in analyst.results("history/?words=short")] == ["expert.kept"]
