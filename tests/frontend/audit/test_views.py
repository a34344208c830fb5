import hashlib
import io
import re

import openpyxl
import pytest
from django.urls import reverse

from elicitation.links import link_url
from elicitation.models import Role
from elicitation.selectors.audit import check_trail, get_head
from elicitation.services import invitations, reports
from reports.tasks import make_report
from tests.support.records import Opened, computed, fill_record, keep
from tests.support.studies import answer, member, small_study, store

HEAD = re.compile(r"\d+(?:-[0-9a-f]{8}){5}")
TREE = {
    "top": "T",
    "gates": [{"id": "T", "title": "Adrift", "kind": "or", "inputs": ["A", "B"]}],
    "events": [{"id": name, "title": name, "probability": 0.01} for name in "AB"],
}


def test_the_bundle_is_a_download_that_verifies(analyst_client, study):
    reply = analyst_client.get(reverse("bundle", args=[study.pk]))
    assert reply["Content-Disposition"] == 'attachment; filename="mooring-audit.zip"'
    assert Opened(reply.content).verify().faults == []


def test_each_file_made_on_the_spot_leaves_an_entry_with_its_hash(analyst_client, owner):
    study = store(owner, small_study(fault_tree=TREE))
    fill_record(owner, study)
    overview = analyst_client.get(reverse("results:index", args=[study.pk])).text
    urls = [
        reverse("results:download", args=[study.pk, 2]),
        reverse("uncertainty:download", args=[study.pk, 2]),
        reverse("faulttree:export", args=[study.pk]),
        re.search(r'href="(/studies/[^"]+\.svg)"', overview)[1],
    ]
    for url in urls:
        content = analyst_client.get(url).content
        entry = study.audit_entries.last()
        assert (entry.action, entry.user) == ("file.exported", owner)
        assert entry.after == {"file": hashlib.sha256(content).hexdigest()}


@pytest.mark.parametrize("ending", ["html", "xlsx"])
def test_a_report_carries_a_head_that_can_be_checked(owner, study, ending):
    file = reports.request_report(owner, computed(study), ending)
    head = str(get_head(owner, study))
    make_report(str(file.pk))
    file.refresh_from_db()
    if ending == "xlsx":
        text = str(list(openpyxl.load_workbook(io.BytesIO(file.content)).worksheets[0].values))
    else:
        text = bytes(file.content).decode()
    assert HEAD.findall(text) == [head]
    assert check_trail(owner, study, head) == []


def test_a_receipt_keeps_the_head_that_covers_its_answers(client, owner, study, expert):
    invitations.invite(owner, study, [expert], origin="http://testserver", by_mail=False)
    answer(expert, {"EPC2": "50", "EPC15": "0"})
    head = str(get_head(owner, study))
    answer(study.experts.get(code="E2"), {"EPC2": "50", "EPC15": "0"})
    assert HEAD.findall(client.get(link_url(expert.links.get()) + "receipt/").text) == [head]


def test_the_owner_erases_from_the_seat_after_seeing_what_goes(
    analyst_client, owner, study, expert
):
    study.experts.filter(code="E1").update(name="Ada Quill")
    keep(owner, study, "experts", "<Panel>.csv", b"Ada Quill")
    seat, url = (reverse(f"panel:{name}", args=[study.pk, expert.pk]) for name in ("seat", "erase"))
    assert url in analyst_client.get(seat).text
    assert "&lt;Panel&gt;.csv" in analyst_client.get(url).text
    assert "Write E1 in place of" in analyst_client.post(url, {"reason": "Ada Quill asked"}).text
    after = analyst_client.post(url, {"reason": "Asked for"}, follow=True).text
    assert "The details are erased" in after
    assert "Quill" not in after

    analyst_client.force_login(member(study, Role.ANALYST))
    assert url not in analyst_client.get(seat).text
    assert analyst_client.post(url, {"reason": "Asked for"}).status_code == 403
