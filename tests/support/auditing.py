"""Fails any request, in any test, that changes the database and leaves no audit entry."""

import re

from django.db import connection

from elicitation.models import AuditEntry

_WRITE = re.compile(r'(INSERT|UPDATE|DELETE)(?: OR IGNORE)?(?: INTO| FROM)? "(\w+)"(.*)', re.S)
_COLUMN = re.compile(r'"(\w+)" = ')

UNAUDITED = {
    "django_session": "a sign-in has its own entry",
    "elicitation_accountmail": "a reset asked for an unknown address concerns no account",
    "elicitation_tally": "it only counts attempts, for the rate limits",
    "elicitation_draft": "a draft is the expert's own, and not yet on record",
    "elicitation_upload": "a file that is being previewed has changed nothing yet",
}
"""Tables that hold nothing on record, and why."""

UNAUDITED_COLUMNS = {
    "elicitation_user": {"last_login"},
}
"""Columns that only note when something was last seen."""


class UnauditedWriteError(AssertionError):
    pass


class _Write:
    """A commit hook, so that Django itself forgets a write that is rolled back."""

    def __init__(self, table, lasting):
        self.table, self._lasting = table, lasting

    def __call__(self):
        self._lasting.add(self.table)


def _is_exempt(verb, table, rest):
    changed = set(_COLUMN.findall(rest.partition(" WHERE ")[0]))
    return table in UNAUDITED or (
        verb == "UPDATE" and changed <= UNAUDITED_COLUMNS.get(table, set())
    )


def guard(get_response):
    def middleware(request):
        written = set()

        def watch(execute, sql, params, many, context):
            result = execute(sql, params, many, context)
            write = _WRITE.match(sql)
            hit = write and (write[1] == "INSERT" or context["cursor"].rowcount)
            if hit and not _is_exempt(*write.groups()):
                connection.on_commit(_Write(write[2], written))
            return result

        with connection.execute_wrapper(watch):
            response = get_response(request)
        # Inside a test's own transaction the hooks never run, but those that would are listed.
        for hook in [hook for hook in connection.run_on_commit if isinstance(hook[1], _Write)]:
            connection.run_on_commit.remove(hook)
            hook[1]()
        if written and AuditEntry._meta.db_table not in written:
            tables = ", ".join(sorted(written))
            raise UnauditedWriteError(
                f"{request.method} {request.path} wrote {tables} with no entry"
            )
        return response

    return middleware
