"""Requests that schemathesis makes up from the schema, right and wrong, with a fixed seed."""

from collections import Counter

import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance

from tests.elicitation.api.world import operations

EXAMPLES = 6
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]


@pytest.fixture
def schema(db):
    """Of the application in this process, whose requests stay in the test's transaction."""
    signals = (request_started, request_finished)
    for signal in signals:
        signal.disconnect(close_old_connections)
    loaded = schemathesis.openapi.from_wsgi("/api/v1/schema/", WSGIHandler())
    loaded.config.generation.update(with_security_parameters=False)  # every token is sound
    yield loaded
    for signal in signals:
        signal.connect(close_old_connections)


def bodies(made_up, sound):
    """Made-up ids seldom get far, so each made-up field is also tried in a body that is sound."""
    yield made_up
    if isinstance(made_up, dict):
        yield from (sound | {name: made_up[name]} for name in sorted(made_up)[:4])


def fuzz(world, operation, strategy, statuses):
    headers = {"Authorization": f"Bearer {world.caller(operation).token}"}

    @given(case=strategy)
    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=[*HealthCheck])
    def send(case):
        for body in bodies(case.body, world.bodies.get(operation.id, {})):
            case.body = body
            with world.ready_for(operation):
                response = case.call(headers=headers)
            statuses[response.status_code] += 1
            case.validate_response(response, checks=CHECKS)

    send()


@pytest.mark.parametrize("mode", GenerationMode, ids=lambda mode: mode.value)
def test_no_request_causes_a_server_error(world, schema, mode):
    statuses = Counter()
    for operation in operations():
        places = {each["in"] for each in operation.described.get("parameters", ())}
        if "requestBody" in operation.described or "query" in places:
            ids = {name: str(id_) for name, id_ in world.ids.items() if name in operation.path}
            described = schema[operation.path][operation.method]
            fuzz(world, operation, described.as_strategy(mode, path_parameters=ids), statuses)
    assert statuses[401] + statuses[404] < statuses.total() / 10
    assert min(statuses[200], statuses[400]) > 10
