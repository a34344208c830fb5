"""Every page of a study of 1,000 tasks and 10 experts, from an embedded server.

That their query counts do not grow is a test, ``tests/frontend/test_queries.py``.
"""

from collections.abc import Iterator, Mapping
from http import HTTPStatus
from statistics import median
from time import perf_counter

from benchmarks.figures import Figure, Options, duration
from benchmarks.web.servers import installation, prepare, wait_until_idle
from tests.support.servers import Server

LIMIT = 0.5
_NAMED = 5  # of the slowest pages
_NO_PAGE = (HTTPStatus.NO_CONTENT, HTTPStatus.FOUND, HTTPStatus.METHOD_NOT_ALLOWED)


def figures(options: Options) -> Iterator[Figure]:
    tasks = 2 if options.tiny else 1000
    with installation(company=False) as server:
        scene = prepare(server, "reading", tasks, 10)
        wait_until_idle(server)
        analyst, first, again = {"Cookie": scene["cookie"]}, {}, {}
        for name, address in scene["pages"].items():
            if server.request("GET", scene["small"][name], None, analyst).status_code in _NO_PAGE:
                continue
            server.request("GET", "/forget/")
            first[name], again[name] = (_view(server, address, analyst) for _ in range(2))
    yield _figure(f"Any analyst page at {tasks:,} tasks, seen again", again)
    yield _figure("The same, as the first page after a change and its run", first)


def _view(server: Server, address: str, headers: Mapping[str, str]) -> float:
    start = perf_counter()
    reply = server.request("GET", address, None, headers)
    assert reply.status_code == HTTPStatus.OK, f"{address} gave {reply.status_code}"
    return perf_counter() - start


def _figure(work: str, seconds: Mapping[str, float]) -> Figure:
    quick = sum(each <= LIMIT for each in seconds.values())
    slowest = sorted(seconds, key=seconds.__getitem__, reverse=True)
    named = slowest[: max(1, min(len(seconds) - quick, _NAMED))]
    return Figure(
        work,
        f"{quick} of {len(seconds)} pages hold, and half are within "
        f"{duration(median(seconds.values()))}. Slowest: "
        + ", ".join(f"`{name}` {duration(seconds[name])}" for name in named),
        "500 ms",
        quick == len(seconds),
    )
