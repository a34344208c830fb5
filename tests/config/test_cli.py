from importlib import metadata

import pytest

from config.cli import COMMANDS


@pytest.fixture
def hepwise(new_installation):
    return new_installation()


def test_help_lists_every_command_and_creates_nothing(hepwise):
    done = hepwise.run("--help")
    assert done.returncode == 0
    assert [name for name in COMMANDS if name not in done.stdout] == []
    assert list(hepwise.folder.iterdir()) == []


def test_version(hepwise):
    assert hepwise.run("--version").stdout.strip() == metadata.version("hepwise")


def test_djangos_commands_pass_through(hepwise):
    done = hepwise.run("check")
    assert (done.returncode, done.stderr) == (0, "")


def test_the_working_folder_cannot_shadow_a_module(hepwise):
    (hepwise.folder / "granian.py").write_text("raise SystemExit('shadowed')")
    done = hepwise.run("shell", "--command", "import granian")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    ("arguments", "env", "message"),
    [
        (["comptue"], {}, "there is no command 'comptue'"),
        (["compute"], {}, "STUDY.json"),
        (["serve", "--port", "70000"], {}, "between 0 and 65535"),
        (["worker"], {}, "REDIS_URL is not set"),
        (["beat"], {}, "REDIS_URL is not set"),
        (["createtoken", "nobody"], {}, "nobody"),
        (["changepassword", "nobody@example.org"], {}, "no account"),
        (["createsuperuser"], {}, "prints a link"),
        (["sendtestemail", "ann@example.org"], {}, "EMAIL_URL is not set"),
        (["check"], {"DATABASE_URL": "mysql://127.0.0.1/x"}, "DATABASE_URL: it must start with"),
    ],
)
def test_bad_input_is_named_without_a_traceback(new_installation, arguments, env, message):
    done = new_installation(**env).run(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_a_file_that_cannot_be_used_is_named(hepwise):
    (hepwise.data_dir / "secret-key").mkdir(parents=True)
    done = hepwise.run("check")
    assert done.returncode == 2
    assert done.stderr == f"hepwise: {hepwise.data_dir / 'secret-key'}: Is a directory.\n"


def test_djangos_commands_name_a_database_that_cannot_be_used(hepwise):
    (hepwise.data_dir / "hepwise.sqlite3").mkdir(parents=True)
    done = hepwise.run("migrate")
    assert done.returncode == 2
    assert done.stderr.startswith("hepwise: cannot use the database")


def test_a_database_from_a_later_version_is_refused(hepwise):
    hepwise.succeed("migrate")
    hepwise.query(
        "INSERT INTO django_migrations (app, name, applied)"
        " VALUES ('elicitation', '9999_later', '2030-01-01')"
    )
    done = hepwise.run("createtoken", "ann@example.org")
    assert done.returncode == 2
    assert "from a later version" in done.stderr


def test_sendtestemail(new_installation, smtp):
    hepwise = new_installation(EMAIL_URL=smtp.url, EMAIL_FROM="hra@example.org")
    assert "took a mail" in hepwise.succeed("sendtestemail", "ann@example.org")
    assert [(mail["From"], mail["To"]) for mail in smtp.messages] == [
        ("hra@example.org", "ann@example.org")
    ]
    smtp.stop()
    done = hepwise.run("sendtestemail", "ann@example.org")
    assert done.returncode == 2
    assert done.stderr.startswith("hepwise: cannot send mail through 127.0.0.1")


def test_changepassword(hepwise):
    hepwise.token("ann@example.org")

    def change(first, second):
        return hepwise.run("changepassword", "Ann@example.org", input=f"{first}\n{second}\n")

    assert "differ" in change("slack water 41", "slack water 14").stderr
    assert "too short" in change("ebb", "ebb").stderr
    assert change("slack water 41", "slack water 41").returncode == 0
    check = "print(User.objects.get().check_password('slack water 41'))"
    assert hepwise.run("shell", "--verbosity", 0, "--command", check).stdout.strip() == "True"
