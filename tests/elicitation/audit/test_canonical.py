import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from elicitation.audit.canonical import canonical
from elicitation.audit.chain import Entry, Head

NUMBERS = st.floats(allow_nan=False, allow_infinity=False)


@pytest.mark.parametrize(
    ("value", "spelt"),
    [
        ([1.0, -0.0, 0.1, 1e-13, 1e23], "[1,0,0.1,1e-13,100000000000000000000000]"),
        (
            {"b": (True, None), "a": {2: "é😀\n"}},
            r'{"a":{"2":"\u00e9\ud83d\ude00\n"},"b":[true,null]}',
        ),
    ],
)
def test_the_spelling_is_that_of_the_manual(value, spelt):
    assert canonical(value) == spelt.encode()


@given(NUMBERS, NUMBERS)
def test_different_numbers_are_spelt_differently(one, other):
    assert (canonical(one) == canonical(other)) == (one == other)


def test_an_entry_is_hashed_as_the_manual_says():
    """Stored trails rest on this, so it can never change."""
    hashed = (
        '{"account":1,"action":"round.opened","after":null,"at":"2027-03-01T09:00:00.000+00:00",'
        '"before":null,"expert":null,"previous":"","reason":"","seals":{},"sequence":1,'
        '"study":"s","subject":"round 1"}'
    )
    entry = Entry.model_validate_json(hashed[:-1] + ',"hash":"any"}')
    assert entry.true_hash() == hashlib.sha256(hashed.encode()).hexdigest()


def test_a_head_is_read_however_it_was_copied():
    printed = str(Head(7, "ab12" * 16))
    for text in (printed, f" {printed.upper()}\n", printed.replace("-", "-\n"), f"7-{'ab12' * 10}"):
        assert Head.parse(text) == Head(7, "ab12" * 10)


@pytest.mark.parametrize(
    "text", ["", "7", "7-ab12ab12", "0-" + "a" * 40, "7-" + "g" * 40, "a" * 64]
)
def test_what_is_no_head_is_refused(text):
    with pytest.raises(ValueError, match="not a head"):
        Head.parse(text)
