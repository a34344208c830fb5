"""Queries that are compiled once, for the few that run at every autosave.

Building a queryset and its SQL takes several times as long as the database needs to answer.
This is the one module that reaches into Django's compiler.
"""

from collections.abc import Callable
from copy import copy
from functools import cache, wraps
from inspect import signature
from typing import Any, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Expression, Field, QuerySet, Value

P = ParamSpec("P")
Row = TypeVar("Row")


class _Argument(Expression):
    """Stands in the compiled query's parameters for an argument that comes later."""

    def __init__(self, name: str) -> None:
        super().__init__(output_field=Field())
        self.name = name

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


def prepared(build: Callable[P, QuerySet[Any, Row]]) -> Callable[P, list[Row]]:
    """Turn a function that builds a queryset into one that gives its present rows.

    ``build`` runs once, and may do nothing with its arguments but filter by them. They are plain
    values, never None or a model.
    """
    names = list(signature(build).parameters)
    with_stand_ins: Callable[..., QuerySet[Any, Row]] = build

    @cache
    def compiled() -> tuple[QuerySet[Any, Row], Any, tuple[str, Any]]:
        queryset = with_stand_ins(**{name: _Argument(name) for name in names})
        compiler = queryset.query.get_compiler(DEFAULT_DB_ALIAS)
        statement = compiler.as_sql()
        converters = compiler.get_converters([column for column, *_ in compiler.select])
        vars(compiler).update(get_converters=lambda _: converters)
        return queryset, compiler, statement

    @wraps(build)
    def rows(*args: P.args, **kwargs: P.kwargs) -> list[Row]:
        queryset, shared, (sql, parameters) = compiled()
        given, compiler = dict(zip(names, args, strict=False), **kwargs), copy(shared)
        compiler.connection = connections[DEFAULT_DB_ALIAS]  # each thread has its own
        values = tuple(
            _stored(given[each.name], compiler.connection) if isinstance(each, _Argument) else each
            for each in parameters
        )
        compiler.as_sql = lambda: (sql, values)
        fresh = queryset.all()
        vars(fresh.query)["get_compiler"] = lambda *_, **__: compiler
        return list(fresh)

    return rows


def _stored(value: object, connection: Any) -> object:
    """A value as the database takes it: SQLite, for one, keeps a UUID as text."""
    if isinstance(value, int | str):
        return value
    return Value(value).output_field.get_db_prep_value(value, connection)
