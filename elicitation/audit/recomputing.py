"""Computing a run again, and comparing the outcome with its stored result."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from importlib import metadata
from itertools import islice
from typing import Any

import methods
from methods.files import dump_result

RELATIVE = 1e-9
ABSOLUTE = 1e-12
"""For figures such as a consistency ratio, which rounding leaves near 0 with no digit right."""

_PROBABILITIES = {"hep", "raw_hep", "total", "top", "probability"}  # however small, they count
_SHOWN = 3


@dataclass(frozen=True)
class Recomputed:
    version: str  # of the software that computed the stored result
    differences: list[str]  # the first few
    without_tree: bool = False  # the fault tree reached a limit on one machine only

    @property
    def is_same_version(self) -> bool:
        return self.version == metadata.version("hepwise")


def recompute(snapshot: bytes, result: bytes) -> Recomputed:
    """Raises ``ValueError`` if ``result`` is no result document of any version."""
    stored = json.loads(result)
    if not isinstance(stored, dict) or not isinstance(version := stored.pop("version", None), str):
        raise ValueError("it does not say which version computed it")
    try:
        fresh = dump_result(methods.evaluate(methods.read_study(snapshot)))
    except methods.StudyError as error:
        return Recomputed(version, [f"its snapshot is refused ({error.problems[0]})"])
    del fresh["version"]
    if without_tree := _is_given_up(stored) != _is_given_up(fresh):
        for document in (stored, fresh):
            document.update(fault_tree=None, risk=None)
    return Recomputed(version, list(islice(differences(stored, fresh), _SHOWN)), without_tree)


def differences(stored: Any, fresh: Any, path: tuple[str, ...] = ()) -> Iterator[str]:
    """Where two documents differ by more than another machine's rounding would make them.

    >>> list(differences({"hep": 0.02, "cr": 0.0}, {"hep": 0.03, "cr": 1e-16}))
    ['hep is 0.02 in the bundle and 0.03 here']
    """
    if stored == fresh:
        return
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for name in {**stored, **fresh}:
            yield from differences(stored.get(name), fresh.get(name), (*path, name))
    elif isinstance(stored, list) and isinstance(fresh, list) and len(stored) == len(fresh):
        if not _is_reranked(stored, fresh, path):
            for index, pair in enumerate(zip(stored, fresh, strict=True)):
                yield from differences(*pair, path=(*path, str(index)))
    elif not _is_close(stored, fresh, path):
        yield f"{' › '.join(path)} is {_brief(stored)} in the bundle and {_brief(fresh)} here"


def _is_close(stored: Any, fresh: Any, path: tuple[str, ...]) -> bool:
    if not (isinstance(stored, float) and isinstance(fresh, float)):
        return False
    floor = 0 if _PROBABILITIES.intersection(path[-1:]) else ABSOLUTE
    return math.isclose(stored, fresh, rel_tol=RELATIVE, abs_tol=floor)


def _is_reranked(stored: list[Any], fresh: list[Any], path: tuple[str, ...]) -> bool:
    """Whether both hold the same objects. Rounding decides the order of those that tie."""
    if not all(isinstance(part, dict) for part in fresh):
        return False
    unmatched = list(fresh)
    for part in stored:
        twins = (i for i, other in enumerate(unmatched) if not any(differences(part, other, path)))
        if (index := next(twins, None)) is None:
            return False
        del unmatched[index]
    return True


def _is_given_up(result: dict[str, Any]) -> bool:
    tree = result.get("fault_tree")
    return isinstance(tree, dict) and bool(tree.get("failure"))


def _brief(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 60 else f"{text[:60]}…"
