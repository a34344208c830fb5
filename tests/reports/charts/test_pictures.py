import json
import re
import struct
from functools import cache
from xml.etree.ElementTree import fromstring

import pytest

import examples
from reports import pictures
from reports.charts import drawing
from reports.charts.drawing import PAGE_HEIGHT, PAGE_WIDTH, Chart, png
from tests.reports.charts.made import all_pictures, example, slim_study, subject_of

HOSTILE = "<b>'\"${datum.x}\\&\n\uffffΩЖİ"
PLAIN = {"svg", "g", "path", "rect", "line", "circle", "text", "title"}


@cache
def subject(name):
    return subject_of(slim_study(1000, 25, 20, 40) if name == "large" else example(name))


def check_plain(root):
    for element in root.iter():
        assert element.tag.rpartition("}")[2] in PLAIN
        assert not any(re.search("style|href|^on", name) for name in element.attrib)
        assert "NaN" not in str(element.attrib)


@pytest.mark.parametrize("name", [*examples.NAMES, "large"])
def test_every_picture_is_plain_svg_that_fits_a_page_and_has_its_table(name):
    found = all_pictures(subject(name))
    assert len({each.picture.id for each in found}) == len(found) > 1
    for each in found:
        picture, table = each.picture, each.table
        assert re.fullmatch(r"[a-z0-9-]+", picture.id)
        assert picture.table == table.id
        assert {len(row) for row in table.rows} == {len(table.columns)}
        drawn = picture.draw(PAGE_WIDTH)
        root = fromstring(drawn.svg())
        assert float(root.get("width")) == PAGE_WIDTH
        assert float(root.get("height")) <= PAGE_HEIGHT, picture.id
        assert set(drawn.leads) <= {element.get("aria-label") for element in root.iter()}
        check_plain(root)


def test_building_a_picture_renders_nothing(monkeypatch):
    monkeypatch.setattr(drawing, "_render", pytest.fail)
    assert all_pictures(subject("container-loss"))


def retitled(value):
    if isinstance(value, dict):
        return {k: HOSTILE if k == "title" else retitled(v) for k, v in value.items()}
    return [retitled(each) for each in value] if isinstance(value, list) else value


def without_data(spec):
    if isinstance(spec, dict):
        return {k: without_data(v) for k, v in spec.items() if k not in ("data", "title")}
    return [without_data(each) for each in spec] if isinstance(spec, list) else spec


@pytest.mark.parametrize("name", ["container-loss", "lng-bunkering"])
def test_markup_and_expressions_in_titles_stay_text(name):
    document = retitled(example(name))
    for number, psf in enumerate(p for a in document["assessments"] for p in a.get("psfs", [])):
        psf["title"] += str(number)
    quoting = set()
    for each in all_pictures(subject_of(document)):
        drawn = each.picture.draw(860)
        check_plain(root := fromstring(drawn.svg()))
        if isinstance(drawn, Chart):
            assert "datum.x" not in json.dumps(without_data(drawn.spec))
        if "<b>'\"${datum.x}\\& ΩЖİ" in "".join(root.itertext()):
            quoting.add(each.picture.id)
    assert {"ranking-1", "task-tree-1", "comparison-1-2"} < quoting


def test_a_png_has_the_drawing_s_size_times_the_scale():
    svg = pictures.psf_weights(subject("container-loss").assessments["from-ratings"])
    image = png(svg.picture.draw(300).svg(), 2)
    assert image.startswith(b"\x89PNG")
    assert struct.unpack(">I", image[16:20]) == (600,)


def test_an_assessment_with_no_answers_has_no_pictures():
    document = slim_study(3) | {"judgements": []}
    assert {each.picture.id for each in all_pictures(subject_of(document))} <= {"risk-matrix"}
