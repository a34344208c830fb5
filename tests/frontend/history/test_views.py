from dataclasses import replace

import pytest
from django.urls import reverse

from elicitation.selectors.audit import get_head
from elicitation.selectors.studies import get_outline
from elicitation.services import runs
from elicitation.services.decisions import decide
from elicitation.services.outline import save_outline
from methods.questions import Key
from tests.support.studies import answer


@pytest.fixture
def found(analyst_client, owner, study, expert):
    """E1 answers task 1, a run is made, task 2 is decided, and then the two swap numbers."""
    answer(expert, {"EPC2": "50", "EPC15": "0"}, reason="<Always> rushed")
    runs.request_run(owner, study)
    decide(owner, study, {Key("heart", "2", "gtt"): "G"}, reason="Done hourly")
    top, first, second = get_outline(owner, study)
    save_outline(owner, study, [top, replace(second, code="1"), replace(first, code="2")])
    return lambda **search: analyst_client.get(reverse("history:index", args=[study.pk]), search)


def actions(reply):
    return [told.entry.action for told in reply.context["told"]]


def test_an_entry_says_who_what_and_why(found):
    page = found(topic="answers").text
    assert all(words in page for words in ("by E1", "&lt;Always&gt; rushed", "by Test Owner"))
    assert "<del>E</del> → G" in page


@pytest.mark.parametrize(
    ("search", "expected"),
    [
        ({"topic": "answers"}, ["decision.recorded", "answer.recorded"]),
        ({"who": "expert:E1"}, ["answer.recorded"]),
        ({"words": "HOURLY"}, ["decision.recorded"]),
        ({"task": "2"}, ["answer.recorded", "study.imported"]),
        ({"topic": "answers", "run": "1"}, ["answer.recorded"]),
        ({"until": "2001-01-01"}, []),
        ({"since": "someday"}, []),
    ],
)
def test_filters(found, search, expected):
    assert actions(found(**search)) == expected


def test_a_printed_head_is_checked(found, analyst_client, owner, study):
    url, head = reverse("history:check", args=[study.pk]), str(get_head(owner, study))
    decide(owner, study, {Key("heart", "2", "gtt"): "A"})
    assert "That head belongs to it" in analyst_client.get(url, {"head": head}).text
    forged = head[:-1] + ("0" if head[-1] != "0" else "1")
    assert "The check failed" in analyst_client.get(url, {"head": forged}).text
