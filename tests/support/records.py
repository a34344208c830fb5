"""A study with one of everything on record, and its bundle to take apart."""

import io
import json
from zipfile import ZIP_DEFLATED, ZipFile

from elicitation.audit.canonical import fingerprint, sha256
from elicitation.audit.chain import Entry, Head
from elicitation.audit.verification import verify
from elicitation.models import Analysis
from elicitation.services import analyses, attachments, reviews, rounds, runs
from elicitation.services.audit import acting
from elicitation.services.imports import keep_original
from tests.support.studies import answer


def computed(study):
    run = study.runs.latest("number")
    runs.compute(run.pk)
    return study.runs.get(pk=run.pk)


def keep(actor, study, kind, name, content):
    with acting(actor, study) as trail:
        return keep_original(trail, name, content, kind)


def fill_record(owner, study):
    """Four decisions from a file, then two versions of E1's answer, each with its run."""
    expert = study.experts.get(code="E1")
    attachments.attach(owner, study, name="Plan.txt", content=b"Berth 4", description="")
    keep(owner, study, "tasks", "Tasks.csv", b"id,title\n")
    answer(expert, {"EPC2": "50", "EPC15": "0"}, reason="Rushed\u2028at dusk, 港")
    computed(study)
    rounds.send_back(owner, study.judgements.last(), "Look again")
    answer(expert, {"EPC2": "25", "EPC15": "100"})
    run = computed(study)
    analyses.compute(Analysis.objects.get(run=run).pk)
    reviews.review_run(owner, run, approved=True, comment="Checked by hand")


class Opened(dict):
    """A bundle's files by path, with the means to cover up a change to them."""

    def __init__(self, content):
        with ZipFile(io.BytesIO(content)) as archive:
            super().__init__({path: archive.read(path) for path in archive.namelist()})

    def json(self, path):
        return json.loads(self[path])

    def lines(self, path):
        return [json.loads(line) for line in self[path].splitlines()]

    def set_lines(self, path, lines):
        self[path] = "".join(json.dumps(line) + "\n" for line in lines).encode()

    def rewrite_manifest(self, **changes):
        files = {path: sha256(self[path]) for path in self if path != "manifest.json"}
        manifest = self.json("manifest.json") | {"files": files} | changes
        self["manifest.json"] = json.dumps(manifest).encode()

    def rebuild(self):
        """Make every hash agree with the files as they now are, as a thorough forger would."""
        runs = self.lines("runs.jsonl")
        for run in runs:
            for part in ("snapshot", "result"):
                run[part] = sha256(self[f"runs/{run['number']}/{part}.json"])
        self.set_lines("runs.jsonl", runs)
        seals = {
            f"{kind} {line.pop('number')}": fingerprint(line)
            for kind in ("run", "judgement")
            for line in self.lines(f"{kind}s.jsonl")
        }
        entries, previous = self.lines("trail.jsonl"), ""
        entries[-1]["after"]["files"] = {p: sha256(self[p]) for p in entries[-1]["after"]["files"]}
        for entry in entries:
            entry["seals"] = {name: seals.get(name, old) for name, old in entry["seals"].items()}
            entry["previous"] = previous
            entry["hash"] = previous = Entry(**entry).true_hash()
        self.set_lines("trail.jsonl", entries)
        self.rewrite_manifest(head=str(Head(len(entries), previous)))

    def zipped(self):
        buffer = io.BytesIO()
        with ZipFile(buffer, "w", ZIP_DEFLATED) as archive:
            for path, content in self.items():
                archive.writestr(path, content)
        return buffer.getvalue()

    def verify(self, head=None):
        return verify(io.BytesIO(self.zipped()), head)
