import io
import json
import random
import re
import zipfile

import pytest
from django.utils import timezone

import examples
import methods
from elicitation.audit import unpacking
from elicitation.audit.chain import Head
from elicitation.audit.recomputing import differences
from elicitation.audit.unpacking import UnreadableError
from elicitation.audit.verification import verify
from elicitation.errors import NotFound
from elicitation.models import Privacy, Run
from elicitation.selectors.audit import get_head
from elicitation.services import bundles, privacy, studies
from elicitation.services.bundles import export_bundle
from tests.support.records import Opened, computed, keep
from tests.support.studies import answer
from tests.support.triggers import triggers_lifted

RESULT = "runs/2/result.json"


@pytest.fixture
def bundle(owner, recorded):
    return Opened(export_bundle(owner, recorded))


def faults(bundle, head=None):
    return "\n".join(bundle.verify(head).faults)


def change_result(bundle, factor, **fields):
    result = bundle.json(RESULT) | fields
    result["assessments"]["heart"]["tasks"]["1"]["hep"] *= factor
    bundle[RESULT] = json.dumps(result).encode()


def test_a_bundle_holds_the_whole_record_and_verifies(owner, recorded, bundle):
    head = get_head(owner, recorded)
    findings = bundle.verify(head)
    assert (findings.faults, findings.notes, findings.reproduced) == ([], [], 2)
    assert findings.head == str(head)
    assert all(findings.counts.values())
    assert [line["revision"] for line in bundle.lines("judgements.jsonl")[-2:]] == [1, 2]
    assert bundle[RESULT].decode() == recorded.runs.last().result
    assert bundle[f"attachments/{recorded.attachments.get().pk}.txt"] == b"Berth 4"
    assert bundle[f"originals/{recorded.originals.get().pk}.csv"] == b"id,title\n"
    assert bundle["study.json"].decode() == studies.export_study(owner, recorded)
    assert bundle.lines("trail.jsonl")[-1]["account"] == owner.pk
    readme = bundle["README.txt"].decode()
    assert all(path.partition("/")[0] in readme for path in bundle if path != "README.txt")


@pytest.mark.parametrize("name", examples.NAMES)
def test_each_published_study_is_reproduced(owner, name):
    study = studies.import_study(owner, examples.load(name))
    computed(study)
    findings = Opened(export_bundle(owner, study)).verify()
    assert (findings.faults, findings.reproduced) == ([], 1)


def test_answers_on_a_removed_task_stay_in_it(owner, recorded):
    recorded.tasks.filter(code="1").update(removed_at=timezone.now())
    bundle = Opened(export_bundle(owner, recorded))
    task = bundle.lines("judgements.jsonl")[-1]["task"]
    assert bundle.json("key.json")["tasks"][str(task)] == {
        "id": "1",
        "title": "Send lines",
        "removed": True,
    }
    assert faults(bundle) == ""


def test_what_is_submitted_during_an_export_is_left_out(owner, study, expert, monkeypatch):
    read = bundles.read_entries

    def late(rows):
        assert answer(expert, {"EPC2": "50", "EPC15": "0"})
        computed(study)
        return read(rows)

    monkeypatch.setattr(bundles, "read_entries", late)
    findings = Opened(export_bundle(owner, study)).verify()
    assert (findings.faults, findings.counts["judgement"], findings.counts["run"]) == ([], 4, 0)


def test_a_reviewer_may_export_and_a_stranger_not(study, reviewer, stranger):
    assert faults(Opened(export_bundle(reviewer, study))) == ""
    with pytest.raises(NotFound):
        export_bundle(stranger, study)


