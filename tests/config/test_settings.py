import runpy
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured

from config import environment
from tests.support.processes import ROOT


@pytest.fixture
def settings_with(monkeypatch, tmp_path):
    """The settings that some environment variables give."""

    def load(**variables):
        for name, value in ({"HEPWISE_DATA_DIR": tmp_path, "DATABASE_URL": ""} | variables).items():
            monkeypatch.setenv(name, str(value))
        return runpy.run_path(str(ROOT / "config" / "settings.py"))

    return load


def test_with_nothing_set_it_is_local_and_sends_no_mail(settings_with, tmp_path):
    settings = settings_with()
    assert settings["DATABASES"]["default"]["NAME"].parent == tmp_path
    assert settings["ALLOWED_HOSTS"] == ["localhost", "127.0.0.1", "[::1]"]
    assert [settings[name] for name in ("DEBUG", "MAIL_ENABLED")] == [False, False]


def test_an_https_address_secures_cookies_and_fixes_the_host(settings_with):
    settings = settings_with(HEPWISE_URL="https://HRA.example.org:443/", HEPWISE_ANY_HOST="1")
    assert settings["HEPWISE_URL"] == "https://hra.example.org"
    assert settings["CSRF_TRUSTED_ORIGINS"] == ["https://hra.example.org"]
    assert settings["ALLOWED_HOSTS"] == ["localhost", "127.0.0.1", "[::1]", "hra.example.org"]
    assert settings["SESSION_COOKIE_SECURE"]
    assert settings["CSRF_COOKIE_SECURE"]


@pytest.mark.parametrize(("scheme", "port"), [("smtp", 25), ("smtp+tls", 587), ("smtp+ssl", 465)])
def test_mail_uses_the_usual_port_and_decodes_credentials(settings_with, scheme, port):
    settings = settings_with(EMAIL_URL=f"{scheme}://ann%40example.org:a%2Fb@mail.example.org")
    assert settings["MAIL_ENABLED"]
    assert settings["EMAIL_PORT"] == port
    assert settings["EMAIL_HOST_USER"] == "ann@example.org"
    assert settings["EMAIL_HOST_PASSWORD"] == "a/b"


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("HEPWISE_URL", "hra.example.org"),
        ("HEPWISE_URL", "https://example.org/hra"),
        ("DATABASE_URL", "postgresql://ann:hunter2/x@db.example.org/hepwise"),
        ("REDIS_URL", "amqp://ann:hunter2@example.org"),
        ("REDIS_URL", "redis://:hunter2@example.org/hepwise"),
        ("DATABASE_URL", "postgresql://ann:hunter2@db.example.org"),
        ("EMAIL_FROM", "Safety office"),
        ("EMAIL_FROM", "Safety, Ltd <hra@example.org>"),
        ("HEPWISE_PROXIES", "10.0.0.1"),
        ("HEPWISE_JOB_LEASE", "90s"),
        ("HEPWISE_JOB_LEASE", "0"),
        ("EMAIL_URL", "mail.example.org"),
        ("HEPWISE_DATA_DIR", f"{__file__}/data"),
    ],
)
def test_a_bad_variable_is_named_and_its_password_is_not(settings_with, name, value):
    with pytest.raises(ImproperlyConfigured, match=f"^{name}: ") as caught:
        settings_with(**{name: value})
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("sender", ["hra@example.org", '"Güvenlik, Ltd" <hra@example.org>'])
def test_the_sender_is_kept_as_given(settings_with, sender):
    assert settings_with(EMAIL_FROM=sender)["DEFAULT_FROM_EMAIL"] == sender


def test_a_given_secret_key_is_not_stored(settings_with, tmp_path):
    assert settings_with(SECRET_KEY="given")["SECRET_KEY"] == "given"
    assert list(tmp_path.iterdir()) == []


def test_simultaneous_starts_share_one_private_secret_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(environment.stored_secret_key, [tmp_path] * 8))
    assert len(key) >= 50
    assert stat.S_IMODE((tmp_path / "secret-key").stat().st_mode) == 0o600
