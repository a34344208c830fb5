"""Accounts and a small study, made through the services."""

import json

import pytest
from django.utils import timezone

from elicitation.documents import Contents
from elicitation.models import Membership, Role, User
from elicitation.selectors.questionnaire import get_questionnaire
from elicitation.services import answers, studies
from methods.files import parse_study


def decision(task, question, answer, assessment="heart"):
    return {
        "assessment": assessment,
        "task": task,
        "question": question,
        "by": "panel",
        "answer": answer,
    }


def small_study(**changes):
    """Two tasks of type E (0.02). Experts give shares of EPC2 (× 11) and EPC15 (× 3) in task 1."""
    return {
        "format": "hepwise-study/1",
        "title": "Mooring",
        "experts": [{"id": "E1"}, {"id": "E2"}],
        "tasks": [
            {"id": "0", "title": "Moor", "structure": "serial", "dependency": "low"},
            {"id": "1", "title": "Send lines", "parent": "0"},
            {"id": "2", "title": "Make fast", "parent": "0"},
        ],
        "assessments": [
            {"id": "heart", "title": "HEART", "method": "heart", "table": "heart", "apoa": "direct"}
        ],
        "judgements": [
            decision("1", "gtt", "E"),
            decision("1", "epcs", ["EPC2", "EPC15"]),
            decision("2", "gtt", "E"),
            decision("2", "epcs", []),
        ],
    } | changes


def store(user, document):
    """The study with its round open and its experts' consent, ready to be answered."""
    study = studies.import_study(user, parse_study(document))
    study.rounds.update(opened_at=timezone.now(), closed_at=None)
    study.experts.update(consented_at=timezone.now())
    return study


def member(study, role, email=None):
    user = User.objects.create(email=email or f"{role}@example.org")
    Membership.objects.create(study=study, user=user, role=role)
    return user


def answer(expert, entries, slot=0, **options):
    """Save and submit one question."""
    answers.save_draft(expert, get_questionnaire(expert).slots[slot].address, entries, **options)
    return answers.submit(expert)


def latest_result(study, assessment="heart"):
    return json.loads(study.runs.latest("number").result)["assessments"][assessment]


def document_of(study):
    study.refresh_from_db()
    return Contents(study).document(profiles=True)


@pytest.fixture
def owner(db):
    return User.objects.create(email="owner@example.org", name="Test Owner")


@pytest.fixture
def stranger(db):
    return User.objects.create(email="stranger@example.org", is_administrator=True)


@pytest.fixture
def study(owner):
    return store(owner, small_study())


@pytest.fixture
def reviewer(study):
    return member(study, Role.REVIEWER)


@pytest.fixture
def expert(study):
    return study.experts.get(code="E1")


@pytest.fixture
def analyst_client(client, owner):
    client.force_login(owner)
    return client
