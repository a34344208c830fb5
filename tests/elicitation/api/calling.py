"""Calls to the API, as a script would make them."""

import base64
import json
from dataclasses import dataclass
from functools import partialmethod

from django.test import Client

from elicitation.links import link_token
from elicitation.services import invitations
from elicitation.services.accounts import create_token


@dataclass
class Caller:
    """An address that starts with a slash is absolute. Others follow ``/api/v1/`` and ``base``."""

    token: str
    base: str = ""

    @classmethod
    def of(cls, user, base=""):
        return cls(create_token(user.email), base)

    def send(self, method, path, body=None, **headers):
        return Client().generic(
            method,
            path if path.startswith("/") else f"/api/v1/{self.base}{path}",
            "" if body is None else json.dumps(body),
            content_type="application/json",
            headers={"Authorization": f"Bearer {self.token}", **headers},
        )

    def succeed(self, method, path, body=None):
        reply = self.send(method, path, body)
        assert reply.status_code < 300, reply.text
        return reply.json() if reply.content else None

    get = partialmethod(succeed, "GET")
    post = partialmethod(succeed, "POST")
    put = partialmethod(succeed, "PUT")
    patch = partialmethod(succeed, "PATCH")
    delete = partialmethod(succeed, "DELETE")

    def results(self, path):
        return self.get(path)["results"]

    def refused(self, method, path, body=None, status=400):
        """The problems, as one text."""
        reply = self.send(method, path, body)
        assert (reply.status_code, [*reply.json()]) == (status, ["detail", "problems"]), reply.text
        return "\n".join(reply.json()["problems"])


def as_expert(study, code):
    expert, owner = study.experts.get(code=code), study.memberships.first().user
    invitations.invite(owner, study, [expert], origin="http://testserver", by_mail=False)
    return Caller(link_token(expert.links.get(revoked_at=None).nonce), "expert/")


def upload(name, content):
    content = content.encode() if isinstance(content, str) else content
    return {"name": name, "content": base64.b64encode(content).decode()}


def apoa(answer, **fields):
    """For the one question that the small study asks of its experts."""
    return {"assessment": "heart", "task": "1", "question": "apoa", "answer": answer, **fields}


def submit(expert, answer, **fields):
    expert.post("drafts/", {"drafts": [apoa(answer, **fields)]})
    return expert.post("submissions/")
