"""Keeps personal links out of the logs: whoever reads one could use it."""

import logging
import re

# The second form of slash is how a link appears in a query string, as in `?next=%2Fe%2F…`.
_LINK = re.compile(r"((?:/|%2F)(?:e|setup)(?:/|%2F))[\w:.~=-]+", re.IGNORECASE)


class RedactingFormatter(logging.Formatter):
    """Hides the token of an expert's link or a setup link.

    A filter sees only the message. A formatter also sees the traceback, where a link can recur.
    """

    def format(self, record: logging.LogRecord) -> str:
        return _LINK.sub(r"\1[redacted]", super().format(record))
