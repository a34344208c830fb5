"""Keeps credentials out of the logs: whoever reads one could use it."""

import logging
import re

_CREDENTIALS = [
    # The second form of slash is how a link appears in a query string, as in `?next=%2Fe%2F…`.
    re.compile(r"((?:/|%2F)(?:e|setup)(?:/|%2F))[\w:.~=-]+", re.IGNORECASE),
    re.compile(r"(\bhw_|\bBearer )\w{20,}"),
    re.compile(r"(://[^\s:/@]*:)[^\s/]+(?=@)"),
]


class RedactingFormatter(logging.Formatter):
    """Hides the token of a personal link, an API token, and the password in a URL.

    A filter sees only the message. A formatter also sees the traceback, where a link can recur.
    """

    def format(self, record: logging.LogRecord) -> str:
        text = super().format(record)
        for credential in _CREDENTIALS:
            text = credential.sub(r"\1[redacted]", text)
        return text
