import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

import methods
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import rounds
from tests.frontend.expert.panel import ANSWERS, Seat, Tab, study_asking
from tests.support.questionnaire import TYPED, Workbook
from tests.support.studies import document_of

FORMS = {
    "mass": {"EPC2": "5", "EPC10|EPC15": "3", "*": "2"},
    "shares": {"EPC2": "35", "EPC10": "0", "EPC15": "100"},
    "terms": ANSWERS["terms"],
    "ratings": {"stress": "1", "fatigue": "9"},
    "points": {"stress": "100", "fatigue": "0"},
    "probability": {"answer": "3 in 1000"},
    "pairwise": {"EPC10|EPC2": "EPC10:4", "EPC15|EPC2": "EPC2:9", "EPC10|EPC15": "equal"},
    "choice": {"answer": "E"},
    "selection": {"EPC2": "on", "EPC15": "on"},
    "proposals": {"answer": "Swell\nGlare"},
}
REASON = "=1+1, as Müller said\nat 1/3 speed"


def as_file(content):
    return {"file": SimpleUploadedFile("mine.xlsx", content)}


def download(client, url):
    return Workbook(client.post(url, {"do": "download"}).content)


@pytest.fixture
def seat(owner, study):
    return Seat(owner, study)


@pytest.mark.parametrize(
    "kinds",
    [("pairwise", "mass", "shares", "terms", "points", "probability"), ("choice", "proposals")],
)
def test_libreoffice_and_the_forms_give_the_same_result(owner, client, libreoffice, kinds):
    online, offline = (Seat(owner, study_asking(owner, *kinds)) for _ in range(2))
    book = download(client, offline.link + "offline/")
    for number, slot in enumerate(get_questionnaire(online.expert).slots, 1):
        kind, (assessment, task, name) = slot.question.kind, slot.address
        by_form, by_cell = FORMS[kind], TYPED[kind]
        if kind == "selection" and name != "epcs":
            by_form, by_cell = {slot.question.choices[2].id: "on"}, {2: "Yes"}
        page = online.open(f"questions/{assessment}/{task or 0}/{name}/")
        page.fill(by_form, reason=REASON).press()
        book.fill(number, by_cell | {"Your reason": REASON})
    online.submit()
    saved = libreoffice(book.content, "xlsx", "xlsx:Calc MS Excel 2007 XML")
    page = Tab(offline.link + "offline/", as_file(saved))

    assert f"{number} answers are submitted" in page.text
    documents = [document_of(each.study) for each in (online, offline)]
    said = [[(j.key, j.by, j.answer, j.reason, j.items) for j in d.judgements] for d in documents]
    assert said[0] == said[1]
    assert methods.evaluate(documents[0]).assessments == methods.evaluate(documents[1]).assessments
    worked_out = openpyxl.load_workbook(io.BytesIO(saved), data_only=True)["Questions"]
    assert worked_out["D1"].value == f"{number} of {number} answered"


def test_the_workbook_checks_sums_and_reads_pairs_back(owner, libreoffice):
    expert = study_asking(owner, "pairwise", "mass", "probability").experts.get(code="E1")
    book = Workbook.of(expert, by=owner).fill(1, {0: "B more: 3"})
    book.fill(2, {0: 8, 4: ("B or C", 4)}).fill(3, {"I cannot": "Yes"})
    saved = libreoffice(book.content, "xlsx", "xlsx:Calc MS Excel 2007 XML")
    sheet = openpyxl.load_workbook(io.BytesIO(saved), data_only=True)["Questions"]
    assert [cell.value for cell in sheet["D"] if cell.value] == [
        "1 of 3 answered",
        *("Incomplete", "“Knowledge transfer” matters more"),
        *("Incomplete", "2 too many"),
        "✓ Answered",
    ]


def test_the_expert_finds_the_page_and_only_a_post_exports(seat):
    page = seat.open().follow("Answer in Excel")
    assert seat.open("questions/").follow("Answer in Excel").url == page.url
    assert not seat.study.audit_entries.filter(action="questionnaire.exported").exists()


def test_the_file_is_named_for_the_study_the_expert_and_the_round(client, seat):
    reply = client.post(seat.link + "offline/", {"do": "download"})
    assert reply["Content-Disposition"] == 'attachment; filename="mooring-e1-round-1.xlsx"'


def test_problems_are_listed_by_cell_and_the_form_has_what_was_typed(client, seat):
    book = download(client, seat.link + "offline/").fill(1, {0: "<b>lots</b>"})
    page = Tab(seat.link + "offline/", as_file(book.content))
    assert "Kept as a draft" in page.text
    assert all(book.place(1, line) in page.text for line in (0, 1))
    assert "<b>lots" not in page.html
    assert seat.question("shares").fields["answer.EPC2"] == ["<b>lots</b>"]


def test_a_missing_or_wrong_file_is_explained(seat):
    assert "Choose the workbook" in Tab(seat.link + "offline/", {}).text
    assert "not a Hepwise questionnaire" in Tab(seat.link + "offline/", as_file(b"a,b")).text


def test_an_expert_who_has_not_agreed_is_led_to_the_first_page(seat):
    seat.study.experts.update(consented_at=None)
    assert Tab(seat.link + "offline/", {"do": "download"}).url == seat.link


def test_after_the_round_a_workbook_is_still_kept(owner, client, seat):
    book = download(client, seat.link + "offline/").fill(1, {0: "40%", 1: "10%"})
    rounds.close_round(owner, seat.study)
    page = seat.open().follow("upload the workbook")
    assert "only while a round is open" in Tab(page.url, {"do": "download"}).text
    assert "Round 1 has closed. The answers are kept" in Tab(page.url, as_file(book.content)).text
    assert not seat.submitted


def test_the_analyst_does_it_from_the_seat(analyst_client, study, expert):
    url = reverse("panel:offline", args=[study.pk, expert.pk])
    assert url in analyst_client.get(reverse("panel:seat", args=[study.pk, expert.pk])).text
    content = download(analyst_client, url).fill(1, {0: "40%", 1: "10%"}).content
    page = analyst_client.post(url, as_file(content)).text
    assert "1 answer is submitted" in page
    assert "Time shortage: 40%" in page
    assert expert.judgements.get().entered_by == "Test Owner"
    assert "nothing is added" in analyst_client.post(url, as_file(content)).text
