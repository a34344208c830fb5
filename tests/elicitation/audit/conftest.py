import pytest

from tests.support.records import fill_record


@pytest.fixture
def recorded(owner, study):
    fill_record(owner, study)
    return study
