import pytest

import examples
from methods import evaluate, read_study, write_study
from methods.files import dump_study, parse_study
from methods.pinning import pinned, tidy
from methods.questions import Key, Stage
from methods.staleness import is_stale
from methods.survey import NOMINATIONS, Survey
from tests.methods.studies import (
    compared,
    decided,
    document,
    each,
    heart,
    outcome,
    said,
    slim,
    warnings,
)

TWO, THREE = ["EPC1", "EPC2"], ["EPC1", "EPC2", "EPC3"]
SHARES = {"EPC1": 0.5, "EPC2": 0.5}


def asked(data):
    """The questions by name, with those that are not needed in brackets."""
    questions = Survey(parse_study(data)).questions
    return " ".join(k.question if q.needed else f"({k.question})" for k, q in questions.items())


@pytest.mark.parametrize(
    ("data", "questions"),
    [
        (document("heart"), "gtt epcs"),
        (heart([]), "(gtt) (epcs)"),
        (heart(["EPC1"]), "(gtt) (epcs) apoa"),
        (heart(["EPC1"], apoa="ahp"), "(gtt) (epcs) apoa"),
        (heart(TWO, apoa="fuzzy-ahp"), "(gtt) (epcs) pairwise apoa"),
        (heart(TWO, [decided("apoa", SHARES)], apoa="ahp"), "(gtt) (epcs) (pairwise) (apoa)"),
        (document("heart", each("epcs", [TWO]), apoa="dempster-shafer"), "gtt epcs mass apoa"),
        (slim(psfs=()), "psfs proposals sli"),
        (slim(), "importance weights ratings sli"),
        (slim([decided("sli", 4)], weighting="ahp"), "pairwise weights (ratings) (sli)"),
        (slim([decided("weights", {"x": 1, "y": 2}, None)]), "(importance) (weights) ratings sli"),
        (document("direct", tasks=["0", {"id": "1", "parent": "0"}]), "hep"),
    ],
)
def test_asks(data, questions):
    assert asked(data) == questions


@pytest.mark.parametrize(("apoa", "stage"), [("direct", Stage.WEIGHING), ("ahp", Stage.DECISION)])
def test_experts_give_shares_only_under_the_direct_option(apoa, stage):
    questions = Survey(parse_study(heart(TWO, apoa=apoa))).questions
    assert questions[Key("a", "1", "apoa")].stage is stage


@pytest.mark.parametrize("name", examples.NAMES)
def test_questions_need_only_decisions_and_nominations(name):
    study = examples.load(name)
    shaping = [j for j in study.judgements if j.by == "panel" or j.question in NOMINATIONS]
    reduced = study.model_copy(update={"judgements": shaping})
    assert list(Survey(reduced).questions.items()) == list(Survey(study).questions.items())


def test_the_latest_round_and_revision_count_and_can_be_withdrawn():
    judgements = [
        said("E1", "hep", 0.3, round=2, revision=2),
        said("E1", "hep", 0.2, round=2),
        said("E1", "hep", 0.1, revision=7),
        said("E2", "hep", 0.4),
        said("E2", "hep", "withdrawn", revision=2),
        decided("hep", 0.5),
        decided("hep", "withdrawn", revision=2),
    ]
    answers = Survey(parse_study(document("direct", judgements))).answers(Key("a", "1", "hep"))
    assert answers.decision is None
    assert [(j.by, j.answer) for j in answers.experts] == [("E1", 0.3)]


@pytest.mark.parametrize(
    ("apoa", "judgement", "difference"),
    [
        ("direct", said("E1", "apoa", SHARES), "without EPC3"),
        ("ahp", said("E1", "pairwise", compared(TWO, [3])), "without EPC3"),
        ("dempster-shafer", said("E1", "mass", {"EPC1": 0.5, "EPC9": 0.5}), "with EPC9"),
        ("dempster-shafer", said("E1", "mass", {"*": 1}, items=TWO), "without EPC3"),
        ("direct", said("E1", "apoa", {"Gone": 1}, items=["Gone"]), "with Gone"),
        ("direct", said("E1", "apoa", "cannot-judge", items=TWO), "without EPC3"),
    ],
)
def test_an_answer_about_another_list_is_stale(apoa, judgement, difference):
    result = outcome(heart(THREE, [judgement], apoa=apoa))
    assert result.hep is None
    assert result.basis[-1].stale == ["E1"]
    assert "E1" in result.warnings[0]
    assert difference in result.warnings[0]


def test_a_stale_revision_does_not_revive_the_answer_before_it():
    answers = [said("E1", "apoa", SHARES), said("E1", "apoa", {"EPC1": 1}, revision=2)]
    assert outcome(heart(TWO, answers)).hep is None


def test_a_stale_decision_gives_way_to_the_experts():
    answers = [decided("apoa", {"EPC1": 1}), said("E1", "pairwise", compared(TWO, [1]))]
    result = outcome(heart(TWO, answers, apoa="ahp"))
    assert result.apoa == SHARES
    assert "the panel" in warnings(result)


def test_a_mass_may_leave_items_out():
    survey = Survey(parse_study(heart(TWO, each("mass", [{"EPC1": 1}]), apoa="dempster-shafer")))
    assert not is_stale(survey.questions[Key("a", "1", "mass")], survey.study.judgements[-1])


def test_answers_for_other_options_are_kept_and_mentioned():
    result = outcome(heart(TWO, each("mass", [SHARES]), apoa="ahp"))
    assert result.hep is None
    assert "present options do not use" in warnings(result)


def edited(study, **options):
    data = dump_study(study)
    data["assessments"][0].update(options)
    return parse_study(data)


def test_pinned_answers_outlive_the_removal_of_a_factor_or_a_term():
    study = pinned(parse_study(slim(each("importance", [{"x": "L", "y": "H"}], None))))
    terms = [{"id": id_, "title": id_, "upper": [1] * 6, "lower": [1] * 6} for id_ in "ab"]
    for edit in (
        {"psfs": [{"id": "x", "title": "X"}, {"id": "z", "title": "Z"}]},
        {"scale": {"title": "Own", "source": "", "terms": terms}},
        {"weighting": "points"},
    ):
        exported = read_study(write_study(tidy(edited(study, **edit))))
        assert evaluate(exported).assessments["a"].basis[0].stale == ["E1"]


def test_pinning_keeps_an_unasked_answer_usable():
    study = pinned(parse_study(heart(THREE, each("mass", [{"EPC1": 1}]), apoa="ahp")))
    assert study.judgements[-1].items == THREE
    assert evaluate(edited(study, apoa="dempster-shafer")).assessments["a"].total


@pytest.mark.parametrize("name", examples.NAMES)
def test_tidy_undoes_pinned_and_neither_changes_a_result(name):
    study = examples.load(name)
    assert tidy(pinned(study)) == study
    assert evaluate(read_study(write_study(pinned(study)))) == evaluate(study)
