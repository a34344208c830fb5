"""Triggers that refuse to change or delete what is on record, whatever program asks.

SQLite drops a table's triggers when a migration remakes the table, as most changes to a column
do. Such a migration ends with that table's ``guard`` again. One that must rewrite guarded rows
starts with ``unguard``.
"""

from functools import partial
from typing import Any

from django.db import migrations

_FUNCTION = """
    CREATE OR REPLACE FUNCTION hepwise_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        RAISE integrity_constraint_violation
        USING MESSAGE = TG_TABLE_NAME || ': what is on record cannot be changed or deleted';
    END $$
"""


def guard(table: str, when: str = "TRUE") -> migrations.RunPython:
    """Guard the rows of a table for which ``when``, an SQL condition on ``OLD``, holds."""
    return migrations.RunPython(partial(_create, table, when), partial(_drop, table))


def unguard(table: str, when: str = "TRUE") -> migrations.RunPython:
    return migrations.RunPython(partial(_drop, table), partial(_create, table, when))


def _create(table: str, when: str, apps: Any, editor: Any) -> None:
    _drop(table, apps, editor)
    if editor.connection.vendor == "postgresql":
        editor.execute(_FUNCTION)
        refusal = "EXECUTE FUNCTION hepwise_refuse_change()"
        editor.execute(f"CREATE TRIGGER {table}_no_truncate BEFORE TRUNCATE ON {table} {refusal}")
    else:
        message = f"{table}: what is on record cannot be changed or deleted"
        refusal = f"BEGIN SELECT RAISE(ABORT, '{message}'); END"
    for event in ("update", "delete"):
        editor.execute(
            f"CREATE TRIGGER {table}_no_{event} BEFORE {event} ON {table} "
            f"FOR EACH ROW WHEN ({when}) {refusal}"
        )


def _drop(table: str, apps: Any, editor: Any) -> None:
    place = f"ON {table}" if editor.connection.vendor == "postgresql" else ""
    for event in ("update", "delete", "truncate"):
        editor.execute(f"DROP TRIGGER IF EXISTS {table}_no_{event} {place}")