@pytest.mark.parametrize("promise", Privacy)
def test_the_promise_is_kept(owner, study, promise):
    details = {"name": "Ada Quill", "email": "aq@example.org", "position": "Harbour pilot"}
    study.experts.filter(code="E1").update(**details)
    people = keep(owner, study, "experts", "Panel.csv", b"Ada Quill,aq@example.org")
    keep(owner, study, "tasks", "The same file.csv", people.content)
    keep(owner, study, "answers", "From.Quill", b"Ada Quill,0.5")
    keep(study.experts.first(), study, "questionnaire", "Mine.xlsx", b"a private draft")
    privacy.set_privacy(owner, study, promise)
    computed(study)
    bundle = Opened(export_bundle(owner, study))
    text = b"".join([*bundle.values(), *map(str.encode, bundle)]).decode().lower()
    assert "aq@example.org" not in text
    assert "a private draft" not in text
    for detail in ("quill", "harbour pilot", "quill,0.5"):
        assert (detail in text) == (promise is Privacy.NAMED)
    assert "quill" not in bundle["trail.jsonl"].decode().lower()
    assert bundle.lines("originals.jsonl")[0]["sha256"] == people.sha256
    assert bundle.json("key.json")["originals"][str(people.pk)] == {"absent": "withheld"}
    assert faults(bundle) == ""


@pytest.mark.parametrize("covered", [False, True], ids=["plainly", "with a new manifest"])
@pytest.mark.parametrize(
    ("path", "kind", "key", "field"),
    [
        ("judgements.jsonl", "judgement", "number", "reason"),
        ("runs.jsonl", "run", "number", "error"),
        ("trail.jsonl", "entry", "sequence", "reason"),
    ],
)
def test_each_change_to_a_list_is_named(bundle, path, kind, key, field, covered):
    first, second, *rest = bundle.lines(path)
    name = f"{kind} {first[key]}"
    changes = {
        f"{name} .*was altered": [first | {field: "Other"}, second, *rest],
        f"{name} is missing": [second, *rest],
        f"{name} is out of order": [second, first, *rest],
        f"{name} is there twice": [first, first, second, *rest],
        f"{kind} 999999 .*was (added|altered)": [first, second, *rest, first | {key: 999999}],
    }
    for named, lines in changes.items():
        bundle.set_lines(path, lines)
        if covered:
            bundle.rewrite_manifest()
        assert re.search(named, faults(bundle), re.IGNORECASE)


def test_each_change_to_any_file_is_named_despite_a_new_manifest(bundle):
    sound = dict(bundle)
    for path in sorted(sound.keys() - {"manifest.json"}):
        bundle[path] = sound[path] + b"x"
        bundle.rewrite_manifest()
        assert f"{path} was altered" in faults(bundle)
        del bundle[path]
        bundle.rewrite_manifest()
        assert f"{path} is missing" in faults(bundle)
        bundle.update(sound)
    bundle["runs/3/result.json"] = sound[RESULT]
    bundle.rewrite_manifest()
    assert faults(bundle).startswith("The file runs/3/result.json was added")


def test_a_trail_without_its_end_is_named(bundle):
    *entries, last = bundle.lines("trail.jsonl")
    bundle.set_lines("trail.jsonl", entries)
    assert f"Entry {last['sequence']} is missing" in faults(bundle)
    bundle.rewrite_manifest(head=str(Head(len(entries), entries[-1]["hash"])))
    assert "does not end with the entry of the bundle’s export" in faults(bundle)


def test_a_field_given_twice_is_no_way_to_show_another_value(bundle):
    bundle["judgements.jsonl"] = b'{"answer": "A", ' + bundle["judgements.jsonl"][1:]
    bundle.rewrite_manifest()
    assert "Line 1 of judgements.jsonl was altered" in faults(bundle)


def test_what_was_altered_in_the_database_shows_in_the_bundle(owner, recorded):
    with triggers_lifted():
        Run.objects.filter(number=2).update(result=recorded.runs.first().result)
    recorded.originals.update(content=b"id")
    found = faults(Opened(export_bundle(owner, recorded)))
    assert "Run 2 was altered" in found
    assert re.search(r"originals/\d+.csv was altered", found)


def test_a_rebuilt_trail_shows_only_against_a_printed_head(owner, recorded, bundle):
    first, *rest = bundle.lines("judgements.jsonl")
    bundle.set_lines("judgements.jsonl", [first | {"reason": "Other"}, *rest])
    bundle.rebuild()
    assert faults(bundle) == ""
    assert "the trail was rebuilt" in faults(bundle, get_head(owner, recorded))


