"""Many experts who answer one study at once, over HTTP, and try again when the server fails."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from http.client import HTTPException
from itertools import cycle
from statistics import geometric_mean
from threading import Event
from urllib.parse import urlencode, urlsplit
from uuid import UUID

import pytest

from elicitation.links import link_url
from elicitation.models import Link, User
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import accounts, invitations
from tests.support.processes import eventually
from tests.support.studies import small_study, store

_FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def seat(size, tasks):
    """Runs inside the installation. Opens a round, and mails each expert if mail is set up."""
    token = accounts.create_token("analyst@example.org")
    analyst = User.objects.get()
    document = small_study(
        experts=[{"id": f"E{number}"} for number in range(size)],
        tasks=[{"id": str(number), "title": f"Task {number}"} for number in range(tasks)],
        assessments=[{"id": "direct", "title": "Direct", "method": "direct"}],
        judgements=[],
    )
    study = store(analyst, document)
    for code in study.experts.values_list("code", flat=True):
        study.experts.filter(code=code).update(email=f"{code.lower()}@example.org")
    experts = list(study.experts.all())
    invitations.invite(analyst, study, experts, origin="http://localhost", by_mail=True)
    slots = get_questionnaire(experts[0]).slots
    return {
        "token": token,
        "study": str(study.pk),
        "links": [urlsplit(link_url(link)).path for link in Link.objects.order_by("expert")],
        "questions": ["questions/{}/{}/{}/".format(*slot.address) for slot in slots],
    }


class Crowd:
    """Experts E0, E1… who estimate tasks 0, 1…, each with a probability that no other gives."""

    def __init__(self, *servers, size=50, tasks=1):
        self.servers = servers
        seated = servers[0].call(seat, size, tasks)
        self.token, self.study = seated["token"], seated["study"]
        self.links, self._questions = seated["links"], seated["questions"]
        self.acknowledged = {}  # the answer, by expert and task, once the receipt was offered
        self._impatient = Event()  # while it is set, nobody tries again
        self._impatient.set()

    def answer(self, expert, task, server=None):
        """Save an answer and submit it. A step that the server has confirmed is never repeated."""
        link, probability = self.links[expert], (1 + expert + 100 * task) / 10_000
        server = server or self.servers[0]
        self._post(server, link + self._questions[task], {"answer.answer": probability})
        assert self._post(server, link + "check/", {}).endswith("/receipt/")
        self.acknowledged[f"E{expert}", str(task)] = probability

    def all_answer(self, task):
        with self.answering(task):
            pass

    @contextmanager
    def answering(self, task, outage=False):
        """Everyone answers a task: a fifth before the block, a fifth after, the rest meanwhile.

        Unless there is an ``outage``, every request must succeed at the first try.
        """
        if outage:
            self._impatient.clear()
        experts = list(zip(range(len(self.links)), cycle(self.servers)))
        fifth, before = len(experts) // 5, len(self.acknowledged)
        with ThreadPoolExecutor(len(experts)) as pool:
            try:
                work = [pool.submit(self.answer, n, task, at) for n, at in experts[fifth:]]
                self._wait_for(before + fifth, work)
                yield
                work += [pool.submit(self.answer, n, task, at) for n, at in experts[:fifth]]
                self._wait_for(before + len(experts), work)
            finally:
                self._impatient.set()

    def assert_all_is_well(self):
        """Each answer is there once, each job finishes, the result is whole, the chain verifies."""
        server = self.servers[0]
        document = server.api("GET", f"studies/{self.study}/export/", self.token).json()
        stored = {(each["by"], each["task"]): each["answer"] for each in document["judgements"]}
        assert stored == self.acknowledged
        for table in ("judgement", "submission"):
            assert server.query(f"SELECT count(*) FROM elicitation_{table}") == [(len(stored),)]
        self.wait_for_jobs()
        self._assert_latest_result_has_every_answer()
        server.succeed("verify", "--database")

    def wait_for_jobs(self):
        """Until every run and analysis has ended well, and each run is on the trail once."""
        query = self.servers[0].query
        both = "SELECT status FROM elicitation_run UNION SELECT status FROM elicitation_analysis"
        eventually(lambda: not {("queued",), ("running",)} & set(query(both)), "all jobs to finish")
        assert ("failed",) not in query(both)
        entries = query("SELECT subject FROM elicitation_auditentry WHERE action = 'run.done'")
        runs = query("SELECT 'run ' || number FROM elicitation_run")
        assert sorted(entries) == sorted(runs)

    def _assert_latest_result_has_every_answer(self):
        server = self.servers[0]
        [(latest,)] = server.query("SELECT id FROM elicitation_run ORDER BY number DESC LIMIT 1")
        run = server.finished_run(UUID(str(latest)), self.token)
        for task in {task for _, task in self.acknowledged}:
            given = [answer for (_, each), answer in self.acknowledged.items() if each == task]
            hep = run["result"]["assessments"]["direct"]["tasks"][task]["hep"]
            assert hep == pytest.approx(geometric_mean(given), rel=1e-9)

    def _wait_for(self, count, work):
        """Patience runs out only when nobody at all gets through."""

        def progress():
            for each in work:
                if each.done():
                    each.result()
            return len(self.acknowledged) > seen

        while (seen := len(self.acknowledged)) < count:
            eventually(progress, "another expert's receipt")

    def _post(self, server, path, fields):
        """Post until the server answers, and give where it leads."""
        while True:
            with suppress(OSError, HTTPException):
                reply = server.request("POST", path, urlencode(fields), _FORM)
                if reply.status_code < 500:
                    assert reply.status_code == 302, reply.text
                    return reply.headers["Location"]
            assert not self._impatient.wait(0.5), f"The server failed to take {path}"
