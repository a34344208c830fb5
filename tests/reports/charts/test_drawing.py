from xml.etree.ElementTree import canonicalize

import vl_convert

from reports.charts import drawing
from reports.charts.canvas import canvas, words

LABELS = ["Plain", "", '"/><text font-style="italic"/>', r"\1 & \g<2>", "ΩЖİ 安全"]


def test_labels_that_are_not_measured_come_out_as_vega_would_draw_them():
    rows = [{"x": 5, "y": 20 * at, "text": label} for at, label in enumerate(LABELS)]
    spec = canvas(200, 100, [words(rows, align="left"), words(rows, angle=270, fontWeight="bold")])
    measured = vl_convert.vegalite_to_svg(spec | {"config": drawing._THEME})
    assert canonicalize(drawing.Chart("", "", spec, {}).svg()) == canonicalize(measured)
