"""What holds for all routes alike."""

import pytest

from elicitation.models import AuditEntry
from tests.elicitation.api.calling import Caller, upload


def test_following_next_gives_each_row_once(analyst):
    analyst.post("experts/", {"experts": [{"name": name} for name in "ABC"]})
    pages, address = [], "experts/?page_size=2"
    while address:
        page = analyst.get(address.removeprefix("http://testserver"))
        pages.append((page["count"], [each["id"] for each in page["results"]]))
        address = page["next"]
    assert pages == [(5, ["E1", "E2"]), (5, ["E3", "E4"]), (5, ["E5"])]
    assert analyst.results("experts/?page=2") == []


@pytest.mark.parametrize(
    ("method", "path", "body", "problems"),
    [
        ("GET", "experts/?page_size=1001", None, "field page_size: must be at most 1,000"),
        ("GET", "experts/?pgae=2", None, "field pgae: there is no such field"),
        ("GET", "history/?since=5", None, "field since: must start with a date"),
        ("PUT", "risk/", None, "The body is missing."),
        ("PATCH", "", [], "The body must be a JSON object, not a list."),
        ("PATCH", "", {"title": None}, "field title: must be text, not null"),
        ("PATCH", "", {"privacy": "open"}, 'field privacy: must be "named" or "pseudonymous"'),
        ("PATCH", "", {"source": "a\0"}, "field source: holds the control character U+0000"),
        (
            "PUT",
            "tasks/",
            {"tasks": [{"id": "1", "title": " "}]},
            "task 1, field title: must not be blank",
        ),
        (
            "POST",
            "copies/",
            {"title": "A", "decisions": "no"},
            "field decisions: must be true or false",
        ),
        ("POST", "experts/", {"experts": [{}]}, "expert number 1: needs a name or an address"),
        ("POST", "attachments/", {"name": "a", "content": "é"}, "field content: must be the bytes"),
        ("PUT", "sampling/", {"samples": 5}, "field sampling.samples: must be at least 100, not 5"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(analyst, method, path, body, problems):
    assert analyst.refused(method, path, body).startswith(problems)


def test_unknown_routes_and_methods_are_refused_in_the_same_shape(analyst):
    assert not analyst.refused("POST", "/api/v1/studies", status=404)
    assert not analyst.refused("DELETE", "", status=405)


def test_a_change_of_several_things_is_all_or_nothing(analyst):
    entries = AuditEntry.objects.count()
    assert "reason" in analyst.refused("PATCH", "experts/E1/", {"name": "Ana", "excluded": True})
    assert analyst.get("experts/E1/")["person"]["name"] == ""
    assert AuditEntry.objects.count() == entries


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("sampling/", {"seed": 5}),
        ("tasks/", {"tasks": [{"id": "9", "title": "A"}], "set_aside": True}),
    ],
)
def test_an_etag_keeps_one_editor_from_undoing_another(analyst, path, body):
    seen = {"If-Match": analyst.send("GET", path)["ETag"]}
    saved = analyst.send("PUT", path, body, **seen)
    assert (saved.status_code, saved["ETag"]) == (200, analyst.send("GET", path)["ETag"])
    assert analyst.send("PUT", path, body, **seen).status_code == 412
    weakened_by_a_proxy = {"If-Match": f"W/{saved['ETag']}"}
    assert analyst.send("PUT", path, body, **weakened_by_a_proxy).status_code == 200


def test_an_id_may_hold_a_slash(owner):
    caller = Caller.of(owner)
    document = {"format": "hepwise-study/1", "title": "A", "experts": [{"id": "deck/1 ø"}]}
    study = caller.post("studies/import/", document)["id"]
    assert caller.get(f"studies/{study}/experts/deck%2F1%20%C3%B8/")["id"] == "deck/1 ø"


def test_a_file_is_never_served_as_active_content(analyst, first):
    page = b"<script>alert(1)</script>"
    path = f"attachments/{analyst.post('attachments/', upload('a.html', page))['id']}/"
    for caller in (analyst, first):
        reply = caller.send("GET", path, Accept="text/html")
        assert (reply.content, reply["Content-Type"]) == (page, "application/octet-stream")
        assert reply["Content-Disposition"] == 'attachment; filename="a.html"'
    analyst.delete(path)
    assert [each.send("GET", path).status_code for each in (analyst, first)] == [200, 404]


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(server):
    headers = {"Authorization": f"Bearer {server.token()}"}
    reply = server.request("POST", "/api/v1/studies/", iter([b'{"title": "A"}']), headers)
    assert (reply.status_code, "Content-Length" in reply.text) == (400, True), reply.text
