import pytest

import examples
from elicitation.models import User
from elicitation.selectors.audit import get_head
from elicitation.services.bundles import export_bundle
from elicitation.services.reviews import review_run
from elicitation.services.studies import import_study
from tests.support.records import Opened, computed


@pytest.fixture
def hepwise(new_installation):
    return new_installation()


def import_example():
    import_study(User.objects.create(email="a@example.org"), examples.load("ship-navigation"))


def test_a_bundle_is_checked_with_no_database(hepwise, owner, study):
    run = computed(study)
    review_run(owner, run, approved=True, comment="Checked")
    head, path = get_head(owner, study), hepwise.folder / "bundle.zip"
    path.write_bytes(export_bundle(owner, study))
    before = set(hepwise.folder.rglob("*"))
    sound = hepwise.run("verify", "bundle.zip", "--head", head)
    assert (sound.returncode, sound.stderr) == (0, "")
    assert "Computed again with the same result: 1." in sound.stdout
    assert f"The head {head} is in the trail" in sound.stdout
    assert f"run {run.number}, input {run.input_hash[:12]}, was approved on" in sound.stdout
    assert set(hepwise.folder.rglob("*")) == before

    bundle = Opened(path.read_bytes())
    bundle["\x1b[2J"] = b""
    path.write_bytes(bundle.zipped())
    altered = hepwise.run("verify", "bundle.zip", "--head", "1-" + "0" * 40)
    assert altered.returncode == 1
    assert "the trail was rebuilt" in altered.stdout
    assert "The file ?[2J was added" in altered.stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.zip"], "absent.zip: No such file"),
        ([__file__], "not a whole zip"),
        ([__file__, "--head", "12"], "--head: That is not a head"),
        (["--database"], "the database is empty"),
    ],
)
def test_bad_input_is_named(hepwise, arguments, cause):
    refused = hepwise.run("verify", *arguments)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert cause in refused.stderr
    assert "Traceback" not in refused.stderr


def test_every_study_in_the_database_is_checked(hepwise):
    hepwise.succeed("migrate")
    hepwise.call(import_example)
    assert "Sound. Studies: 1." in hepwise.succeed("verify", "--database")
    hepwise.query("DROP TRIGGER elicitation_judgement_no_update")
    hepwise.query("UPDATE elicitation_judgement SET reason = 'Other' WHERE id = 3")
    altered = hepwise.run("verify", "--database")
    assert altered.returncode == 1
    assert "- Judgement 3 was altered" in altered.stdout
