"""``hepwise backup`` and ``hepwise restore``, within and between the two kinds of database."""

import json
import shutil
import sqlite3
import stat
from hashlib import sha256
from pprint import pformat

import psycopg
import pytest
from django.apps import apps

from elicitation.links import link_url
from elicitation.models import Link, Study, User
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, attachments
from elicitation.services.audit import acting
from tests.support.backups import rewritten
from tests.support.crowd import Crowd, seat
from tests.support.servers import SECRET_KEY, Server

AWKWARD = 'Müller\u2028"水"\r\n\\ 100%s 🚢'


def add_awkward_rows():
    """Runs inside the installation, as do the next two."""
    user, study = User.objects.get(), Study.objects.get()
    attachments.attach(user, study, name="all.bin", content=bytes(range(256)), description="")
    expert = study.experts.last()
    address = get_questionnaire(expert).slots[-1].address
    answers.save_draft(expert, address, {"answer": "1e-13"}, reason=AWKWARD)
    odd = {"text": AWKWARD, "numbers": [0.1 + 0.2, 1e-300, 2**63], "none": None}
    with acting(user, study) as trail:
        trail.record("study.changed", after=odd, reason=AWKWARD)


def all_rows():
    """Every value as Python shows it, which owes nothing to the backup's own encoding."""
    return {
        model._meta.label: pformat(list(model._base_manager.order_by("pk").values()), width=10**6)
        for model in apps.get_models()
    }


def links():
    return [link_url(link) for link in Link.objects.order_by("expert")]


def test_an_installation_moves_to_postgresql_and_back(new_installation, postgres_url, redis):
    old = new_installation()
    old.start()
    crowd = Crowd(old, size=5, tasks=2)
    crowd.all_answer(0)
    crowd.wait_for_jobs()
    old.call(add_awkward_rows)
    key_file, file = old.data_dir / "secret-key", old.folder / "backup.zip"
    assert str(key_file) in old.succeed("backup", file)
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    rows = old.call(all_rows)
    old.close()

    key = key_file.read_text().strip()
    new = new_installation(DATABASE_URL=postgres_url, REDIS_URL=redis.url, SECRET_KEY=key)
    assert new.succeed("restore", file).startswith("Restored")
    assert new.call(all_rows) == rows

    back = new_installation()
    back.data_dir.mkdir()
    shutil.copy(key_file, back.data_dir)
    piped = new.succeed("backup", "-", encoding=None)
    back.succeed("restore", "-", input=piped, encoding=None)
    assert back.call(all_rows) == rows
    assert all(back.call(links))
    assert "Sound. Studies: 1" in back.succeed("verify", "--database")

    new.start_worker()
    new.start()
    crowd.servers = [new]
    crowd.all_answer(1)  # by the old links, into tables whose ids must carry on
    crowd.assert_all_is_well()
    bundle = new.folder / "bundle.zip"
    bundle.write_bytes(new.api("GET", f"studies/{crowd.study}/bundle/", crowd.token).content)
    assert new.succeed("verify", bundle).startswith("Sound")


@pytest.fixture(scope="module")
def earlier(tmp_path_factory):
    """The backup of an earlier schema: with no triggers, and with a column that has since gone."""
    old = Server(tmp_path_factory.mktemp("earlier"), SECRET_KEY=SECRET_KEY)
    old.succeed("migrate")
    old.call(seat, 2, 1)
    old.succeed("migrate", "elicitation", "0001")
    old.succeed("migrate", "contenttypes", "0001")
    old.succeed("backup", "backup.zip")
    assert old.query("SELECT name FROM django_content_type"), "the backup migrated the database"
    return old.folder / "backup.zip"


@pytest.fixture(params=["sqlite", "postgresql"])
def empty(request, new_installation):
    url = request.getfixturevalue("postgres_url") if request.param == "postgresql" else ""
    return new_installation(DATABASE_URL=url, SECRET_KEY=SECRET_KEY)


def refusal(installation, *arguments):
    done = installation.run(*arguments)
    assert (done.returncode, "Traceback" in done.stderr) == (2, False), done.stderr
    return done.stderr


def without_accounts(file, folder):
    """A backup with its checksums in order, which fails only once all its rows are in."""

    def agreeing(text):
        manifest = json.loads(text)
        manifest["tables"]["elicitation.user"] |= {"rows": 0, "sha256": sha256().hexdigest()}
        return json.dumps(manifest)

    changes = {"tables/elicitation.user.jsonl": lambda _: b"", "manifest.json": agreeing}
    (folder / "broken.zip").write_bytes(rewritten(file.read_bytes(), changes))
    return folder / "broken.zip"


def test_a_failure_leaves_nothing_and_an_earlier_backup_is_migrated(earlier, empty):
    broken = without_accounts(earlier, empty.folder)
    assert "A row refers to one that is missing" in refusal(empty, "restore", broken)

    empty.succeed("restore", earlier)
    assert "Sound. Studies: 1" in empty.succeed("verify", "--database")
    with pytest.raises((sqlite3.IntegrityError, psycopg.Error), match="on record"):
        empty.query("DELETE FROM elicitation_auditentry")
    assert "The database is not empty" in refusal(empty, "restore", earlier)


def test_another_key_must_be_asked_for(earlier, new_installation):
    other = new_installation()
    assert "--new-key" in refusal(other, "restore", earlier)
    other.succeed("restore", "--new-key", earlier)
    assert other.call(links) == [None, None]


def test_a_backup_replaces_no_file_and_leaves_none_when_it_fails(earlier, new_installation):
    unused = new_installation()
    assert "exists already" in refusal(unused, "backup", earlier)
    assert "The database is empty" in refusal(unused, "backup", "backup.zip")
    assert list(unused.folder.iterdir()) == [unused.data_dir]
    assert "No such file" in refusal(unused, "restore", "backup.zip")
