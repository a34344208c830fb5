"""Which task of a later study is which task of an earlier one. An id alone does not say."""

from collections.abc import Iterable, Mapping

Renumbering = Mapping[str, str | None]
"""Each task's new id by its old one, or None if it was removed."""


def follow(ids: Iterable[str], edits: Iterable[Renumbering]) -> dict[str, str | None]:
    """What became of each task. An edit need name only the tasks whose id it changes.

    >>> follow(["1", "2", "3"], [{"1": None, "2": "1", "3": "2"}, {"1": "A"}])
    {'1': None, '2': 'A', '3': '2'}
    """
    fates: dict[str, str | None] = {id_: id_ for id_ in ids}
    for edit in edits:
        fates = {old: None if now is None else edit.get(now, now) for old, now in fates.items()}
    return fates
