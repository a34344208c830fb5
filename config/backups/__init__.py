"""Backups that do not depend on the kind of database, and that later releases can restore.

``archive`` is the file, ``tables`` moves rows in and out of any model, and ``database`` puts the
two together. Models are taken from the migrations, as they were when the backup was made.
"""
