import hashlib
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template.loader import render_to_string
from django.test import Client
from django.urls import reverse

from elicitation.errors import Refused
from elicitation.links import link_token
from elicitation.services import attachments, invitations, studies
from methods import limits
from tests.support.studies import small_study, store

PNG = b"\x89PNG\r\n\x1a\n picture"


def upload(client, study, name, content, description=""):
    data = {"file": SimpleUploadedFile(name, content), "description": description}
    return client.post(reverse("study:files", args=[study.pk]), data)


@pytest.fixture
def picture(owner, study):
    return attachments.attach(owner, study, name="a.png", content=PNG, description="The <deck>")


@pytest.fixture
def token(owner, study, expert):
    invitations.invite(owner, study, [expert], origin="http://testserver", by_mail=False)
    return link_token(expert.links.get().nonce)


@pytest.mark.parametrize(
    ("name", "content", "served_as", "disposition"),
    [
        ("a.txt", PNG, "image/png", "inline"),
        ("a", b"\xff\xd8\xff\xe0", "image/jpeg", "inline"),
        ("a", b"GIF89a..", "image/gif", "inline"),
        ("a", b"RIFF\n\0\0\0WEBP", "image/webp", "inline"),
        ("a.png", b"<html>A page</html>", "application/octet-stream", "attachment"),
        ("köprü.svg", b"<svg/>", "application/octet-stream", "attachment"),
    ],
)
def test_the_content_decides_how_a_file_is_served(
    analyst_client, study, name, content, served_as, disposition
):
    upload(analyst_client, study, name, content, "The deck")
    reply = analyst_client.get(reverse("study:file", args=[study.pk, study.attachments.get().pk]))
    assert (reply.content, reply["Content-Type"]) == (content, served_as)
    assert reply["Content-Disposition"].startswith(disposition)
    assert reply["Content-Security-Policy"].startswith("sandbox")
    assert reply["X-Content-Type-Options"] == "nosniff"
    assert study.audit_entries.last().after["sha256"] == hashlib.sha256(content).hexdigest()


def test_bad_files_are_refused_with_the_cause(analyst_client, owner, study):
    assert "Say what the picture shows" in upload(analyst_client, study, "a.png", PNG).text
    large = bytes(limits.ATTACHMENT_BYTES + 1)
    assert "limit of 10 MB" in upload(analyst_client, study, "a.pdf", large).text
    for number in range(limits.ATTACHMENTS):
        attachments.attach(owner, study, name="a", content=b"%d" % number, description="")
    assert "at most 20 files" in upload(analyst_client, study, "a.pdf", b"more").text
    assert study.attachments.count() == limits.ATTACHMENTS


def test_a_link_opens_its_own_studys_files_while_it_works(owner, expert, picture, token):
    other = store(owner, small_study())
    foreign = attachments.attach(owner, other, name="a.png", content=PNG, description="Other")
    url = reverse("expert-file", args=[token, picture.pk])
    kept = {"If-None-Match": Client().get(url)["ETag"]}
    assert Client().get(url, headers=kept).status_code == 304
    assert Client().get(reverse("expert-file", args=[token, foreign.pk])).status_code == 404
    invitations.reissue_link(owner, expert, origin="http://testserver")
    assert Client().get(url, headers=kept).status_code == 404


def test_a_removed_file_stays_on_record_for_members_only(analyst_client, study, picture, token):
    analyst_client.post(reverse("study:remove-file", args=[study.pk, picture.pk]))
    assert Client().get(reverse("expert-file", args=[token, picture.pk])).status_code == 404
    assert analyst_client.get(reverse("study:file", args=[study.pk, picture.pk])).content == PNG
    assert "<img" not in render_to_string("parts/attachments.html", {"study": study})


def test_an_experts_pictures_are_folded_and_lazy(study, picture, token):
    html = render_to_string("parts/attachments.html", {"study": study, "token": token})
    assert "<details>" in html
    assert f'/e/{token}/files/{picture.pk}/" alt="The &lt;deck&gt;" loading="lazy"' in html


def test_the_video_is_a_web_link_that_travels_in_the_document(owner, study):
    details = {"title": "Mooring", "scenario": "", "source": ""}
    with pytest.raises(Refused, match="must be a web address"):
        studies.describe_study(owner, study, **details, video="ftp://example.org/film")
    studies.describe_study(owner, study, **details, video="https://example.org/film")
    assert json.loads(studies.export_study(owner, study))["video"] == "https://example.org/film"
