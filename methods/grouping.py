"""Gathering what is alike."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)


def grouped(things: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """The things that have each key, in the order in which they came.

    >>> grouped(["a", "bb", "c"], len)
    {1: ['a', 'c'], 2: ['bb']}
    """
    groups: defaultdict[K, list[T]] = defaultdict(list)
    for thing in things:
        groups[key(thing)].append(thing)
    return dict(groups)


def batches(things: Iterable[T], key: Callable[[T], K], most: int = 100) -> Iterator[list[T]]:
    """Those groups, up to ``most`` at a time: what numpy computes in one call, in bounded memory.

    >>> list(batches(["a", "bb", "c", "d"], len, most=2))
    [['a', 'c'], ['d'], ['bb']]
    """
    for group in grouped(things, key).values():
        yield from (group[start : start + most] for start in range(0, len(group), most))
