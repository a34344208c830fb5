"""Walks the schema, so that an operation added later is checked without being listed."""

import io
import zipfile

import pytest
from jsonschema import Draft202012Validator

from elicitation.api.manual import openapi_schema
from elicitation.models import Privacy
from elicitation.services.privacy import set_privacy
from tests.elicitation.api.calling import Caller, as_expert
from tests.elicitation.api.world import PERSONAL, operations

AWKWARD = ["a\0b", "\ud800", 10**30, 2**63, -1, float("nan"), None, [[]]]


def faults(schema, value):
    whole = {**schema, "components": openapi_schema()["components"]}
    return [error.message[:200] for error in Draft202012Validator(whole).iter_errors(value)]


def json_schema(described):
    return described.get("content", {}).get("application/json", {}).get("schema")


def test_each_succeeds_as_the_schema_says(world):
    for operation in operations():
        if "requestBody" in operation.described:
            schema = json_schema(operation.described["requestBody"])
            assert not faults(schema, world.bodies[operation.id]), operation.id
        reply = world.call(operation)
        described = operation.described["responses"].get(str(reply.status_code))
        assert described, (operation.id, reply.text)
        assert bool(reply.content) == ("content" in described), operation.id
        assert "no-store" in reply["Cache-Control"]
        if schema := json_schema(described):
            assert not faults(schema, reply.json()), operation.id


def test_a_write_that_is_sent_twice_leaves_no_unaudited_change(world):
    for operation in (each for each in operations() if each.method.upper() != "GET"):
        send, address = world.caller(operation).send, world.address(operation)
        with world.ready_for(operation):
            _, again = (
                send(operation.method, address, world.bodies.get(operation.id)) for _ in range(2)
            )
        assert again.status_code < 500, operation.id


def test_each_token_opens_only_its_own_side(world):
    for operation in operations():
        other = world.analyst if operation.is_for_experts else world.expert
        reply = world.call(operation, caller=other)
        assert (reply.status_code, [*reply.json()]) == (401, ["detail", "problems"]), operation.id


def test_a_stranger_finds_nothing_and_a_reviewer_gets_what_the_schema_says(world, stranger):
    outsider, reviewer = Caller.of(stranger), Caller.of(world.reviewer)
    in_a_study = [
        each for each in operations() if "{study_id}" in each.path or "{run_id}" in each.path
    ]
    for operation in in_a_study:
        assert world.call(operation, caller=outsider).status_code == 404, operation.id
        status = world.call(operation, caller=reviewer).status_code
        allowed = "Least role: reviewer" in operation.described["description"]
        assert status < 300 if allowed else status == 403, operation.id
    writes = {
        each.id
        for each in in_a_study
        if each.method != "GET" and "Least role: reviewer" in each.described["description"]
    }
    assert writes == {"review_run", "request_report", "request_uncertainty"}


def telling(world, chosen, caller=None):
    """The operations whose reply holds a personal detail of E1."""
    found = set()
    for operation in chosen:
        content = world.call(operation, caller=caller).content
        if zipfile.is_zipfile(file := io.BytesIO(content)):
            with zipfile.ZipFile(file) as archive:
                content = b"".join(map(archive.read, archive.namelist()))
        if any(detail.encode() in content for detail in PERSONAL.values()):
            found.add(operation.id)
    return found


def test_a_promise_of_pseudonyms_holds_in_every_reply(world):
    chosen = [each for each in operations() if not each.is_for_experts]
    assert telling(world, chosen) >= {"list_experts", "export_study", "download_report"}
    set_privacy(world.owner, world.study, Privacy.PSEUDONYMOUS)
    assert telling(world, chosen) == {"download_workbook"}  # which is addressed to its expert
    assert not telling(world, chosen, Caller.of(world.reviewer))
    refusal = world.analyst.refused("DELETE", f"studies/{world.study.pk}/experts/E1/")
    assert refusal.startswith("E1 has answers on record")


def test_an_expert_learns_nothing_of_another(world):
    chosen = [each for each in operations() if each.is_for_experts]
    assert telling(world, chosen) >= {"get_own_profile"}
    assert not telling(world, chosen, as_expert(world.study, "E2"))


def variants(value, awkward):
    """The value with each of its parts, and each of its keys, replaced in turn."""
    if isinstance(value, dict):
        for key, part in value.items():
            yield from (value | {key: other} for other in variants(part, awkward))
        if isinstance(awkward, str) and value:
            yield value | {awkward: next(iter(value.values()))}
    elif isinstance(value, list) and value:
        yield from ([other, *value[1:]] for other in variants(value[0], awkward))
    else:
        yield awkward


@pytest.mark.parametrize("awkward", AWKWARD, ids=ascii)
def test_an_awkward_value_anywhere_is_no_server_error(world, awkward):
    """The test client raises whatever the server does."""
    replies = []
    for operation in operations():
        if body := world.bodies.get(operation.id):
            replies += [world.call(operation, body=each) for each in variants(body, awkward)]
        parameters = operation.described.get("parameters", ())
        for name in (each["name"] for each in parameters if each["in"] == "query"):
            replies.append(world.call(operation, query={name: awkward}))
    refusals = [reply.json() for reply in replies if reply.status_code == 400]
    assert len(refusals) > len(replies) / 2
    assert all(refusal["problems"] for refusal in refusals)


@pytest.mark.parametrize("awkward", ["a%00b", "%ED%A0%80", str(10**30), "9" * 5000], ids=len)
def test_an_awkward_id_finds_nothing(world, awkward):
    for operation in operations():
        if operation.path.endswith("}/"):
            address = f"{world.address(operation).rsplit('/', 2)[0]}/{awkward}/"
            reply = world.call(operation, address=address)
            assert (reply.status_code, [*reply.json()]) == (404, ["detail", "problems"]), (
                operation.id
            )
