import pytest

from elicitation.addresses import Person, read_people
from elicitation.errors import Refused


@pytest.mark.parametrize(
    "text",
    [
        "Müller <M@example.org>",
        '"Müller" <m@example.org>;',
        "\ufeffname;email\r\nMüller;M@example.org ",
        "Müller\tm@example.org",
        "m@example.org, Müller",
        "Müller (mailto:m@example.org)",
    ],
)
def test_one_person_however_written(text):
    assert read_people(text) == [Person("Müller", "m@example.org")]


def test_a_to_field_holds_several():
    assert read_people('"Ruiz, Ana" <a@example.org>; b@example.org, Cy <o\'c@example.org>') == [
        Person("Ruiz, Ana", "a@example.org"),
        Person("", "b@example.org"),
        Person("Cy", "o'c@example.org"),
    ]


def test_a_name_needs_no_address():
    assert read_people("Chief engineer\n\n") == [Person("Chief engineer")]


def test_every_bad_address_is_named_with_its_line():
    with pytest.raises(Refused) as refusal:
        read_people("a@example\nb@example.org\n@example.org")
    assert [cause[:7] for cause in refusal.value.causes] == ["Line 1:", "Line 3:"]
