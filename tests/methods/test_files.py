import copy
import json
from pathlib import Path

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import examples
from methods import Result, StudyError, evaluate, limits, read_study, write_study
from methods.files import dump_result, dump_study, json_schema, parse_study, write_result
from tests.methods.studies import compared, decided, document, each, heart, refusal, said, slim

SCHEMAS = Path(__file__).parents[2] / "docs" / "schemas"
TEXT = json.dumps(document("direct", each("hep", [0.25])) | {"title": "Müller"}, ensure_ascii=False)


def unreadable(data):
    with pytest.raises(StudyError) as refused:
        read_study(data)
    return str(refused.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_reads_any_unicode_encoding(encoding):
    assert read_study(TEXT.encode(encoding)) == read_study("\ufeff" + TEXT) == read_study(TEXT)


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        (b"", "empty"),
        (b"PK\x03\x04", "workbook"),
        (TEXT.encode("cp1252"), "line 1: the file is not valid UTF-8"),
        ('{\n  "title" "T"}', "line 2, column 11: not valid JSON: expected a colon"),
        (TEXT[:-1], "ends too soon"),
        ("[]", "must be a JSON object, not a list"),
        ("[" * 100_000, "nested too deeply"),
        ('{"format": "hepwise-result/1"}', "this is a result"),
        (TEXT.replace("0.25", "[" * 400 + "]" * 400), "field answer: is nested too deeply"),
        (TEXT.replace("0.25", '0.2, "answer": 0.3'), 'question hep): "answer" is given more than'),
        (TEXT.replace("0.25", "NaN"), "question hep), field answer: must be"),
        (TEXT.replace("0.25", "-Infinity"), "infinite"),
        (TEXT.replace("0.25", "9" * 5000), "enormous"),
        (TEXT.replace("0.25", "true"), "not true"),
        (
            TEXT.replace('"weight": 1', '"weight": 1e999'),
            "expert E1, field weight: must be a finite",
        ),
        (TEXT.replace("Müller", "\\ud800"), "field title: holds half of a character"),
        (TEXT.replace("Müller", "\\u0000"), "field title: holds the control character U+0000"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_refuses_a_file(data, problem):
    assert problem in unreadable(data)


def test_refuses_an_oversized_file_before_reading_it():
    assert "64 MB" in unreadable(bytes(limits.STUDY_FILE_BYTES + 1))


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"format": "x"}, 'field format: must be "hepwise-study/1", not "x"'),
        ({"titel": "T"}, 'field titel: there is no such field. Did you mean "title"?'),
        ({"tasks": [{"id": 1.1, "title": "T"}]}, "task number 1, field id: must be text"),
        ({"tasks": [{"id": "1"}]}, "task 1, field title: is missing"),
        ({"tasks": ["1"]}, 'task number 1: must be an object, not "1"'),
        ({"tasks": [{}] * 2001}, "field tasks: there are 2,001 tasks, and the limit is 2,000"),
        (
            {"experts": [{"id": "E", "wieght": 2}]},
            "expert E, field wieght: there is no such field.",
        ),
        ({"experts": [{"id": "E", "weight": True}]}, "field weight: must be a number, not true"),
        ({"experts": [{"id": "E", "weight": "2"}]}, 'field weight: must be a number, not "2"'),
        ({"assessments": [{"id": "a", "title": "A"}]}, "assessment a, field method: is missing"),
        (
            {"judgements": [said("E1", "hep", 0.1, 1.1)]},
            "task 1.1, expert E1, question hep), field",
        ),
        ({"judgements": [said("E1", "hep", 0.1, at="2025-03-01T10:00")]}, "with its zone"),
        ({"judgements": [said("E1", "hep", 0.1, at=5)]}, "with its zone"),
    ],
)
def test_refuses_a_field(change, problem):
    assert problem in refusal(document("direct") | change)


