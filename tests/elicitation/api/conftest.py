import pytest

from tests.elicitation.api.calling import Caller, as_expert
from tests.elicitation.api.world import World


@pytest.fixture
def analyst(owner, study):
    """The owner, with addresses relative to the small study."""
    return Caller.of(owner, f"studies/{study.pk}/")


@pytest.fixture
def first(study):
    return as_expert(study, "E1")


@pytest.fixture
def second(study):
    return as_expert(study, "E2")


@pytest.fixture
def world(owner):
    return World(owner)
