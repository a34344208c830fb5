from dataclasses import replace

import pytest

from elicitation.errors import Refused
from elicitation.outline import Row, fingerprint
from elicitation.selectors.studies import get_outline
from elicitation.services.outline import save_outline
from tests.support.studies import document_of, latest_result, small_study, store

TREE = {
    "top": "G",
    "gates": [{"id": "G", "title": "Adrift", "kind": "or", "inputs": ["A", "B"]}],
    "events": [
        {"id": "A", "title": "Line parts", "probability": 0.1},
        {"id": "B", "title": "Not made fast", "assessment": "heart", "task": "2"},
    ],
}


def test_judgements_and_events_follow_a_task_that_is_renumbered(worker, owner):
    study = store(owner, small_study(fault_tree=TREE))
    top, first, second = get_outline(owner, study)
    save_outline(owner, study, [top, replace(second, code="1"), replace(first, code="2")])
    assert latest_result(study)["tasks"]["1"]["hep"] == 0.02
    assert latest_result(study)["tasks"]["2"]["hep"] is None
    assert document_of(study).fault_tree.events[1].task == "1"


def test_a_task_that_an_event_needs_is_not_removed(owner):
    study = store(owner, small_study(fault_tree=TREE))
    top, first, _ = rows = get_outline(owner, study)
    with pytest.raises(Refused, match="Task 2 cannot be removed while the fault tree"):
        save_outline(owner, study, [top, replace(first, code="2")])
    assert get_outline(owner, study) == rows


def test_removing_a_task_destroys_no_judgement_and_passes_none_on(owner, study):
    top, first, _ = get_outline(owner, study)
    save_outline(owner, study, [top, first, Row("2", "Another task", 1)])
    assert study.judgements.count() == 4
    assert {judgement.task for judgement in document_of(study).judgements} == {"1"}


def test_a_task_that_is_split_up_is_no_longer_assessed(owner, study):
    rows = get_outline(owner, study)
    save_outline(owner, study, [*rows, Row("2.1", "Turn up", 2)])
    assert {judgement.task for judgement in document_of(study).judgements} == {"1"}
    save_outline(owner, study, rows)
    assert len(document_of(study).judgements) == 4


def test_one_editor_cannot_undo_another_unseen(owner, study):
    rows = get_outline(owner, study)
    save_outline(owner, study, [*rows, Row("3", "Rig the gangway", 1)])
    with pytest.raises(Refused, match="Someone changed the tasks"):
        save_outline(owner, study, rows, based_on=fingerprint(rows))


@pytest.mark.parametrize(
    "extra",
    [
        [Row("1", "Twice", 1)],
        [Row("3", " ", 1)],
        [Row("3", "x" * 501, 1)],
        [Row("3", "Too far in", 3)],
        [Row("3", "Of another study", 1, pk=10**6)],
        [Row(f"d{level}", "Deep", level) for level in range(1, 12)],
    ],
)
def test_a_bad_outline_changes_nothing(owner, study, extra):
    rows, entries = get_outline(owner, study), study.audit_entries.count()
    with pytest.raises(Refused):
        save_outline(owner, study, rows + extra)
    assert (get_outline(owner, study), study.audit_entries.count()) == (rows, entries)
