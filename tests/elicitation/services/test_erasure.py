from smtplib import SMTPRecipientsRefused

import pytest
from django.apps import apps
from django.core.mail import EmailMessage
from django.utils import timezone

from elicitation.errors import Forbidden, NotFound, Refused
from elicitation.models import Mail, ReportFile, Role
from elicitation.selectors.audit import check_trail, get_head
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, experts, invitations, mail, offline, reports, weights
from elicitation.services.bundles import export_bundle
from elicitation.services.erasure import erase_expert
from methods.weighting import STARTING_RULE
from reports.tasks import make_report
from tests.support.questionnaire import Workbook
from tests.support.records import Opened, computed, fill_record, keep
from tests.support.studies import document_of, member, small_study, store

DETAILS = {
    "name": "Ada Quill",
    "email": "quill@example.org",
    "position": "Quill's own pilot",
    "education": "Quill College",
    "years": 31.5,
}


def mentions():
    """The tables that hold the name, in any column."""
    return {
        model._meta.model_name
        for model in apps.get_models()
        for row in model._base_manager.values_list()
        if "quill" in repr([bytes(v) if isinstance(v, memoryview) else v for v in row]).lower()
    }


@pytest.fixture
def known(owner, study, expert, settings):
    """An expert whose name is everywhere that it can be."""
    settings.MAIL_ENABLED = True
    weights.set_rule(owner, study, STARTING_RULE, reason="Agreed")
    experts.describe_expert(owner, expert, **DETAILS)
    invitations.invite(owner, study, [expert], origin="http://testserver", by_mail=True)
    Mail.objects.update(error="quill@example.org: mailbox full")
    fill_record(owner, study)
    answers.save_draft(expert, get_questionnaire(expert).slots[0].address, {}, reason="I, Quill")
    keep(owner, study, "experts", "Panel.csv", b"Ada Quill")
    keep(owner, study, "tasks", "Panel.csv", b"Ada Quill")
    keep(expert, study, "questionnaire", "Quill.xlsx", b"Ada Quill's answers")
    keep(study.experts.get(code="E2"), study, "questionnaire", "Other.xlsx", b"Another's")
    study.uploads.create(user=owner, kind="answers", content=b"Ada Quill")
    make_report(str(reports.request_report(owner, computed(study), "csv").pk))
    return expert


def test_the_name_is_nowhere_and_the_record_still_verifies(owner, study, known):
    assert mentions() == {"expert", "mail", "draft", "original", "upload", "reportfile"}
    printed, before = get_head(owner, study), document_of(study)
    erase_expert(owner, study, known, reason="Asked for")
    assert mentions() == set()
    after = document_of(study)
    assert (after.judgements, known.weight) == (before.judgements, before.experts[0].weight)
    assert (str(known), known.years, known.links.get().works) == ("E1", None, False)
    assert set(Mail.objects.values_list("status", flat=True)) == {"dropped"}
    kept = study.originals.filter(erased_at=None)
    assert [original.name for original in kept] == ["Tasks.csv", "Other.xlsx"]
    entry = study.audit_entries.last()
    assert (entry.action, entry.subject, entry.reason) == (
        "expert.erased",
        "expert E1",
        "Asked for",
    )
    assert check_trail(owner, study, str(printed)) == []
    bundle = Opened(export_bundle(owner, study))
    assert bundle.verify(printed).faults == []
    assert b"quill" not in b"".join(bundle.values()).lower()


def test_a_report_under_way_cannot_bring_the_name_back(owner, study, known):
    def render(file):
        erase_expert(owner, study, known, reason="Asked for")
        return {"content": b"Ada Quill", "named": ["E1"]}

    reports.produce(reports.request_report(owner, computed(study), "html").pk, render)
    assert mentions() == set()
    assert "Make it again" in ReportFile.objects.get().error


def test_of_workbooks_that_an_analyst_uploaded_only_theirs_is_erased(owner, study, expert):
    for each in study.experts.all():
        filled = Workbook.of(each, by=owner).fill(1, {0: "40%", 1: "10%"})
        offline.upload_workbook(owner, each, f"{each.code}.xlsx", filled.content)
    erase_expert(owner, study, expert, reason="Asked for")
    assert [original.name for original in study.originals.all()] == ["", "E2.xlsx"]
    assert check_trail(owner, study) == []


def test_the_reason_may_not_name_them(owner, study, expert):
    experts.describe_expert(owner, expert, **DETAILS)
    with pytest.raises(Refused, match="Write E1 in place of"):
        erase_expert(owner, study, expert, reason="Ada Quill asked")
    assert mentions() == {"expert"}


def test_only_the_owner_may_and_even_in_an_archived_study(owner, study, expert):
    with pytest.raises(Forbidden):
        erase_expert(member(study, Role.ANALYST), study, expert, reason="Asked for")
    with pytest.raises(NotFound):
        erase_expert(owner, store(owner, small_study()), expert, reason="Asked for")
    study.archived_at = timezone.now()
    study.save(update_fields=["archived_at"])
    erase_expert(owner, study, expert, reason="Asked for")
    assert study.audit_entries.last().action == "expert.erased"


@pytest.mark.parametrize("code", [450, 550])
def test_a_refusal_that_arrives_after_the_erasure_is_not_kept(
    owner, study, known, monkeypatch, code
):
    def refuse(message):
        erase_expert(owner, study, known, reason="Asked for")
        raise SMTPRecipientsRefused({message.to[0]: (code, b"No")})

    monkeypatch.setattr(EmailMessage, "send", refuse)
    mail.send(Mail.objects.filter(status="queued").first().pk)
    assert mentions() == set()


def test_a_late_message_about_an_erased_report_does_nothing(owner, study, known):
    file = ReportFile.objects.get()
    erase_expert(owner, study, known, reason="Asked for")
    make_report(str(file.pk))
    assert not ReportFile.objects.exists()


def test_removing_a_mistaken_seat_leaves_no_address_behind(owner, study, expert, settings):
    settings.MAIL_ENABLED = True
    experts.describe_expert(owner, expert, **DETAILS)
    invitations.invite(owner, study, [expert], origin="http://testserver", by_mail=True)
    Mail.objects.update(error="quill@example.org: no such mailbox")
    assert mentions() == {"expert", "mail"}
    experts.remove_expert(owner, expert)
    assert mentions() == set()
