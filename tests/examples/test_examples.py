from importlib.resources import files

import pytest

import examples
from methods import evaluate, write_study
from methods.files import dump_result
from methods.tree import Tree
from tests.examples.expected import assert_matches


def ratios(name, assessment):
    """For each leaf, the printed HEP over the computed one."""
    study = examples.load(name)
    results = evaluate(study).assessments
    ours, printed = results[assessment].tasks, results["printed"].tasks
    return {task.id: printed[task.id].hep / ours[task.id].hep for task in Tree(study.tasks).leaves}


@pytest.mark.parametrize("name", examples.NAMES)
def test_matches_the_separate_implementation(name):
    assert_matches(dump_result(evaluate(examples.load(name))), name)


@pytest.mark.parametrize("name", examples.NAMES)
def test_is_stored_as_it_would_be_exported_and_credits_its_titles(name):
    study = examples.load(name)
    assert files(examples).joinpath(f"{name}.json").read_text("utf-8") == write_study(study)
    assert "model-written" in study.notes[-1]


@pytest.mark.parametrize(
    ("name", "assessment", "tolerance", "differing"),
    [
        ("ship-navigation", "sohra", 0.01, "1.8 3.3 3.4 3.7"),
        ("lng-bunkering", "heart", 0.01, "1.4 1.9 2.2 2.3 2.8 2.25 2.26 2.39"),
        ("autonomous-ship", "from-sli", 0.03, ""),
        ("container-loss", "from-sli", 0.05, ""),
    ],
)
def test_the_notes_name_every_task_that_differs_from_the_paper(
    name, assessment, tolerance, differing
):
    found = [id_ for id_, ratio in ratios(name, assessment).items() if abs(ratio - 1) > tolerance]
    assert found == differing.split()
    assert all(id_ in " ".join(examples.load(name).notes) for id_ in found)


@pytest.mark.parametrize(("name", "factor"), [("autonomous-ship", 6), ("container-loss", 5)])
def test_whole_number_ratings_move_heps_as_far_as_the_notes_say(name, factor):
    assert round(max(max(r, 1 / r) for r in ratios(name, "from-ratings").values())) == factor


def test_only_the_listed_names_load():
    with pytest.raises(KeyError):
        examples.load("../pyproject")
