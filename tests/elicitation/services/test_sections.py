import pytest

from elicitation.errors import Refused
from elicitation.services.sections import fingerprint, save_section
from tests.elicitation.services.test_outline import TREE


def test_an_entry_holds_only_what_changed(owner, study):
    save_section(owner, study, "fault_tree", TREE)
    old, kept = TREE["events"]
    new = old | {"probability": 0.2}
    save_section(owner, study, "fault_tree", TREE | {"events": [new, kept]})
    first, second = study.audit_entries.filter(action="fault_tree.changed")
    assert (first.before, first.after) == (None, TREE)
    assert (second.before, second.after) == ({"events": [old]}, {"events": [new]})


def test_a_bad_or_outdated_section_stores_nothing(owner, study):
    seen = fingerprint(study, "fault_tree")
    with pytest.raises(Refused, match="top"):
        save_section(owner, study, "fault_tree", TREE | {"top": "nowhere"})
    save_section(owner, study, "fault_tree", TREE, based_on=seen)
    with pytest.raises(Refused, match="Someone changed"):
        save_section(owner, study, "fault_tree", None, based_on=seen)
    assert study.sections["fault_tree"] == TREE
