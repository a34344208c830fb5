"""Many browsers in one thread. They share the cores with the server, so they do very little."""

import asyncio
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from time import perf_counter
from typing import NamedTuple
from urllib.parse import urlencode

Browser = Iterator[bytes]
"""The requests of one connection, each made when its turn comes."""

_PATIENCE = 30
_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)


class Reply(NamedTuple):
    seconds: float
    ok: bool


def post(path: str, fields: Mapping[str, object]) -> bytes:
    body = urlencode(fields, doseq=True)
    return (
        f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {len(body)}\r\n"
        f"Content-Type: application/x-www-form-urlencoded\r\n\r\n{body}"
    ).encode()


def paced(port: int, browsers: Sequence[Browser], *, every: float, times: int) -> list[Reply]:
    """The browsers take even turns. A reply is timed from when its request was due.

    So a server that falls behind is charged for the requests that it kept from being sent.
    """
    start, gap = perf_counter() + 0.5, every / len(browsers)
    turns = [[start + at * gap + n * every for n in range(times)] for at in range(len(browsers))]
    return asyncio.run(_browse_together(port, zip(browsers, turns, strict=True)))


def flat_out(port: int, browsers: Sequence[Browser], *, seconds: float) -> float:
    """Good replies a second, when each browser asks again as soon as it is answered."""
    start = perf_counter()
    at_once = [
        takewhile(lambda now: now < start + seconds, iter(perf_counter, 0)) for _ in browsers
    ]
    replies = asyncio.run(_browse_together(port, zip(browsers, at_once, strict=True)))
    return sum(reply.ok for reply in replies) / (perf_counter() - start)


async def _browse_together(
    port: int, plans: Iterable[tuple[Browser, Iterable[float]]]
) -> list[Reply]:
    visits = await asyncio.gather(*(_browse(port, *plan) for plan in plans))
    return [reply for visit in visits for reply in visit]


async def _browse(port: int, browser: Browser, turns: Iterable[float]) -> list[Reply]:
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    replies = []
    for due in turns:
        await asyncio.sleep(due - perf_counter())
        writer.write(next(browser))
        try:
            async with asyncio.timeout(_PATIENCE):
                ok = await _is_ok(reader)
        except (OSError, EOFError):
            ok = False
            writer.close()
            reader, writer = await asyncio.open_connection("127.0.0.1", port)
        replies.append(Reply(perf_counter() - due, ok))
    writer.close()
    return replies


async def _is_ok(reader: asyncio.StreamReader) -> bool:
    head = await reader.readuntil(b"\r\n\r\n")
    if not (length := _LENGTH.search(head)):
        raise EOFError("There is no telling where this reply ends.")
    await reader.readexactly(int(length[1]))
    return head.startswith(b"HTTP/1.1 200")
