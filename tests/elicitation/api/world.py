"""A study that has one of everything, and for each operation a request that succeeds in it."""

from contextlib import contextmanager
from dataclasses import dataclass
from urllib.parse import urlencode

from django.db import transaction

from elicitation.api.manual import openapi_schema
from elicitation.models import Role
from elicitation.services import (
    analyses,
    attachments,
    experts,
    imports,
    library,
    offline,
    reports,
    reviews,
    rounds,
    runs,
)
from elicitation.sources import Source
from methods.faulttree.mef import write_mef
from methods.faulttree.model import FaultTree
from methods.questions import Stage
from tests.elicitation.api.calling import Caller, apoa, as_expert, submit, upload
from tests.support.studies import member, small_study, store

PERSONAL = {
    "name": "Zanele Quist",
    "email": "zq@ship.example",
    "position": "Bosun",
    "education": "Nautical college",
}
SHARES = {"EPC2": 0.5, "EPC15": 0.25}
TREE = {
    "top": "G",
    "gates": [{"id": "G", "kind": "and", "inputs": ["A", "B"]}],
    "events": [{"id": "A", "probability": 0.1}, {"id": "B", "assessment": "heart", "task": "2"}],
}
FACTORS = {"title": "Ours", "source": "A survey", "psfs": [{"id": "swell", "title": "Swell"}]}
MEASURE = {"id": "M1", "title": "Train", "effect": {"kind": "epc", "item": "EPC2", "by": 0.5}}
QUERIES = {"compare": {"first": "heart", "second": "spare"}}
ANSWERS = "Task,Expert,EPC2,EPC15\n1,E2,0.1,0.2\n"


@dataclass(frozen=True)
class Operation:
    id: str
    method: str
    path: str
    described: dict

    @property
    def is_for_experts(self):
        return self.described["security"] == [{"expert": []}]


