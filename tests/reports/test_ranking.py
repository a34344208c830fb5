import json
import re
from xml.etree.ElementTree import fromstring

import pytest

from reports.charts.ranking import ranking
from tests.reports.made import assess, direct_study


def marks(chart):
    labels = (element.get("aria-label") for element in fromstring(chart.svg()).iter())
    return [chart.leads[label] for label in labels if label in chart.leads]


@pytest.mark.parametrize("width", [300, 860])
@pytest.mark.parametrize(("count", "named"), [(1, 1), (32, 32), (100, 20)])
def test_every_task_has_a_mark_and_the_riskiest_are_named(count, named, width):
    heps = {str(number): 10 ** (-6 * (1 - number / count)) for number in range(count)}
    chart = ranking(assess(direct_study(heps)), width)
    assert [lead.task for lead in marks(chart)] == list(reversed(heps))
    assert [lead.named for lead in marks(chart)] == [True] * named + [False] * (count - named)
    assert fromstring(chart.svg()).get("width") == str(width)


def test_dots_that_cover_each_other_are_one_but_an_outlier_keeps_its_own():
    heps = {str(number): 0.01 + number / 1e7 for number in range(999)} | {"safe": 1e-5}
    chart = ranking(assess(direct_study(heps)), 860)
    drawn = [lead.task for lead in marks(chart)]
    assert drawn[:20] == [str(number) for number in range(998, 978, -1)]
    assert drawn[-2:] == ["0", "safe"]
    assert 100 <= len(drawn) < 110
    assert "of 1,000 tasks" in chart.caption
    assert "drawn as one" in chart.caption
    assert "The other 980 tasks" in chart.svg()


def test_the_axis_is_logarithmic():
    svg = ranking(assess(direct_study({"1": 0.1, "2": 0.01, "3": 0.001})), 860).svg()
    dots = re.search(r'class="mark-symbol.*?</g>', svg)[0]
    first, second, third = map(float, re.findall(r"translate\(([\d.e-]+),", dots))
    assert first - second == pytest.approx(second - third)
    assert first > second
    assert ">1E-03<" in svg


def test_a_title_is_data_whatever_it_holds():
    document = direct_study({"1": 0.1})
    document["tasks"][1]["title"] = "<b>'\"${datum.x}\\ &\n\uffffΩ"
    chart = ranking(assess(document), 860)
    assert "1 <b>'\"${datum.x}\\ & Ω" in fromstring(chart.svg()).itertext()
    assert "datum.x" not in json.dumps({**chart.spec, "data": None})
    assert len(marks(chart)) == 1


def test_tasks_that_cannot_be_drawn_are_counted():
    assert ranking(assess(direct_study({"1": None})), 860) is None
    chart = ranking(assess(direct_study({"1": 1.0, "2": None, "3": 5e-324})), 300)
    assert "2 tasks have no figure" in chart.caption
    assert len(marks(chart)) == 1
