"""Seating experts on the panel, and weighting them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from elicitation.addresses import Person, clean_address, clean_name
from elicitation.errors import Refused
from elicitation.models import Expert, Study, User
from elicitation.services.audit import acting
from elicitation.services.editing import editing
from elicitation.services.judgements import clean_text
from methods import limits
from methods.files import parse_study


@dataclass(frozen=True)
class Seating:
    added: list[Expert]
    repeated: list[Person]  # already on the panel, or listed twice


def add_experts(user: User, study: Study, people: Sequence[Person]) -> Seating:
    """Seat each person once. They are told apart by address or, without one, by name."""
    seating = Seating([], [])
    with editing(user, study) as trail:
        present = list(trail.study.experts.all())
        known = {_identity(expert) for expert in present} | {""}
        taken = {expert.code for expert in present}
        codes = (code for number in count(1) if (code := f"E{number}") not in taken)
        for person in map(_clean, people):
            if _identity(person) in known:
                seating.repeated.append(person)
                continue
            if len(present) + len(seating.added) >= limits.EXPERTS:
                raise Refused(f"A study has at most {limits.EXPERTS} experts.")
            known.add(_identity(person))
            expert = trail.study.experts.create(
                code=next(codes), name=person.name, email=person.email
            )
            trail.record("expert.added", f"expert {expert.code}")
            seating.added.append(expert)
    return seating


def describe_expert(
    user: User, expert: Expert, *, name: str, email: str, position: str, years: float | None
) -> None:
    """Correct personal details. The audit entry names the fields but not their values."""
    person = _clean(Person(name, email))
    details = {"name": person.name, "email": person.email, "position": position, "years": years}
    with acting(user, expert.study) as trail:
        _check(expert, position=position, years=years)
        if person.email and trail.study.experts.exclude(pk=expert.pk).filter(email=person.email):
            raise Refused(f"{person.email} is already on the panel.")
        expert.refresh_from_db()
        if changed := [field for field in details if getattr(expert, field) != details[field]]:
            Expert.objects.filter(pk=expert.pk).update(**details)
            trail.record("expert.described", f"expert {expert.code}", after={"fields": changed})
    expert.refresh_from_db()


def set_weight(user: User, expert: Expert, weight: float, *, reason: str) -> None:
    with editing(user, expert.study) as trail:
        _check(expert, weight=weight)
        expert.refresh_from_db()
        if weight == expert.weight:
            return
        if not reason.strip():
            raise Refused(f"Give a reason for changing the weight of {expert}.")
        before, after = {"weight": expert.weight}, {"weight": weight}
        reason = clean_text(reason, "The reason").strip()
        expert.weight = weight
        expert.save(update_fields=["weight"])
        trail.record_changes("expert.weighted", f"expert {expert.code}", before, after, reason)


def _check(expert: Expert, **fields: object) -> None:
    record = {"id": expert.code, **fields}
    parse_study({"format": "hepwise-study/1", "title": expert.study.title, "experts": [record]})


def _clean(person: Person) -> Person:
    return Person(clean_name(person.name), person.email.strip() and clean_address(person.email))


def _identity(person: Person | Expert) -> str:
    return person.email or person.name.casefold()
