"""A picture for HTML: inline SVG whose marks are links, so it needs no script and no style."""

from collections.abc import Callable
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

from django.utils.safestring import SafeString, mark_safe

from reports.charts.drawing import Lead
from reports.document import Picture

Address = Callable[[str], str]


def inline_svg(picture: Picture, width: int, lead_url: Address) -> SafeString:
    drawing = picture.draw(width)
    root = fromstring(drawing.svg())
    for element in list(root.iter()):
        element.tag = element.tag.rpartition("}")[2]  # HTML supplies the namespace
        description = element.attrib.pop("aria-label", "")
        element.attrib.pop("aria-roledescription", None)
        if element.attrib.pop("role", None) == "graphics-symbol" and description:
            _explain(element, description, drawing.leads.get(description), lead_url)
    root.attrib.update({"role": "group", "aria-label": picture.title})
    return mark_safe(tostring(root, encoding="unicode"))  # the serialiser escapes all text


def _explain(mark: Element, description: str, lead: Lead | None, lead_url: Address) -> None:
    """Wrap a mark in place. Keyboards skip a crowd of dots, as the table holds the same links."""
    tag, attributes = mark.tag, dict(mark.attrib)
    mark.tag = "a" if lead else "g"
    mark.attrib = {"href": lead_url(lead.task)} if lead else {"role": "img"}
    mark.set("aria-label", description)
    if lead and not lead.named:
        mark.attrib.update({"tabindex": "-1", "aria-hidden": "true"})
    SubElement(mark, "title").text = description
    SubElement(mark, tag, attributes)