@pytest.mark.parametrize(
    ("data", "problem"),
    [
        (document("therp"), 'field method: must be "heart", "slim", "cream" or "direct", not'),
        (heart([], table="SOHRA"), 'a, field table: must be "heart" or "sohra", not "SOHRA"'),
        (heart([], priorty="x"), 'Did you mean "priority"?'),
        (heart([], table={"epcs": [{"id": "X", "multplier": 2}]}), 'Did you mean "multiplier"?'),
        (
            heart([], multipliers={"EPC2": {"value": 2}}),
            "field multipliers.EPC2.source: is missing",
        ),
        (slim(psfs=["a|b"]), 'assessment a, PSF a|b, field id: must not hold "|"'),
        (slim(psfs="xx"), "field psfs: uses the id x more than once"),
        (slim(psfs=map(str, range(21))), "the limit is 20"),
    ],
)
def test_refuses_an_option(data, problem):
    assert problem in refusal(data)


def test_writes_options_in_full_and_one_judgement_a_line():
    study = parse_study(heart([], [said("E1", "gtt", "E", at="2025-03-01T14:30:00Z")]))
    data = dump_study(study)
    assert data["experts"][0] == {"id": "E1"}
    assert data["assessments"][0].keys() == type(study.assessments[0]).model_fields.keys()
    lines = [line for line in write_study(study).splitlines() if '"question"' in line]
    assert [json.loads(line.rstrip(",")) for line in lines] == data["judgements"]


def test_a_result_leaves_out_what_does_not_apply():
    def written(data):
        return dump_result(evaluate(parse_study(data)))["assessments"]["a"]["tasks"]["1"]

    assert written(document("direct")).keys() == {"hep", "reliability", "warnings", "basis"}
    two = ["EPC1", "EPC2"]
    assert written(heart(two, [decided("pairwise", compared(two, [3]))], apoa="ahp"))["cr"] is None


def test_a_figure_of_the_working_that_is_not_finite_is_neither_written_nor_read():
    result = evaluate(parse_study(document("direct", [decided("hep", 0.125)])))
    with pytest.raises(ValueError, match="finite"):
        Result.model_validate_json(write_result(result).replace("[[0.125]]", "[[NaN]]"))
    result.assessments["a"].tasks["1"].working[0].rows[0][0] = float("nan")
    with pytest.raises(ValueError, match="JSON compliant"):
        write_result(result)


@pytest.mark.parametrize("name", ["study", "result"])
def test_the_published_schemas_are_current(name):
    published = json.loads((SCHEMAS / f"{name}.json").read_text(encoding="utf-8"))
    assert published == json_schema(name), "docs/reference/formats.md says how to write them again"


@pytest.mark.parametrize("name", examples.NAMES)
def test_documents_fit_their_schemas_and_keep_every_digit(name):
    study = examples.load(name)
    result = evaluate(study)
    jsonschema.validate(dump_study(study), json_schema("study"))
    jsonschema.validate(dump_result(result), json_schema("result"))
    assert Result.model_validate_json(write_result(result)) == result


def _paths(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for step in value if isinstance(value, dict) else range(len(value)):
            yield from _paths(value[step], (*path, step))


SOUND = [
    heart(["EPC1", "EPC2"], each("pairwise", [compared(["EPC1", "EPC2"], [3])]), apoa="ahp"),
    heart(["EPC1", "EPC2"], each("mass", [{"EPC1": 0.5, "*": 0.5}]), apoa="dempster-shafer"),
    slim([*each("importance", [{"x": "L", "y": "H"}], None), *each("ratings", [{"x": 2, "y": 7}])]),
]
JUNK = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=5),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=3,
)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.sampled_from([(data, path) for data in SOUND for path in _paths(data) if path]), JUNK)
def test_any_damage_gives_a_result_or_a_plain_refusal(place, junk):
    damaged = parent = copy.deepcopy(place[0])
    *steps, last = place[1]
    for step in steps:
        parent = parent[step]
    parent[last] = junk
    try:
        message = write_result(evaluate(read_study(json.dumps(damaged))))
    except StudyError as error:
        message = str(error)
    assert b"Input should" not in message.encode()
