import pytest

from elicitation.selectors.history import Search, find_entries
from elicitation.services import weights


@pytest.mark.parametrize(
    ("words", "found"), [("überlast", 1), ("ÉQUIPE (2", 1), ("[a] 5% \\d", 1), ("é.uipe", 0)]
)
def test_words_are_found_as_typed_in_any_letter_case(owner, study, words, found):
    weights.set_weights(owner, study, {"E1": 2}, reason="Überlast, équipe (2) [a] 5% \\d")
    assert find_entries(owner, study, Search(words=words)).count() == found
