"""The journey as a whole."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from elicitation.models import AuditEntry, Draft, Submission
from elicitation.services.decisions import decide
from elicitation.services.invitations import reissue_link
from elicitation.services.runs import compute
from methods.questions import Key
from tests.frontend.expert.panel import Seat, Tab, study_asking
from tests.support.studies import latest_result

SHARES = {"EPC2": "50", "EPC10": "0", "EPC15": "0"}
WEIGHING = ("pairwise", "mass", "shares", "terms", "points", "probability")


@pytest.fixture
def seat(owner):
    return Seat(owner, study_asking(owner, "shares", "probability"))


def crawl(link):
    """Every page that can be reached from the link."""
    pages, waiting = {}, [link]
    while waiting:
        if (url := waiting.pop()) not in pages:
            pages[url] = Tab(url)
            waiting += re.findall(r'<a [^>]*href="(/[^"]*)"', pages[url].html)
    return pages


def test_from_the_link_to_a_result(seat):
    start = seat.open()
    for words in ("Test Owner asks", "A night berthing", "2 questions", "about 5 minutes"):
        assert words in start.text
    check = start.follow("Start").fill(SHARES).press().fill({"answer": "1 in 200"}).press()
    assert "Time shortage: 50%" in check.text
    assert not seat.submitted
    assert "2 answers on" in check.press("Submit 2 answers").text
    compute(seat.study.runs.latest("number").pk)
    assert latest_result(seat.study, "shares")["tasks"]["1"]["hep"] == pytest.approx(0.02 * 6)


def test_a_mail_scanner_changes_nothing(owner):
    seat = Seat(owner, study_asking(owner, *WEIGHING))
    with CaptureQueriesContext(connection) as queries:
        pages = crawl(seat.link)
    assert len(pages) > 10
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    for url, page in pages.items():
        assert url.startswith(seat.link)
        assert page.reply.status_code == 200
        assert "no-store" in page.reply["Cache-Control"]
        assert "A night berthing" in page.text
        assert not re.search("APOA|BPA|EPC|PSF|[Mm]atrix", page.text)
    assert "Welcome back" not in seat.open().text


def test_a_signed_in_analyst_sees_the_experts_page_alone(analyst_client, seat):
    assert "Sign out" not in analyst_client.get(seat.link).text


def test_a_replaced_link_is_dead_and_the_new_one_keeps_the_drafts(owner, seat):
    seat.question("shares").fill(SHARES).press()
    left_open = seat.question("probability")
    reissue_link(owner, seat.expert, origin="http://testserver")
    for page in (seat.open(), left_open.fill({"answer": "0.1"}).press(), Tab("/e/cut-short/")):
        assert page.reply.status_code == 404
        assert "This link does not work" in page.text
        assert "Mooring" not in page.text
    assert "answered 1 of 2" in Seat(owner, seat.study).open().text


@pytest.mark.parametrize("path", [".", "questions/0/0/hep/", f"questions/{10**30}/1/hep/2/"])
def test_a_wrong_address_leads_back_to_the_start(seat, path):
    page = seat.open(path)
    assert page.reply.status_code == 404
    assert page.follow("Go to the start").url == seat.link


def test_coming_back_resumes_after_a_skipped_question(owner):
    seat = Seat(owner, study_asking(owner, "shares", "probability", "mass"))
    seat.question("probability").fill({"answer": "0.1"}).press()
    assert seat.open().follow("Continue where you stopped").url == seat.question("mass").url


def test_two_tabs_and_a_double_submit(seat):
    first, second = seat.question("shares"), seat.question("probability")
    first.fill(SHARES).press()
    check = second.fill({"answer": "0.1"}).press()
    for _ in range(2):
        assert "2 answers on" in check.press("Submit").text
    assert Submission.objects.count() == 1
    assert seat.submitted == [{"EPC2": 0.5, "EPC10": 0, "EPC15": 0}, 0.1]


def test_open_questions_are_listed_and_stay_unanswered(seat):
    seat.question("shares").fill({"EPC2": "50"}).press("Skip").fill({"answer": "0.1"}).press()
    assert "1 of 3 answered" in seat.open("check/").text
    assert "You have submitted 1 of 2" in seat.submit().text
    assert seat.submitted == [0.1]
    assert seat.slot("shares").entries == {"EPC2": "50"}


def test_there_is_no_receipt_for_nothing(seat):
    assert Tab(seat.link + "check/", {}).url == seat.link + "check/"
    assert not Submission.objects.exists()


def test_a_revision_is_a_new_version(seat):
    seat.question("shares").fill(SHARES).press()
    change = seat.submit().follow("See or change").follow("Change")
    assert change.fields["answer.EPC2"] == ["50"]
    check = change.fill({"EPC2": "60"}, reason="On reflection").press()
    assert "Your reason: On reflection" in check.text  # and not on to the open question
    check.press("Submit 1 answer")
    versions = seat.expert.judgements.all()
    assert [(row.revision, row.answer["EPC2"]) for row in versions] == [(1, 0.5), (2, 0.6)]
    assert AuditEntry.objects.filter(expert=seat.expert).count() == 2


def test_a_changed_question_is_put_again(owner, seat):
    page = seat.question("shares")
    decide(owner, seat.study, {Key("shares", "1", "epcs"): ["EPC2", "EPC15"]})
    again = page.fill(SHARES).press()
    assert "This question has changed" in again.text
    assert "The question has changed" in seat.open("check/").text
    again.press()
    seat.submit()
    assert seat.submitted == [{"EPC2": 0.5, "EPC15": 0}]


def test_an_expert_sees_nothing_of_another(owner, seat):
    seat.study.experts.filter(code="E2").update(name="Second Expert", email="second@example.org")
    other = Seat(owner, seat.study, "E2")
    other.question("probability").fill({"answer": "0.0777"}, reason="A submitted reason").press()
    other.submit()
    other.question("shares").fill({"EPC2": "77.7"}, reason="A draft reason").press("Skip")
    private = ["Second Expert", "7.77E-02", "0.0777", "77.7", "submitted reason", "draft reason"]
    theirs, mine = ("".join(p.html for p in crawl(s.link).values()) for s in (other, seat))
    assert [words for words in private if words in theirs] == private
    assert [words for words in [*private, "second@"] if words in mine] == []


def test_a_link_opens_no_other_study(owner, seat):
    other = Seat(owner, study_asking(owner, "probability"))
    url = other.question("probability").url.replace(other.link, seat.link)
    assert Tab(url, {"answer.answer": "0.1"}).reply.status_code == 404
    assert not Draft.objects.exists()


def test_markup_stays_text(owner):
    markup = '<em>"x" & y</em>'
    psfs = [{"id": id_, "title": markup, "description": markup} for id_ in ("a", "b")]
    slim = {"id": "s", "title": markup, "method": "slim", "weighting": "ahp", "psfs": psfs}
    tasks = [{"id": "0", "title": markup}, {"id": markup, "title": markup, "parent": "0"}]
    changes = {"title": markup, "scenario": markup, "tasks": tasks, "assessments": [slim]}
    seat = Seat(owner, study_asking(owner, "ratings", **changes))
    seat.question("pairwise", 1).fill(reason=markup).press("matters more: 5")
    for page in crawl(seat.link).values():
        assert "<em>" not in page.html
        assert markup in page.text


def test_a_study_with_nothing_to_ask(owner):
    seat = Seat(owner, study_asking(owner, "shares", epcs=[]))
    for path in ("", "questions/", "check/"):
        assert "no questions for you at present" in seat.open(path).text


def test_queries_do_not_grow_with_tasks(owner):
    def queries(size):
        tasks = [{"id": f"{n}", "title": "Phase"} for n in range(size)]
        tasks += [{"id": f"{n}.1", "title": "Step", "parent": f"{n}"} for n in range(size)]
        seat = Seat(owner, study_asking(owner, "probability", tasks=tasks))
        page = seat.question("probability")
        with CaptureQueriesContext(connection) as made:
            page.fill({"answer": "0.1"}).press()
            for path in ("", "questions/", "check/"):
                seat.open(path)
        return len(made)

    assert queries(2) == queries(30)
