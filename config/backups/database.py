"""Backing up the whole database, and restoring it."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from importlib import metadata
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.state import ProjectState
from django.utils import timezone

from config.backups import archive, tables
from config.backups.archive import BackupError, Manifest
from elicitation import tokens


def back_up(file: IO[bytes]) -> Manifest:
    """Write the database as it is at one instant. It is neither migrated nor locked."""
    with _snapshot(), ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        loader = MigrationLoader(connection)
        if not (applied := sorted(loader.applied_migrations)):
            raise BackupError("The database is empty. Check HEPWISE_DATA_DIR and DATABASE_URL.")
        _require_known(loader, applied)
        manifest = Manifest(
            format=archive.FORMAT,
            version=metadata.version("hepwise"),
            made_at=timezone.now(),
            key_check=_key_check(),
            migrations=applied,
            tables={
                name: archive.write_table(zipped, name, tables.columns(model), tables.read(model))
                for name, model in tables.models_of(loader.project_state(applied)).items()
            },
        )
        archive.write_manifest(zipped, manifest)
    return manifest


def restore(file: IO[bytes], *, new_key: bool = False) -> Manifest:
    """Make an empty database what it was at the backup, in one transaction.

    It then has the schema of the release that made the backup, and is migrated like any other.
    """
    with archive.opened(file) as zipped:
        manifest = archive.checked_manifest(zipped)
        # SQLite changes a schema inside a transaction only if its checks were put off before.
        with connection.constraint_checks_disabled(), transaction.atomic():
            _require_empty()
            if not new_key:
                _require_same_key(manifest)
            _fill(zipped, manifest, _migrate_to(manifest.migrations))
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one instant and keeps no writer waiting."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take SQLite's write lock
            try:
                yield
            finally:
                connection.rollback()


def _key_check() -> str:
    return tokens.derive("backup", "key check")


def _require_same_key(manifest: Manifest) -> None:
    if manifest.key_check != _key_check():
        raise BackupError(
            "It was made under another secret key, on which links and second factors depend. Set"
            " SECRET_KEY to that key, or copy the file secret-key from the old data folder. If it"
            " is lost, add --new-key: experts' links then work but cannot be shown or mailed again,"
            " and authenticator apps must be set up anew."
        )


def _require_empty() -> None:
    if connection.introspection.table_names():
        raise BackupError(
            "The database is not empty. Name a new one in HEPWISE_DATA_DIR or DATABASE_URL,"
            " and restore before starting the server on it."
        )


def _require_known(loader: MigrationLoader, migrations: Collection[tuple[str, str]]) -> None:
    if unknown := sorted(set(migrations) - loader.graph.nodes.keys()):
        raise BackupError(
            f"The data is from a later version, with the migration {'.'.join(unknown[0])}."
            " Upgrade Hepwise first."
        )


def _migrate_to(migrations: list[tuple[str, str]]) -> ProjectState:
    executor = MigrationExecutor(connection)
    _require_known(executor.loader, migrations)
    whole = executor.migration_plan(executor.loader.graph.leaf_nodes())
    plan = [step for step in whole if (step[0].app_label, step[0].name) in migrations]
    return executor.migrate(migrations, plan)


def _fill(zipped: ZipFile, manifest: Manifest, state: ProjectState) -> None:
    models = tables.models_of(state)
    expected = {name: set(tables.columns(model)) for name, model in models.items()}
    found = {name: set(table.columns) for name, table in manifest.tables.items()}
    if odd := [name for name in expected | found if expected.get(name) != found.get(name)]:
        raise BackupError(f"The table {odd[0]} is not as the backup's migrations describe it.")
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:  # migrating has made some of them immediate
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
    for name, table in manifest.tables.items():
        with _naming(f"The table {name} holds a row that this database refuses"):
            tables.write(models[name], table.columns, archive.read_table(zipped, name))
    with _naming("A row refers to one that is missing"):
        connection.check_constraints()


@contextmanager
def _naming(fault: str) -> Iterator[None]:
    try:
        yield
    except (DataError, IntegrityError, TypeError, ValidationError, ValueError) as error:
        raise BackupError(f"{fault}: {str(error).strip()}") from None
