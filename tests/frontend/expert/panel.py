"""A study that asks every kind of question, and a browser without cookies or JavaScript."""

from html import unescape
from html.parser import HTMLParser
from urllib.parse import urlsplit

from django.test import Client
from django.utils.html import strip_tags

from elicitation import entries
from elicitation.links import link_url
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.selectors.rounds import current_round
from elicitation.services import answers, rounds
from elicitation.services.invitations import invite
from tests.support.studies import decision, store

EPCS = ["EPC2", "EPC10", "EPC15"]
ANSWERS = {
    "pairwise": [
        {"more": "EPC10", "less": "EPC2", "times": 4},
        {"more": "EPC2", "less": "EPC15", "times": 9},
        {"more": "EPC10", "less": "EPC15", "times": 1},
    ],
    "mass": {"EPC2": 0.5, "EPC10|EPC15": 0.3, "*": 0.2},
    "shares": {"EPC2": 0.35, "EPC10": 0, "EPC15": 1},
    "terms": {"stress": "VH", "fatigue": "L"},
    "ratings": {"stress": 1, "fatigue": 9},
    "points": {"stress": 100, "fatigue": 0},
    "probability": 0.003,
    "choice": "E",
    "selection": ["EPC2", "EPC15"],
    "proposals": ["Swell", "Glare"],
    "number": 4.96,
}
STAGES = dict.fromkeys(["choice", "selection", "proposals"], "nomination") | {"number": "decision"}

_SLIM = {
    "method": "slim",
    "psfs": [{"id": "stress", "title": "Stress"}, {"id": "fatigue", "title": "Fatigue"}],
    "anchors": [{"sli": 1, "hep": 0.1}, {"sli": 9, "hep": 0.0001}],
}
_HEART = {"method": "heart", "table": "heart"}
_ASSESSMENTS = {
    "pairwise": _HEART | {"apoa": "ahp"},
    "mass": _HEART | {"apoa": "dempster-shafer"},
    "shares": _HEART | {"apoa": "direct"},
    "terms": _SLIM | {"weighting": "it2"},
    "ratings": _SLIM | {"weighting": "it2"},
    "points": _SLIM | {"weighting": "points"},
    "number": _SLIM | {"weighting": "points"},
    "proposals": _SLIM | {"weighting": "points", "psfs": []},
    "probability": {"method": "direct"},
    "choice": _HEART | {"apoa": "direct"},
    "selection": _HEART | {"apoa": "direct"},
}


def study_asking(owner, *kinds, epcs=EPCS, **changes):
    """One task, with an assessment for each of the kinds."""
    weighed = [kind for kind in kinds if kind in ("pairwise", "mass", "shares")]
    document = {
        "format": "hepwise-study/1",
        "title": "Mooring",
        "scenario": "A night berthing in a rising wind.",
        "experts": [{"id": "E1"}, {"id": "E2"}],
        "tasks": [{"id": "1", "title": "Send lines"}],
        "assessments": [{"id": kind, "title": "APOA", **_ASSESSMENTS[kind]} for kind in kinds],
        "judgements": [
            decision("1", question, answer, kind)
            for kind in weighed
            for question, answer in (("gtt", "E"), ("epcs", epcs))
        ],
    }
    study = store(owner, document | changes)
    study.rounds.update(stage=STAGES.get(kinds[0], "weighing"))
    return study


def say(study, code, kind, answer, reason=""):
    """Submit an answer without opening a page."""
    expert = study.experts.get(code=code)
    slot = next(s for s in get_questionnaire(expert).slots if s.question.kind == kind)
    given = entries.write(slot.question.kind, answer)
    answers.save_draft(expert, slot.address, given, replace=True, reason=reason)
    answers.submit(expert)


def next_round(owner, study):
    rounds.close_round(owner, study)
    rounds.plan_round(owner, study, current_round(study).stage)
    rounds.open_round(owner, study)


def link_of(owner, expert, origin="http://testserver"):
    invite(owner, expert.study, [expert], origin=origin, by_mail=False)
    return link_url(expert.links.get(revoked_at=None))


class Seat:
    """One expert of a study, who opens tabs."""

    def __init__(self, owner, study, code="E1"):
        self.study, self.expert = study, study.experts.get(code=code)
        self.link = urlsplit(link_of(owner, self.expert)).path

    def open(self, path=""):
        return Tab(self.link + path)

    def slot(self, kind):
        return next(s for s in get_questionnaire(self.expert).slots if s.question.kind == kind)

    def question(self, kind, step=""):
        assessment, task, name = self.slot(kind).address
        return self.open(f"questions/{assessment}/{task or 0}/{name}/{step and f'{step}/'}")

    def submit(self):
        return self.open("check/").press("Submit")

    @property
    def submitted(self):
        return [row.answer for row in self.expert.judgements.all()]


class Tab(HTMLParser):
    """A page as it was drawn. It posts what a browser would, and each action gives a new page."""

    def __init__(self, url, data=None):
        super().__init__()
        client = Client(enforce_csrf_checks=True)
        send = client.get if data is None else client.post
        self.reply = send(url, data, follow=True)
        assert not client.cookies
        self.url = self.reply.redirect_chain[-1][0] if self.reply.redirect_chain else url
        self.html = self.reply.text
        self.text = " ".join(unescape(strip_tags(self.html)).split())
        self.fields, self._controls, self._open = {}, [], None
        self._inert = False
        self.feed(self.html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self._action = attrs.get("action", self.url)
        elif (
            tag == "input"
            and "name" in attrs
            and (attrs.get("type") not in ("radio", "checkbox") or "checked" in attrs)
        ):
            self.fields.setdefault(attrs["name"], []).append(attrs.get("value", "on"))
        elif tag == "template":
            self._inert = True
        elif not self._inert and tag in ("a", "button", "textarea"):
            self._open = attrs | {"tag": tag, "words": ""}
            self._controls.append(self._open)

    def handle_data(self, data):
        if self._open:
            self._open["words"] += data

    def handle_endtag(self, tag):
        self._inert &= tag != "template"
        if self._open and tag == self._open["tag"]:
            if tag == "textarea":
                self.fields[self._open["name"]] = [self._open["words"]]
            self._open = None

    def fill(self, given=(), **fields):
        self.fields |= {f"answer.{part}": [text] for part, text in dict(given).items()} | fields
        return self

    def press(self, words="Save and continue"):
        button = self._find("button", words)
        pressed = {button["name"]: button["value"]} if "name" in button else {}
        return Tab(self._action, self.fields | pressed)

    def follow(self, words):
        return Tab(self._find("a", words)["href"])

    def _find(self, tag, words):
        return next(c for c in self._controls if c["tag"] == tag and words in c["words"])
