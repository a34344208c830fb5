"""Seating experts on the panel, and keeping their details."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from django.utils import timezone

from elicitation.addresses import Person, clean_address, clean_name
from elicitation.documents import fragment
from elicitation.errors import Refused
from elicitation.models import Expert, Mail, Study, User
from elicitation.services import runs
from elicitation.services.audit import Trail, acting
from elicitation.services.editing import editing
from elicitation.services.invitations import revoke_link
from elicitation.services.weights import rescore
from methods import limits


@dataclass(frozen=True)
class Seating:
    added: list[Expert]
    repeated: list[Person]  # already on the panel, or listed twice


def add_experts(user: User, study: Study, people: Sequence[Person]) -> Seating:
    """Seat each person once. They are told apart by address or, without one, by name."""
    seating = Seating([], [])
    with editing(user, study) as trail:
        present = list(trail.study.experts.filter(removed_at=None))
        known = {expert.identity for expert in present} | {""}
        taken = set(trail.study.experts.values_list("code", flat=True))
        codes = (code for number in count(1) if (code := f"E{number}") not in taken)
        for person in map(_clean, people):
            if person.identity in known:
                seating.repeated.append(person)
                continue
            if len(present) + len(seating.added) >= limits.EXPERTS:
                raise Refused(f"A study has at most {limits.EXPERTS} experts.")
            known.add(person.identity)
            expert = trail.study.experts.create(
                code=next(codes), name=person.name, email=person.email
            )
            trail.record("expert.added", expert.subject)
            rescore(trail, expert)
            seating.added.append(expert)
    return seating


def describe_expert(
    user: User,
    expert: Expert,
    *,
    name: str,
    email: str,
    position: str,
    years: float | None,
    education: str = "",
) -> None:
    """Correct personal details."""
    person = _clean(Person(name, email))
    with acting(user, expert.study) as trail:
        if person.email and trail.study.experts.exclude(pk=expert.pk).filter(email=person.email):
            raise Refused(f"{person.email} is already on the panel.")
        _check(expert, position=position, years=years, education=education)
        profile = {"position": position, "years": years, "education": education}
        _describe(trail, expert, name=person.name, email=person.email, **profile)


def save_profile(expert: Expert, *, position: str, years: float | None, education: str) -> None:
    """An expert describes their own background. Any part may be left blank."""
    with acting(expert, expert.study) as trail:
        _check(expert, position=position, years=years, education=education)
        _describe(trail, expert, position=position, years=years, education=education)


def remove_expert(user: User, expert: Expert) -> None:
    """Undo a mistaken seating. The details are erased, and the code stays taken for the trail."""
    with editing(user, expert.study) as trail:
        if expert.judgements.exists():
            raise Refused(f"{expert} has answers on record. Exclude them instead.")
        revoke_link(user, expert)
        erase_seat(expert)
        for assignment in expert.assignments.select_related("task"):
            if assignment.task.assignments.count() == 1 and not assignment.task.removed_at:
                raise Refused(f"Task {assignment.task.code} goes to {expert} alone. Reassign it.")
        expert.assignments.all().delete()
        seated = Expert.objects.filter(pk=expert.pk, removed_at=None)
        if seated.update(removed_at=timezone.now()):
            trail.record("expert.removed", expert.subject)


def erase_seat(expert: Expert) -> None:
    """The expert's row comes first: its lock waits for a draft that is being saved."""
    blank = dict.fromkeys(("name", "email", "position", "education"), "")
    Expert.objects.filter(pk=expert.pk).update(years=None, **blank)
    expert.drafts.all().delete()
    mails = Mail.objects.filter(link__expert=expert)
    mails.filter(status=Mail.Status.QUEUED).update(status=Mail.Status.DROPPED)
    mails.update(error="")  # a mail keeps no text, but a server's refusal quotes the address


def _describe(trail: Trail, expert: Expert, **details: object) -> None:
    """The audit entry names the fields but not their values."""
    expert.refresh_from_db()
    if changed := [field for field, value in details.items() if getattr(expert, field) != value]:
        Expert.objects.filter(pk=expert.pk).update(**details)
        expert.refresh_from_db()
        trail.record("expert.described", expert.subject, after={"fields": changed})
        if rescore(trail, expert) and trail.study.runs.exists():
            runs.refresh(trail.study)


def _check(expert: Expert, **fields: object) -> None:
    record = {"id": expert.code, **fields}
    fragment(experts=[record])


def _clean(person: Person) -> Person:
    return Person(clean_name(person.name), person.email.strip() and clean_address(person.email))
