"""Static files under names that change with their content."""

from whitenoise.storage import CompressedManifestStaticFilesStorage

_IMPORT = r'(?P<matched>from "(?P<url>\./[\w.-]+)")', 'from "%(url)s"'


class Storage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    """Renames what our scripts import too, which every page would otherwise ask for again."""

    patterns = (*CompressedManifestStaticFilesStorage.patterns, ("js/*.js", (_IMPORT,)))
