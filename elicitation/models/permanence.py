"""Rows that are written once and then stand."""

from typing import Any, NoReturn, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)


class PermanentRowError(RuntimeError):
    """Code tried to change or delete something that is on record."""


class PermanentQuerySet(models.QuerySet[Row]):
    def update(self, **changes: Any) -> NoReturn:
        raise PermanentRowError(f"{self.model.__name__} rows cannot be changed")

    def delete(self) -> NoReturn:
        raise PermanentRowError(f"{self.model.__name__} rows cannot be deleted")


class Permanent(models.Model):
    """A row that can be added, and never changed or deleted."""

    objects = PermanentQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise PermanentRowError(f"{self} cannot be changed")
        super().save(**{**options, "force_insert": True})

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise PermanentRowError(f"{self} cannot be deleted")
