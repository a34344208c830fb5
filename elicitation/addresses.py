"""Reading names and mail addresses as people paste them."""

import re
from dataclasses import dataclass

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from elicitation.errors import Refused

NAME_LENGTH = 200
_ADDRESS_LENGTH = 254
_ADDRESS = re.compile(r"""[^\s<>()\[\],;:"@]*@[^\s<>()\[\],;:"]*""")
_AROUND_NAMES = " ,;:<>()[]\"'"
_HEADING = re.compile(r"(full )?name\W+e-?mail( address)?|e-?mail( address)?(\W+name)?", re.I)


@dataclass(frozen=True)
class Person:
    name: str = ""
    email: str = ""

    @property
    def identity(self) -> str:
        """People are told apart by address or, without one, by name."""
        return self.email or self.name.casefold()


def clean_address(text: str) -> str:
    address = text.strip().lower()
    try:
        validate_email(address)
    except ValidationError:
        raise Refused(f"“{text.strip()}” is not a mail address.") from None
    if len(address) > _ADDRESS_LENGTH:
        raise Refused(f"A mail address has at most {_ADDRESS_LENGTH} characters.")
    return address


def clean_name(text: str) -> str:
    name = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    if len(name) > NAME_LENGTH:
        raise Refused(f"A name has at most {NAME_LENGTH} characters.")
    return name


def read_people(text: str) -> list[Person]:
    """Read a name, an address or both from each line, or a whole “To:” field from one.

    >>> read_people('Ana Ruiz <Ana@example.org>; bo@example.org')
    [Person(name='Ana Ruiz', email='ana@example.org'), Person(name='', email='bo@example.org')]
    """
    people: list[Person] = []
    problems: list[str] = []
    for number, line in enumerate(text.replace("\ufeff", "").splitlines(), 1):
        if not line.strip(_AROUND_NAMES + "\t") or _HEADING.fullmatch(line.strip()):
            continue
        try:
            people += _read_line(line.replace("mailto:", ""))
        except Refused as error:
            problems.append(f"Line {number}: {error}")
    if problems:
        raise Refused(*problems)
    return people


def _read_line(line: str) -> list[Person]:
    addresses = [clean_address(found.strip("'.")) for found in _ADDRESS.findall(line)]
    names = [clean_name(part).strip(_AROUND_NAMES) for part in _ADDRESS.split(line)]
    if not addresses:
        return [Person(name=names[0])]
    if not names[0] and names[-1]:  # each name follows its address
        names = names[1:]
    return [Person(name, address) for name, address in zip(names, addresses, strict=False)]
