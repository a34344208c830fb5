import pytest

from tests.support.studies import decision, document_of, small_study, store

SLIM = {"id": "slim", "title": "SLIM", "method": "slim"}


@pytest.fixture
def study(owner):
    return store(owner, small_study(assessments=[SLIM], judgements=[]))


@pytest.fixture
def rated(owner):
    psfs = [{"id": "stress", "title": "Stress"}]
    ratings = decision("1", "ratings", {"stress": 4}, "slim") | {"by": "E1"}
    return store(owner, small_study(assessments=[SLIM | {"psfs": psfs}], judgements=[ratings]))


def saved(study):
    return document_of(study).assessments[0]


def anchor(number, hep, place, **more):
    fields = {"hep": hep, "place": place, **more}
    return {f"anchors-{number}-{name}": text for name, text in fields.items()}


def test_common_and_own_factors_are_added(study, open_page):
    own = {"psfs-0-title": "Withdrawn", "psfs-0-worst": "Bad", "psfs-0-best": "Good"}
    open_page(study).save(own | {"psfs-common": ["fatigue"]})
    mine, common = saved(study).psfs
    assert (mine.id, mine.worst, mine.best) == ("withdrawn-2", "Bad", "Good")
    assert (common.id, common.best) == ("fatigue", "People are fully rested.")


def test_renaming_keeps_the_id_and_the_answers(rated, open_page):
    page = open_page(rated).save({"psfs-0-title": "Pressure"})
    assert [(psf.id, psf.title) for psf in saved(rated).psfs] == [("stress", "Pressure")]
    assert "1 answered" in page.text


def test_another_factor_makes_ratings_stale_and_says_so(rated, open_page):
    page = open_page(rated).save({"psfs-common": "fatigue"})
    assert "Task 1, rating of each factor: the answers of 1 expert" in page.text
    assert len(saved(rated).psfs) == 1
    page.save()
    assert len(saved(rated).psfs) == 2
    assert page.save({"psfs-1-DELETE": "on"}).saved
    assert "1 answered" in page.text


def test_a_factor_cannot_be_there_twice(rated, open_page):
    assert "is there twice" in open_page(rated).save({"psfs-1-title": "STRESS"}).text


def test_anchors_are_read_in_any_usual_form(study, open_page):
    page = open_page(study)
    assert "Add at least two anchors" in page.text
    page.save(anchor(0, "1 in 10", "task", task="2", source="Log") | anchor(1, "0,01%", "highest"))
    page.save(anchor(2, "3E-03", "sli", sli="4,5"))
    assert [a.model_dump(exclude_defaults=True) for a in saved(study).anchors] == [
        {"hep": 0.1, "task": "2", "source": "Log"},
        {"hep": 0.0001, "extreme": "highest"},
        {"hep": 0.003, "sli": 4.5},
    ]


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        ({}, "Anchors: One anchor is not enough"),
        (anchor(1, "0.5", "highest"), "Anchors: The anchors must give a lower HEP"),
        (anchor(1, "0.01", "highest", p95="0.001"), "high bound must not be below"),
        (anchor(1, "NaN", "highest"), "Anchor 2, Known HEP"),
        (anchor(1, "0.01", "sli", sli="10"), "Anchor 2, SLI: Give an SLI from 1 to 9"),
        (anchor(1, "0.01", "task", task="7"), "Anchors: There is no task"),
    ],
)
def test_bad_anchors_store_nothing_and_keep_the_page(study, open_page, second, cause):
    page = open_page(study).save(anchor(0, "10%", "lowest") | second | {"psfs-common": "stress"})
    assert cause in page.text
    assert (page["anchors-0-hep"], page["psfs-common"]) == ("10%", "stress")
    assert (saved(study).anchors, saved(study).psfs) == ([], [])


def test_an_anchors_bounds_are_kept_through_later_edits(study, open_page):
    bounded = anchor(0, "0.1", "lowest", p05="5%", p95="1 in 5")
    open_page(study).save(bounded | anchor(1, "0.001", "highest"))
    open_page(study).save({"anchors-0-source": "Log"})
    assert [(a.p05, a.p95) for a in saved(study).anchors] == [(0.05, 0.2), (None, None)]


def test_sections_do_not_undo_another_analyst(study, open_page):
    first, second, third = open_page(study), open_page(study), open_page(study)
    first.save({"psfs-common": "stress"})
    second.save(anchor(0, "0.1", "lowest") | anchor(1, "0.001", "highest"))
    assert "Someone else has changed these" in third.save({"psfs-0-title": "Noise"}).text
    assert (len(saved(study).psfs), len(saved(study).anchors)) == (1, 2)


def test_the_panel_gives_figures_of_every_kind(rated, open_page, decided):
    typed = {
        "Importance of each factor, Stress": "very high",
        "Weights of the factors, Stress": "2",
        "Task 2, rating of each factor, Stress": "3,5",
        "Task 2, success likelihood index": "4",
    }
    open_page(rated, query="?figures=all").save(typed)
    assert decided(rated) == {
        (None, "importance"): {"stress": "VH"},
        (None, "weights"): {"stress": 2},
        ("2", "ratings"): {"stress": 3.5},
        ("2", "sli"): 4,
    }
