"""The rows of any model, out of the database and into it, with no value changed on the way."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from django.core.management.color import no_style
from django.db import connection
from django.db.migrations.state import ProjectState
from django.db.models import Field, Model

_BATCH = 25  # a row can hold a file of many megabytes
_LEFT_OUT = {"sessions.session"}  # whoever reads a session's key is signed in


def models_of(state: ProjectState) -> dict[str, type[Model]]:
    """Each model that has a table to back up, by its label."""
    return {
        model._meta.label_lower: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
        if model._meta.label_lower not in _LEFT_OUT
    }


def columns(model: type[Model]) -> list[str]:
    fields = model._meta.local_fields
    return [field.attname for field in fields if field.concrete and not field.generated]


def read(model: type[Model]) -> Iterator[Sequence[Any]]:
    return model._base_manager.order_by("pk").values_list(*columns(model)).iterator(_BATCH)


def write(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Fill a new table. This is plain SQL, since saving a model would set its times afresh."""
    by_name = {field.attname: field for field in model._meta.local_fields}
    fields, quote = [by_name[name] for name in names], connection.ops.quote_name
    table, listed = quote(model._meta.db_table), ", ".join(quote(str(f.column)) for f in fields)
    insert = f"INSERT INTO {table} ({listed}) VALUES ({', '.join(['%s'] * len(fields))})"
    prepared = ([_prepared(*pair) for pair in zip(fields, row, strict=True)] for row in rows)
    with connection.cursor() as cursor:
        if model._base_manager.exists():  # a migration put rows there, and the backup has them too
            cursor.execute(f"DELETE FROM {table}")
        while batch := list(islice(prepared, _BATCH)):
            cursor.executemany(insert, batch)
        for statement in connection.ops.sequence_reset_sql(no_style(), [model]):
            cursor.execute(statement)


def _prepared(field: Field[Any, Any], value: Any) -> Any:
    if value is None and field.null:  # in a column that must be filled, it is JSON's null
        return None
    return field.get_db_prep_value(field.to_python(value), connection)
