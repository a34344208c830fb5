import logging

import pytest
from django.urls import reverse

from config.logs import RedactingFormatter


@pytest.mark.parametrize(
    ("message", "logged"),
    [
        ("Error: /e/k3Y-_x/check/", "Error: /e/[redacted]/check/"),
        ("at https://example.org/e/k3Y and", "at https://example.org/e/[redacted] and"),
        ("/login/?next=%2Fe%2Fk3Y%2F", "/login/?next=%2Fe%2F[redacted]%2F"),
        (f"token hw_{'0f' * 24}.", "token hw_[redacted]."),
        (f"'Bearer {'k3y' * 13}'", "'Bearer [redacted]'"),
        ("to redis://:k3@Y@cache:6379/0", "to redis://:[redacted]@cache:6379/0"),
        ("at http://example.org:80/a@b", "at http://example.org:80/a@b"),
        ("Error: /studies/7/tree/edit/", "Error: /studies/7/tree/edit/"),
    ],
)
def test_credentials_are_redacted_and_nothing_else(message, logged):
    assert RedactingFormatter().format(logging.makeLogRecord({"msg": message})) == logged


def test_a_link_in_a_traceback_is_redacted():
    error = ValueError(reverse("setup", args=["k3Y"]))
    record = logging.makeLogRecord({"exc_info": (ValueError, error, None)})
    assert RedactingFormatter().format(record).strip() == "ValueError: /setup/[redacted]/"
