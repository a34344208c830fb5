"""Gets past the triggers that guard the record, as the owner of a database always can."""

from contextlib import contextmanager

import pytest
from django.db import connection, transaction
from django.db.backends.base.operations import BaseDatabaseOperations

_PERMISSIVE = """
    CREATE OR REPLACE FUNCTION hepwise_refuse_change() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN RETURN COALESCE(NEW, OLD); END'
"""


@contextmanager
def triggers_lifted():
    """A cursor, in a transaction in which any row can be changed or deleted."""
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "SELECT %s, pg_get_functiondef(oid) FROM pg_proc"
                " WHERE proname = 'hepwise_refuse_change'",
                [_PERMISSIVE],
            )
        else:
            cursor.execute(
                "SELECT 'DROP TRIGGER ' || name, sql FROM sqlite_master WHERE type = 'trigger'"
            )
        statements = cursor.fetchall()
        for lift, _ in statements:
            cursor.execute(lift)
        yield cursor
        for _, restore in statements:
            cursor.execute(restore)


@pytest.fixture(scope="session", autouse=True)
def _flush_past_triggers():
    """Django empties every table after a test that commits."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def lifted_flush(operations, statements):
        with triggers_lifted():
            flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", lifted_flush)
        yield
