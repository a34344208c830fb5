"""Experts at work on a study of 100 tasks: saving, and submitting while an analyst watches."""

import json
import time
from collections.abc import Iterator, Sequence
from itertools import cycle, repeat
from math import ceil
from statistics import median

from benchmarks.figures import Figure, Options, duration
from benchmarks.web import load
from benchmarks.web.servers import NO_COMPANY, has_company, installation, prepare, wait_until_idle
from tests.support.processes import eventually
from tests.support.servers import Server

_FRESH = "From an expert's submission to fresh results, {}"
_CROWD = "{} experts who each save an answer every 2 s, on PostgreSQL"
_CROWD_TARGET = "95% within 150 ms, no errors"
_RATE = "Autosave throughput, on PostgreSQL"
_RATE_TARGET = "half that of a bare Django view that writes one row"
_CONNECTIONS = 8  # enough to keep the server's threads busy


def figures(options: Options) -> Iterator[Figure]:
    tasks, experts, late = (2, 8, 1) if options.tiny else (100, 200, 3)
    with installation(company=False) as server:
        yield _freshness(server, "embedded", tasks, late)
    if not has_company():
        yield Figure.missing(_FRESH.format("company"), "1 s", NO_COMPANY)
        yield Figure.missing(_CROWD.format(experts), _CROWD_TARGET, NO_COMPANY)
        yield Figure.missing(_RATE, _RATE_TARGET, NO_COMPANY)
        return
    with installation(company=True) as server:
        yield _freshness(server, "company", tasks, late)
        scene = prepare(server, "saving", tasks, experts)
        browsers = [_saves(link, scene["questions"]) for link in scene["links"]]
        wait_until_idle(server)
        yield _crowd(server, browsers, times=1 if options.tiny else 8)
        yield _throughput(server, browsers, seconds=0.1 if options.tiny else 1.5)


def _freshness(server: Server, mode: str, tasks: int, late: int) -> Figure:
    """The first submission is not counted, as the server loads its code during it."""
    scene = prepare(server, "submitting", tasks, 10, late + 1)
    analyst = {"Cookie": scene["cookie"]}

    def submit(link: str) -> tuple[float, float]:
        wait_until_idle(server)
        [(last,)] = server.query("SELECT max(number) FROM elicitation_run")
        poll, start = f"{scene['poll']}?shown={last}&state=", time.perf_counter()
        assert server.request("POST", f"{link}check/").status_code == 302
        eventually(lambda: "HX-Trigger" in server.request("GET", poll, None, analyst).headers, poll)
        known = time.perf_counter()
        page = server.request("GET", scene["results"], None, analyst)
        assert f"/runs/{last + 1}/" in page.text
        return known - start, time.perf_counter() - start

    _, *timings = map(submit, scene["links"])
    known, shown = (median(column) for column in zip(*timings, strict=True))
    measured = f"{duration(known)} until they are there, {duration(shown)} with their page drawn"
    return Figure(_FRESH.format(mode), measured, "1 s", shown <= 1)


def _saves(link: str, questions: Sequence[tuple[str, list[str]]]) -> load.Browser:
    """What the page's script posts as an expert types one share after another."""
    for (path, items), share in zip(cycle(questions), cycle(range(10, 97))):
        typed = {"reason": ""}
        for item in items:
            seen, typed[f"answer.{item}"] = json.dumps(typed), str(share)
            page = {"round": 1, "seen": seen, "shown": items, "do": "autosave"}
            yield load.post(link + path, page | typed | {"given": ceil(time.time() * 1000)})


def _crowd(server: Server, browsers: Sequence[load.Browser], times: int) -> Figure:
    """A save counts as an error unless it was answered with 200 and is in the database."""
    replies = load.paced(server.port, browsers, every=2, times=times)
    drafts: list[tuple[dict[str, str]]] = server.query("SELECT entries FROM elicitation_draft")
    stored = sum(len(entries) for (entries,) in drafts)
    errors = max(sum(not reply.ok for reply in replies), len(replies) - stored)
    seconds = sorted(reply.seconds for reply in replies)
    most = seconds[ceil(0.95 * len(seconds)) - 1]
    return Figure(
        _CROWD.format(len(browsers)),
        f"95% within {duration(most)}, half within {duration(median(seconds))}; "
        f"{errors} errors in {len(replies):,} saves",
        _CROWD_TARGET,
        most <= 0.15 and not errors,
    )


def _throughput(server: Server, browsers: Sequence[load.Browser], seconds: float) -> Figure:
    """The two take turns on the one server, so that both meet the same conditions."""
    bare = [repeat(load.post("/bare/", {"text": 50}))] * _CONNECTIONS
    turns = [
        [
            load.flat_out(server.port, each, seconds=seconds)
            for each in (browsers[: len(bare)], bare)
        ]
        for _ in range(3)
    ]
    saves, writes = (median(rates) for rates in zip(*turns, strict=True))
    measured = f"{saves / writes:.2f} of it: {saves:,.0f} a second against {writes:,.0f}"
    return Figure(_RATE, measured, _RATE_TARGET, saves >= writes / 2)
