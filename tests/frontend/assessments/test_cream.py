import pytest

from tests.methods.cream.test_method import NEUTRAL
from tests.methods.studies import document, each
from tests.support.studies import document_of, store

FAILURE = "Task 1, likeliest failure"
SHORT = "indices-0-time.continuously-inadequate"


@pytest.fixture
def study(owner):
    return store(owner, document("cream", each("failure", ["O1", "E5"])))


def test_a_tied_vote_has_its_cell_ready(open_page, study, decided):
    assert open_page(study).save({FAILURE: "e5"}, reason="Agreed by phone").saved
    assert decided(study) == {("1", "failure"): "E5"}


def test_the_panel_decides_levels_by_their_words(open_page, study, decided):
    page = open_page(study, query="?figures=all")
    name = page.fields.names[FAILURE].replace("failure", "conditions")
    typed = {f"{name}.{id_}": level for id_, level in NEUTRAL.items()}
    assert page.save(typed | {f"{name}.time-of-day": "Night, not adjusted"}).saved
    assert decided(study)["1", "conditions"] == NEUTRAL | {"time-of-day": "night-unadjusted"}


def test_own_constants_need_a_source_and_an_order_and_can_be_cleared(open_page, study):
    page = open_page(study).save({SHORT: "-2", "indices-0-k": "0,25"})
    assert "Say where these values come from" in page.text
    assert "must be 0 or more" in page.save({"indices-0-source": "Fleet"}).text
    assert page.save({SHORT: "2.4"}).saved
    [own] = document_of(study).assessments
    assert (own.k, own.indices) == (0.25, {"time": {"continuously-inadequate": 2.4}})
    assert "Nothing had changed" in page.save().text
    assert page.save({SHORT: "", "indices-0-k": "", "indices-0-source": ""}).saved
    [own] = document_of(study).assessments
    assert (own.k, own.indices, own.source) == (0.26, {}, "")
