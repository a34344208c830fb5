import pytest
from django.apps import apps
from django.db import IntegrityError, connection, transaction

from elicitation.models import Analysis, Run
from elicitation.models.permanence import Permanent

GUARDED = [model for model in apps.get_models() if issubclass(model, Permanent | Run | Analysis)]


def refused(sql):
    with (
        pytest.raises(IntegrityError, match="on record cannot be changed"),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        cursor.execute(sql)


def test_the_database_itself_refuses_to_change_the_record(recorded):
    """It also fails for a new permanent model, or a migration that lost a table's triggers."""
    for model in GUARDED:
        table, key = model._meta.db_table, model._meta.pk.column
        refused(f"UPDATE {table} SET {key} = {key}")
        refused(f"DELETE FROM {table}")
        if connection.vendor == "postgresql":
            connection.check_constraints()  # a table with checks pending is never truncated
            refused(f"TRUNCATE {table} CASCADE")
