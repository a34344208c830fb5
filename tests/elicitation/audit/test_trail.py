"""The chain in the database."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection
from django.db.models import QuerySet
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from elicitation.errors import NotFound, Refused
from elicitation.models import (
    Analysis,
    Attachment,
    AuditEntry,
    Judgement,
    Original,
    Query,
    Review,
    Run,
    StoredFile,
    Submission,
    User,
)
from elicitation.selectors import audit
from elicitation.selectors.audit import check_trail, get_head
from elicitation.services import copying, jobs, runs
from elicitation.services.audit import acting
from tests.support.records import computed
from tests.support.studies import answer, decision, small_study, store
from tests.support.triggers import triggers_lifted


def faults(owner, study, head=""):
    return "\n".join(check_trail(owner, study, str(head)))


def note(actor, study, subject="", **more):
    with acting(actor, study) as trail:
        trail.record("study.noted", subject, **more)


def alter(row, **changes):
    with triggers_lifted():
        QuerySet(type(row)).filter(pk=row.pk).update(**changes)


def remove(row):
    with triggers_lifted():
        QuerySet(type(row)).filter(pk=row.pk)._raw_delete("default")


def swap(one, other, field):
    mine, theirs = getattr(one, field), getattr(other, field)
    rows = QuerySet(type(one))
    with triggers_lifted():
        for old, new in ((mine, 10**6), (theirs, mine), (10**6, theirs)):
            rows.filter(**{field: old}).update(**{field: new})


def test_a_whole_record_and_its_copy_are_sound(owner, recorded):
    printed = get_head(owner, recorded)
    copy = copying.copy_study(owner, recorded, title="Again", decisions=True)
    assert faults(owner, recorded, printed) == faults(owner, copy, get_head(owner, copy)) == ""
    for study in (recorded, copy):
        numbers = list(study.audit_entries.values_list("sequence", flat=True))
        assert numbers == list(range(1, len(numbers) + 1))


def test_renaming_and_renumbering_break_nothing(owner, recorded):
    User.objects.update(name="Another", email="another@example.org")
    recorded.experts.update(name="Named at last")
    recorded.tasks.filter(code="1").update(code="7", title="Moved")
    assert faults(owner, recorded) == ""


def test_a_failed_run_is_sealed_too(owner, study):
    study.runs.update(attempts=jobs.ATTEMPTS)
    run = computed(study)
    assert (run.status, faults(owner, study)) == ("failed", "")
    alter(run, error="Nothing")
    assert "Run 1 was altered" in faults(owner, study)


def test_values_that_the_database_respells_still_verify(owner):
    estimates = [{"id": "direct", "title": "Estimates", "method": "direct"}]
    tiny = decision("1", "hep", 1e-13, "direct") | {"at": "2020-01-01T10:00:00.123456+05:30"}
    study = store(owner, small_study(assessments=estimates, judgements=[tiny]))
    numbers = [1.0, -0.0, 1e-13, 5e-324, 1e16, 1e23, 1.7976931348623157e308, 2**70, 0.1 + 0.2]
    awkward = {"zz": numbers, "a": ("é😀", "\0\ud800"), "\0": {2: None, 10: True}}
    note(owner, study, "s" * 400, before=awkward, after=1.0, reason="a\0b")
    assert faults(owner, study) == ""
    assert study.audit_entries.last().reason == "a\N{REPLACEMENT CHARACTER}b"


def test_nested_blocks_keep_one_chain_and_a_failed_one_leaves_no_gap(owner, study):
    with acting(owner, study) as outer:
        outer.record("study.noted", "outer")
        note(owner, study, "inner")
        with pytest.raises(Refused), acting(owner, study):  # noqa: PT012
            note(owner, study, "undone")
            raise Refused("No.")
    assert [entry.subject for entry in study.audit_entries.all()[1:]] == ["inner", "outer"]
    assert faults(owner, study) == ""


def test_writers_at_once_keep_one_chain(transactional_db, owner, study):
    def write(_):
        try:
            for _ in range(10):
                note(None, study)
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(4)))
    assert (get_head(owner, study).sequence, faults(owner, study)) == (41, "")


def test_chaining_reads_the_trail_once_however_many_entries_there_are(owner, study):
    with CaptureQueriesContext(connection) as queries, acting(owner, study) as trail:
        for _ in range(20):
            trail.record("study.noted")
    assert [q["sql"][:6] for q in queries if "auditentry" in q["sql"]] == ["SELECT", "INSERT"]


def test_a_submission_during_the_check_is_no_fault(owner, study, expert, monkeypatch):
    rows = audit.sealable_rows

    def late(study):
        assert answer(expert, {"EPC2": "50", "EPC15": "0"})
        computed(study)
        return rows(study)

    monkeypatch.setattr(audit, "sealable_rows", late)
    assert faults(owner, study) == ""


@pytest.mark.parametrize(
    ("model", "changes", "named"),
    [
        (Judgement, {"answer": "A"}, "Judgement {pk} was altered .* entry 1 .study.imported"),
        (Judgement, {"reason": "Other"}, "Judgement {pk} was altered"),
        (Judgement, {"task": None}, "Judgement {pk} was altered"),
        (Run, {"result": "{}"}, "Run 1 was altered"),
        (Run, {"snapshot": "{}"}, "Run 1 was altered"),
        (Run, {"finished_at": None}, "Run 1 was altered"),
        (Review, {"approved": False}, "Review {pk} was altered"),
        (Query, {"comment": "Fine"}, "Query {pk} was altered"),
        (Submission, {"at": timezone.now()}, "Submission {pk} was altered"),
        (Attachment, {"name": "Other.txt"}, "Attachment {pk} was altered"),
        (StoredFile, {"content": b"Berth 5"}, r"The file of attachment \d+ was altered"),
        (Original, {"content": b"id"}, "The file of original {pk} was altered"),
        (Original, {"kind": "answers"}, "Original {pk} was altered"),
        (AuditEntry, {"reason": "Other"}, "The content of entry 1 .* was altered"),
        (AuditEntry, {"user": None}, "The content of entry 1 .* was altered"),
    ],
)
def test_an_altered_row_is_named(owner, recorded, model, changes, named):
    row = model.objects.first()
    alter(row, **changes)
    [fault] = check_trail(owner, recorded)
    assert re.match(named.format(pk=row.pk), fault)


def test_an_altered_answer_of_an_expert_or_analysis_is_named(owner, recorded):
    said = recorded.judgements.last()
    alter(said, expert=recorded.experts.get(code="E2"))
    alter(Analysis.objects.get(status="done"), result="{}")
    assert re.match(f"Judgement {said.pk} was altered.*\nAnalysis 2 was", faults(owner, recorded))


def test_removed_rows_are_named(owner, recorded):
    judgement, run = recorded.judgements.first(), recorded.runs.first()
    for row in (judgement, run.analysis, run, recorded.audit_entries.get(sequence=2)):
        remove(row)
    found = faults(owner, recorded)
    for name in (f"Judgement {judgement.pk}", "Run 1", "Entry 2"):
        assert f"{name} is missing" in found


def test_a_lost_end_is_named_even_after_the_trail_goes_on(owner, study):
    note(owner, study)
    note(owner, study)
    for entry in study.audit_entries.all()[1:]:
        remove(entry)
    assert faults(owner, study) == "Entries 2 to 3 are missing."
    note(owner, study)
    assert faults(owner, study) == "Entries 2 to 3 are missing."


def test_added_rows_are_named(owner, recorded):
    judgement, entry = recorded.judgements.last(), recorded.audit_entries.last()
    judgement.pk, judgement.revision, entry.pk = None, 9, None
    entry.sequence += 1
    for row in (judgement, entry):
        type(row).objects.bulk_create([row])
    recorded.runs.create(number=3, status="done", input_hash="0", result="{}")
    found = faults(owner, recorded)
    assert f"Judgement {judgement.pk} is sealed by no entry" in found
    assert "Run 3 is sealed by no entry" in found
    assert f"entry {entry.sequence} (run.approved run 2) was altered" in found


def test_reordered_rows_are_named(owner, recorded):
    first, second = recorded.judgements.all()[:2]
    swap(first, second, "id")
    swap(*recorded.runs.all(), "number")
    swap(*recorded.audit_entries.all()[1:3], "id")
    found = faults(owner, recorded)
    for name in (f"Judgement {first.pk}", f"Judgement {second.pk}", "Run 1", "Run 2"):
        assert f"{name} was altered" in found
    assert "Entry 2 is out of order" in found


def test_an_entry_with_a_new_hash_breaks_the_chain(owner, recorded):
    entry = recorded.audit_entries.get(sequence=2)
    entry.reason = "Other"
    alter(entry, reason=entry.reason, hash=entry.as_entry().true_hash())
    assert faults(owner, recorded).startswith("The chain breaks between entry 2 and entry 3")


def test_only_a_printed_head_shows_a_rebuilt_or_shortened_trail(owner, study):
    note(owner, study, reason="True")
    printed, entry = get_head(owner, study), study.audit_entries.last()
    remove(entry)
    alter(study, entry_count=1)
    assert faults(owner, study) == ""
    assert "has no entry 2" in faults(owner, study, printed)
    note(owner, study, reason="False")
    assert faults(owner, study) == ""
    assert "the trail was rebuilt" in faults(owner, study, printed)


def test_a_requested_run_is_sound_while_it_waits(owner, study):
    runs.request_run(owner, study)
    assert faults(owner, study) == ""


def test_a_malformed_head_and_a_stranger_are_refused(owner, stranger, study):
    with pytest.raises(Refused, match="not a head"):
        check_trail(owner, study, "12-abc")
    for selector in (check_trail, get_head):
        with pytest.raises(NotFound):
            selector(stranger, study)
