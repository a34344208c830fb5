"""Marks lie where their figures say."""

import math
from itertools import pairwise

import pytest

from reports import pictures
from reports.charts.canvas import SHADES
from reports.charts.lettering import fitted
from tests.reports.charts.made import TITLES, example, outline, slim_study, subject_of
from tests.reports.made import assess, direct_study, said


def layers(illustrated, kind, width=680):
    found = illustrated.picture.draw(width).spec["layer"]
    return [layer["data"]["values"] for layer in found if layer["mark"]["type"] == kind]


def tree_of(tasks):
    leaves = [task["id"] for task in tasks if "structure" not in task]
    document = direct_study({}, tasks=tasks, judgements=[said(id_, 1e-4) for id_ in leaves])
    return pictures.task_tree(assess(document))


def test_each_shade_of_the_tree_is_a_power_of_ten_and_no_result_has_none():
    heps = {"1": 0.1, "2": 0.099, "3": 0.001, "4": 0.0002, "5": 1e-9, "6": None}
    marks = layers(pictures.task_tree(assess(direct_study(heps))), "rect")[-1]
    assert [mark["fill"] for mark in marks] == ["white", *reversed(SHADES), "white"]


@pytest.mark.parametrize("width", [300, 680, 860])
@pytest.mark.parametrize(
    ("count", "group", "marks", "named"),
    [
        (20, 5, 25, 25),
        (72, 18, 77, 5),
        (1000, 100, 1011, 11),
        (1000, 5, 201, 1),
        (1998, 1998, 2000, 2),
    ],
)
def test_a_larger_tree_gives_up_detail_and_no_marks_overlap(count, group, marks, named, width):
    tree = tree_of(outline(count, group))
    leads = tree.picture.draw(width).leads.values()
    assert (len(leads), sum(lead.named for lead in leads)) == (marks, named)
    boxes = sorted(layers(tree, "rect", width)[-1], key=lambda box: (box["y"], box["x"]))
    assert max(box["x2"] for box in boxes) <= width
    assert all(a["y2"] <= b["y"] or a["x2"] <= b["x"] for a, b in pairwise(boxes))


def test_the_blocks_of_a_task_reach_from_its_nominal_value_to_its_hep():
    assessed = subject_of(example("lng-bunkering")).assessments["heart"]
    chart = pictures.epc_contributions(assessed)
    ticks = {row["text"]: row["x"] for row in layers(chart, "text")[0]}

    def x(probability):
        return ticks["1E+00"] + math.log10(probability) * (ticks["1E+00"] - ticks["1E-01"])

    for task in assessed.ranked[:12]:
        blocks = [block for block in layers(chart, "rect")[0] if block["task"] == task.id]
        assert len(blocks) == len(task.outcome.apoa)
        assert blocks[0]["x"] == pytest.approx(x(task.outcome.gep))
        assert blocks[-1]["x2"] == pytest.approx(x(task.hep))


def test_the_calibration_line_is_solid_only_between_its_anchors():
    chart = pictures.calibration(assess(slim_study(40, factors=2)))
    outer, inner = layers(chart, "line")
    assert [(end["sli"], end["hep"]) for end in inner] == [
        (4, pytest.approx(0.01)),
        (6, pytest.approx(0.0001)),
    ]
    assert [corner["hep"] for corner in outer[:2]] == pytest.approx([1, 1])  # capped
    assert "extrapolated" in chart.picture.caption


def test_a_word_s_shapes_have_its_corners_and_heights():
    chart = pictures.scale_terms(assess(slim_study(2)))
    ticks = {row["text"]: row["x"] for row in layers(chart, "text")[-1]}
    upper, lower = ([p for p in rows if p["shape"] == 3] for rows in layers(chart, "line"))
    places = [(p["x"] - ticks["0"]) / (ticks["1"] - ticks["0"]) for p in upper + lower]
    assert places == pytest.approx([0.3, 0.5, 0.5, 0.7, 0.4, 0.5, 0.5, 0.6])
    assert (lower[0]["y"] - lower[1]["y"]) / (upper[0]["y"] - upper[1]["y"]) == pytest.approx(0.9)


def test_words_averaged_as_triangles_are_drawn_as_triangles():
    document = slim_study(2, factors=2)
    document["assessments"][0]["weighting"] = "fuzzy"
    chart = pictures.type2_weights(assess(document))
    assert [len(corners) for corners in layers(chart, "line")] == [2 * 3]
    assert [column.title for column in chart.table.columns] == ["Name", "Triangle", "Crisp value"]


def test_a_profile_shows_each_rating_under_its_own_factor():
    assessed = assess(slim_study(1))
    heaviest = sorted(assessed.outcome.weights, key=assessed.outcome.weights.get, reverse=True)
    cells = layers(pictures.psf_profiles(assessed), "rect")[0]
    ratings = assessed.leaves[0].outcome.ratings
    assert [float(cell["text"]) for cell in cells] == pytest.approx([ratings[f] for f in heaviest])


def test_a_fitted_label_fills_its_room_in_a_browser_and_no_more(new_page):
    texts = [*TITLES, *map(str.upper, TITLES), "Check the mooring lines and the emergency stop"]
    measure = """([text, font]) => {
        const pen = document.createElement("canvas").getContext("2d");
        pen.font = `${font} 13px "Liberation Sans", Arial`;
        return pen.measureText(text).width;
    }"""
    page = new_page()
    for text in texts:
        for font in ("normal", "bold"):
            assert (
                160 < page.evaluate(measure, [fitted(text, 220, bold=font == "bold"), font]) <= 222
            )
