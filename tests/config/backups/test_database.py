"""Making a backup, and refusing a bad one. tests/system/test_backup.py restores them."""

import io
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from django.apps import apps
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from config.backups import archive, tables
from config.backups.archive import BackupError
from config.backups.database import back_up, restore
from elicitation.services import accounts
from tests.support.backups import rewritten


def small_backup():
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        table = archive.write_table(zipped, "app.row", ["id"], [[number] for number in range(50)])
        manifest = archive.Manifest(
            format=archive.FORMAT,
            version="0.1.0",
            made_at="2026-01-01T00:00:00Z",
            key_check="",
            migrations=[],
            tables={"app.row": table},
        )
        archive.write_manifest(zipped, manifest)
    return file.getvalue(), manifest


def test_it_has_every_model_but_no_session_and_not_the_key(
    transactional_db, analyst_client, settings
):
    file = io.BytesIO()
    manifest = back_up(file)
    labels = {model._meta.label_lower for model in apps.get_models(include_auto_created=True)}
    assert labels - manifest.tables.keys() == {"sessions.session"}
    with ZipFile(file) as zipped:
        text = b"".join(map(zipped.read, zipped.namelist())).decode()
    assert "owner@example.org" in text
    assert settings.SECRET_KEY not in text
    assert analyst_client.session.session_key not in text


def test_it_shows_one_instant_and_keeps_no_writer_waiting(transactional_db, owner, monkeypatch):
    read, written = tables.read, []

    def write():
        with closing(connection):
            return accounts.create_token(owner.email)

    def read_after_a_write(model):
        with ThreadPoolExecutor() as elsewhere:
            written.append(elsewhere.submit(write).result())
        return read(model)

    monkeypatch.setattr(tables, "read", read_after_a_write)
    assert back_up(io.BytesIO()).tables["elicitation.apitoken"].rows == 0
    assert owner.tokens.count() == len(written) > 0


def test_it_refuses_a_database_that_a_later_version_has_migrated(transactional_db):
    recorder = MigrationRecorder(connection)
    recorder.record_applied("elicitation", "9999_later")
    try:
        with pytest.raises(BackupError, match=r"later version.*elicitation\.9999_later"):
            back_up(io.BytesIO())
    finally:
        recorder.record_unapplied("elicitation", "9999_later")


@pytest.mark.parametrize(
    ("member", "change", "cause"),
    [
        ("tables/app.row.jsonl", lambda text: text.replace(b"7", b"8"), "app.row.jsonl is missing"),
        ("tables/app.row.jsonl", lambda text: None, "app.row.jsonl is missing"),
        ("manifest.json", lambda text: None, "no backup"),
        ("manifest.json", lambda text: b"[]", "no backup"),
        ("manifest.json", lambda text: text.replace(b"backup/1", b"backup/2"), "hepwise-backup/2"),
    ],
)
def test_a_bad_file_is_refused_before_the_database_is_touched(member, change, cause):
    content, _ = small_backup()
    with pytest.raises(BackupError, match=cause):
        restore(io.BytesIO(rewritten(content, {member: change})))


def test_a_file_that_is_cut_short_anywhere_is_refused():
    content, _ = small_backup()
    for length in range(len(content)):
        with pytest.raises(BackupError, match="damaged"):
            restore(io.BytesIO(content[:length]))


def test_no_flipped_bit_changes_what_is_read():
    content, manifest = small_backup()
    for bit in range(8 * len(content)):
        damaged = bytearray(content)
        damaged[bit // 8] ^= 1 << bit % 8
        with suppress(BackupError), archive.opened(io.BytesIO(damaged)) as zipped:
            assert archive.checked_manifest(zipped) == manifest
            assert list(archive.read_table(zipped, "app.row")) == [[n] for n in range(50)]
