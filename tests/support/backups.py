"""Backups that are not as they were made."""

import io
from zipfile import ZipFile


def rewritten(content, changes):
    """A zip in which a function has changed each named member. None removes it."""
    changed = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as old, ZipFile(changed, "w") as new:
        for name in old.namelist():
            if (text := changes.get(name, bytes)(old.read(name))) is not None:
                new.writestr(name, text)
    return changed.getvalue()