def test_an_answer_changed_in_the_study_file_alone_shows_even_then(bundle):
    bundle["study.json"] = bundle["study.json"].replace(b'"answer": "E"', b'"answer": "D"', 1)
    bundle.rebuild()
    assert faults(bundle).startswith("In study.json, item 1 of the judgements (gtt, by panel)")


def test_so_does_a_result_that_does_not_follow_from_its_snapshot(bundle):
    change_result(bundle, 1.000001)
    bundle.rebuild()
    assert faults(bundle).startswith(
        "Run 2 does not follow from its snapshot: assessments › heart › tasks › 1 › hep is"
    )


def test_another_machines_rounding_is_no_fault(bundle):
    change_result(bundle, 1 + 1e-12)
    bundle.rebuild()
    assert (faults(bundle), bundle.verify().reproduced) == ("", 2)


def test_another_version_is_told_from_tampering(bundle):
    change_result(bundle, 2, version="0.0.1")
    assert f"{RESULT} was altered" in faults(bundle)
    bundle.rebuild()  # now it is as that version would have sealed it
    findings = bundle.verify()
    assert (findings.faults, findings.reproduced) == ([], 1)
    assert findings.notes[0].startswith("Run 2 was computed by Hepwise 0.0.1")


def test_a_tree_that_a_slower_machine_gave_up_on_is_not_compared(bundle):
    change_result(bundle, 1, fault_tree={"top": None, "failure": "It took too long."})
    bundle.rebuild()
    findings = bundle.verify()
    assert findings.faults == []
    assert findings.notes[0].startswith("Run 2 agrees, apart from its fault tree")


def test_tiny_probabilities_count_and_the_order_of_ties_does_not():
    assert list(differences({"top": 1e-13}, {"top": 2e-13}))
    one, other = ({"events": [name], "probability": 0.1} for name in "AB")
    assert not list(differences([one, other], [other, one | {"probability": 0.1 + 1e-16}]))
    assert list(differences([one, one], [other, one]))


def test_a_damaged_bundle_is_never_sound_and_never_a_crash(owner, study):
    sound, draw = export_bundle(owner, study), random.Random(1)
    for _ in range(300):
        damaged = bytearray(sound)
        damaged[draw.randrange(len(sound))] ^= 1 << draw.randrange(8)
        try:
            findings = verify(io.BytesIO(damaged))
        except UnreadableError:
            continue
        assert findings.faults or Opened(damaged) == Opened(sound)


@pytest.mark.parametrize("junk", [b"", b"[]", b"null", b"\xff", b"[" * 10**5, b'{"version": "1"}'])
def test_junk_in_any_file_is_a_fault_and_no_crash(bundle, junk):
    for path in ("trail.jsonl", "runs.jsonl", "study.json", RESULT, "runs/2/snapshot.json"):
        sound, bundle[path] = bundle[path], junk
        assert faults(bundle)
        bundle[path] = sound


def zip_of(files, compression=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", compression) as archive:
        for path, content in files.items():
            archive.writestr(path, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"", "not a whole zip"),
        (lambda: methods.write_study(examples.load(examples.NAMES[0])).encode(), "not a whole zip"),
        (lambda: zip_of({"other.txt": ""}), "manifest.json is missing or damaged"),
        (lambda: zip_of({"manifest.json": "[]"}), "manifest.json is missing or damaged"),
        (lambda: zip_of({"manifest.json": '{"format": "hepwise-bundle/2"}'}), "format is 'hep"),
        (lambda: zip_of({"a": ""}, zipfile.ZIP_BZIP2), "compressed in a way"),
        (lambda: zip_of({"a": bytes(2 * unpacking.FREE_BYTES)}), "200 times its size"),
    ],
)
def test_what_is_no_bundle_is_unreadable(content, cause):
    with pytest.raises(UnreadableError, match=cause):
        verify(io.BytesIO(content()))