def operations():
    return [
        Operation(described["operationId"], method.upper(), path, described)
        for path, methods in openapi_schema()["paths"].items()
        for method, described in methods.items()
    ]


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class World:
    """Zanele Quist is E1 and has answered. E2 has not, and ``spare`` is an unused assessment."""

    def __init__(self, owner):
        document = small_study(fault_tree=TREE, sampling={"samples": 100})
        document["assessments"].append({"id": "spare", "title": "Spare", "method": "heart"})
        self.owner, self.study = owner, store(owner, document)
        self.reviewer = member(self.study, Role.REVIEWER)
        self.analyst, self.expert = Caller.of(owner), as_expert(self.study, "E1")
        seat = self.study.experts.get(code="E1")
        experts.describe_expert(owner, seat, years=12, **PERSONAL)
        submit(self.expert, SHARES)
        listed = Source(f"{PERSONAL['name']}.csv", b"Name,Email\nAn Other,other@example.org\n")
        imports.import_experts(owner, self.study, listed)
        attachment = attachments.attach(
            owner, self.study, name="a.txt", content=b"a", description=""
        )
        self.workbook = offline.export_workbook(seat, seat)
        self.ids = {
            "study_id": self.study.pk,
            "account_id": self.reviewer.pk,
            "assessment_id": "heart",
            "attachment_id": attachment.pk,
            "chart_id": "ranking-1",
            "entry_id": library.add_entry(owner, "psfs", FACTORS).pk,
            "example_id": "single-task",
            "expert_id": "E1",
            "list_id": "tasks",
            "original_id": self.study.originals.get().pk,
            **self._results(),
        }
        self.bodies = self._bodies()

    def address(self, operation, query=None):
        spared = {
            "remove_assessment": {"assessment_id": "spare"},
            "remove_expert": {"expert_id": "E2"},
        }
        path = operation.path.format_map(self.ids | spared.get(operation.id, {}))
        return f"{path}?{urlencode(query, errors='surrogatepass')}" if query else path

    def caller(self, operation):
        return self.expert if operation.is_for_experts else self.analyst

    @contextmanager
    def ready_for(self, operation):
        """Whatever happens in the block is undone."""
        with undone():
            if operation.id == "plan_round":
                rounds.close_round(self.owner, self.study)
                rounds.plan_round(self.owner, self.study, Stage.WEIGHING)
            if operation.id == "simulate_answers":
                self.study.experts.filter(code="E2").update(simulated=True)
            yield

    def call(self, operation, *, caller=None, body=None, query=None, address=None):
        with self.ready_for(operation):
            return (caller or self.caller(operation)).send(
                operation.method,
                address or self.address(operation, query or QUERIES.get(operation.id)),
                self.bodies.get(operation.id) if body is None else body,
            )

    def _results(self):
        run = runs.request_run(self.owner, self.study)
        runs.compute(run.pk)
        run.refresh_from_db()
        analyses.compute(run.analysis.pk)
        reviews.review_run(self.reviewer, run, approved=True, comment="Checked.")
        report = reports.request_report(self.owner, run, "csv")
        reports.produce(
            report.pk, lambda file: {"content": PERSONAL["name"].encode(), "named": ["E1"]}
        )
        return {"run_id": run.pk, "report_id": report.pk}

    def _bodies(self):
        key = {"assessment": "heart", "task": "1", "question": "apoa"}
        profile = {"position": "Mate", "years": 3, "education": "College"}
        tasks = small_study()["tasks"]
        mef = write_mef(FaultTree(**TREE), {"A": 0.1, "B": 0.2}, "Tree")
        return {
            "create_study": {"title": "New", "scenario": "At night"},
            "import_study": small_study(),
            "change_study": {
                "title": "Berthing",
                "source": "Us",
                "video": "",
                "privacy": "pseudonymous",
            },
            "copy_study": {"title": "Copy", "decisions": True},
            "set_member_role": {"email": self.reviewer.email, "role": "analyst"},
            "add_attachment": upload("b.txt", "b") | {"description": "A note"},
            "replace_tasks": {
                "tasks": [*tasks[:2], tasks[2] | {"id": "3"}],
                "renamed": {"2": "3"},
                "set_aside": False,
            },
            "assign_tasks": {"assignments": [{"task": "1", "experts": ["E1"]}]},
            "add_assessment": {
                "title": "SLIM",
                "options": {"method": "slim", "psfs": FACTORS["psfs"]},
            },
            "change_assessment": {
                "title": "Ours",
                "options": {"table": "sohra"},
                "reason": "At sea",
            },
            "add_experts": {"experts": [{"name": "Bo", "email": "bo@example.org"}]},
            "change_expert": {"name": "Z", "years": 2, "excluded": True, "reason": "Left"},
            "set_weights": {"weights": {"E1": 2}, "reason": "Senior"},
            "erase_expert": {"expert": "E1", "reason": "They asked"},
            "invite_experts": {"experts": ["E2"], "by_mail": True, "last_day": "2150-01-01"},
            "remind_experts": {"experts": ["E1"], "retry": False},
            "change_link": {"last_day": "2150-01-01"},
            "plan_round": {"stage": "weighing", "only": [key]},
            "change_current_round": {
                "state": "closed",
                "message": "Thank you",
                "last_minute": "2150-01-01T12:00",
                "time_zone": "Europe/Oslo",
                "remind_every": 3,
            },
            "record_decisions": {"decisions": [apoa(SHARES)], "reason": "Agreed"},
            "accept_votes": {"tokens": ["gone"]},
            "send_answer_back": {"judgement": self.study.judgements.last().pk, "comment": "Sure?"},
            "import_tasks": upload("t.csv", "ID,Task\n1,Send lines\n3,Rig\n")
            | {"assessment": "heart", "encoding": "cp1252", "skip_unknown": True}
            | {"layout": {"sheet": "t", "heading_row": 1, "columns": {"A": "id", "B": "title"}}},
            "import_experts": upload("e.csv", "Name,Email\nBo,bo@example.org\n"),
            "import_answers": upload("a.csv", ANSWERS)
            | {"assessment": "heart", "replies": {"a": "b"}},
            "import_fault_tree": upload("tree.xml", mef),
            "upload_workbook": upload("w.xlsx", self.workbook),
            "upload_own_workbook": upload("w.xlsx", self.workbook) | {"partial": True},
            "replace_fault_tree": TREE,
            "replace_risk": {"measures": [MEASURE]},
            "replace_sampling": {"samples": 200, "seed": 3},
            "review_run": {"approved": False, "comment": "Look at task 1"},
            "request_report": {"format": "pdf"},
            "add_library_entry": {"kind": "psfs", "content": FACTORS},
            "change_library_entry": {
                "content": FACTORS | {"title": "Theirs"},
                "version": 1,
                "retired": True,
            },
            "replace_own_profile": profile,
            "save_drafts": {"drafts": [apoa({"EPC2": 1, "EPC15": 0}, reason="Rushed")]},
            "submit_drafts": {"round": 1},
        }
