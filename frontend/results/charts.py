"""A chart for the web: inline SVG whose marks are links, so it needs no script and no style."""

from collections.abc import Callable
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from django.utils.safestring import SafeString, mark_safe

from reports.charts.drawing import Chart

_WIDE, _NARROW = 860, 300


@dataclass(frozen=True)
class Figure:
    """A chart drawn twice. The style sheet shows the one that fits."""

    chart: Chart
    wide: SafeString
    narrow: SafeString


def figure(draw: Callable[[int], Chart | None], task_url: Callable[[str], str]) -> Figure | None:
    wide, narrow = draw(_WIDE), draw(_NARROW)
    if wide is None or narrow is None:
        return None
    return Figure(wide, _linked_svg(wide, task_url), _linked_svg(narrow, task_url))


def _linked_svg(chart: Chart, task_url: Callable[[str], str]) -> SafeString:
    root = fromstring(chart.svg())
    for element in list(root.iter()):
        element.tag = element.tag.rpartition("}")[2]  # HTML supplies the namespace
        description = element.attrib.pop("aria-label", "")
        element.attrib.pop("aria-roledescription", None)
        element.attrib.pop("role", None)
        if lead := chart.leads.get(description):
            _link(element, task_url(lead.task), description, lead.named)
    root.attrib.update({"role": "group", "aria-label": chart.title})
    return mark_safe(tostring(root, encoding="unicode"))  # the serialiser escapes all text


def _link(mark: Element, url: str, description: str, named: bool) -> None:
    """Wrap a mark in place. Keyboards skip a crowd of dots, as the table holds the same links."""
    tag, attributes = mark.tag, dict(mark.attrib)
    mark.tag = "a"
    mark.attrib = {"href": url, "aria-label": description}
    if not named:
        mark.attrib.update({"tabindex": "-1", "aria-hidden": "true"})
    SubElement(mark, "title").text = description
    SubElement(mark, tag, attributes)
