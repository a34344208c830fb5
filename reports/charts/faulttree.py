"""The fault tree diagram, as plain SVG that needs no style sheet and no script."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import ceil
from textwrap import wrap
from xml.etree.ElementTree import Element, SubElement, tostring

from methods.faulttree.model import Event, FaultTree, Gate
from reports.charts.drawing import ACCENT, FONT, INK, MUTED, PAGE_HEIGHT, PAGE_WIDTH, Lead, one_line
from reports.charts.sheets import SCREEN, Branch, Sheet, Sheets, Size
from reports.tables import describe_probability, show

Link = Callable[[str, int], str]
"""The address of a gate or an event on a sheet."""

_BOX, _COLUMN, _MARGIN = 140, 164, 10  # widths
_LINE, _SYMBOL, _CIRCLE, _GAP = 14, 38, 26, 12  # heights
_TINT = "#e6f1f4"
_OR = "m-15 38q15-11 30 0q0-22-15-32q-15 10-15 32z"
_AND = "m-15 38h30v-17a15 15 0 0 0-30 0z"
_TRIANGLE = "m0 4l13 22h-26z"

KEY = (
    "A pointed gate (OR) occurs if any input does, a flat-bottomed gate (AND) if all do, and one "
    "marked ≥2 if at least two do. A circle is a basic event: with H, a human error from an "
    "assessed task; empty, a fixed figure. A triangle is a transfer to a gate that is drawn "
    "elsewhere, on the sheet whose number it bears."
)


def nature(node: Gate | Event) -> str:
    """What kind of gate or event it is, in words."""
    if isinstance(node, Event):
        return "Human error" if node.task else "Fixed figure"
    if node.kind == "atleast":
        return f"At least {node.k} of {len(node.inputs)}"
    return f"{node.kind.upper()} gate"


class Diagram:
    """A tree on as many sheets as ``size`` needs, with those probabilities that are known."""

    def __init__(
        self, tree: FaultTree, probabilities: Mapping[str, float | None], size: Size = SCREEN
    ) -> None:
        self.gates = {gate.id: gate for gate in tree.gates}
        self.nodes: dict[str, Gate | Event] = {**self.gates, **{e.id: e for e in tree.events}}
        self.probabilities = {e.id: e.probability for e in tree.events} | {
            id_: value for id_, value in probabilities.items() if value is not None
        }
        self.sheets = Sheets(tree, size)

    def title(self, sheet: Sheet) -> str:
        gate = self.nodes[sheet.root.id]
        name = one_line(f"{gate.id} {gate.title}") + ", continued" * sheet.is_continuation
        count = len(self.sheets.all)
        return f"Sheet {sheet.number} of {count}: {name}" if count > 1 else f"Fault tree: {name}"

    def svg(self, sheet: Sheet, link: Link | None = None, selected: str | None = None) -> str:
        return tostring(_Drawing(self, sheet, link, selected).draw(), encoding="unicode")


@dataclass(frozen=True)
class Fitted:
    """One sheet on white, shrunk if need be to fit a page that is ``width`` pixels wide."""

    diagram: Diagram
    sheet: Sheet
    width: int
    leads: Mapping[str, Lead] = field(default_factory=dict)

    def svg(self) -> str:
        root = _Drawing(self.diagram, self.sheet, None, None).draw()
        wide, high = int(root.attrib["width"]), int(root.attrib["height"])
        scale = min(1, self.width / wide, self.width * PAGE_HEIGHT / PAGE_WIDTH / high)
        across = round(self.width / scale)  # a narrow sheet gets margins, and is not blown up
        left = (wide - across) // 2
        paper = {"x": str(left), "width": str(across), "height": str(high), "fill": "white"}
        root.insert(0, Element("rect", paper))
        root.attrib |= {
            "width": str(self.width),
            "height": str(round(high * scale)),
            "viewBox": f"{left} 0 {across} {high}",
        }
        return tostring(root, encoding="unicode")


class _Drawing:
    """Each stack of inputs has a column to itself, and a gate stands midway above its own."""

    def __init__(
        self, diagram: Diagram, sheet: Sheet, link: Link | None, selected: str | None
    ) -> None:
        self.diagram, self.sheet, self.link, self.selected = diagram, sheet, link, selected
        self.root = Element("svg", xmlns="http://www.w3.org/2000/svg")
        self.lines = _add(self.root, "path", fill="none", stroke=MUTED, stroke_width=1.2)
        self.strokes: list[str] = []
        self.right, self.bottom = _MARGIN, 0

    def draw(self) -> Element:
        transferred = self.sheet.number > 1
        middle = self._branch(self.sheet.root, _MARGIN + 32 * transferred)
        if transferred:
            self._triangle(self.root, middle, _MARGIN - 4, self.sheet.number)
            self.strokes.append(f"M{middle} {_MARGIN + 22}v10")
        self.lines.set("d", "".join(self.strokes))
        width, height = self.right + _MARGIN, self.bottom + _MARGIN
        self.root.attrib |= {
            "width": str(width),
            "height": str(height),
            "viewBox": f"0 0 {width} {height}",
            "font-family": FONT,
            "font-size": "12",
            "text-anchor": "middle",
            "fill": INK,
            "role": "group" if self.link else "img",
            "aria-label": self.diagram.title(self.sheet),
        }
        return self.root

    def _branch(self, branch: Branch, top: int) -> int:
        """Draw a gate and all under it at the right of what is drawn, and return its middle."""
        gate = self.diagram.gates[branch.id]
        group = self._group(gate, self.sheet.number)  # before its inputs, for the keyboard
        foot = top + _box_height(gate) + _SYMBOL
        rail = foot + _GAP
        stacked, drops = branch.stacked, []
        first = self.right
        if stacked:
            length = ceil(len(stacked) / ceil(len(stacked) / self.diagram.sheets.size.stack))
            for start in range(0, len(stacked), length):
                drops.append(self._stack(stacked[start : start + length], rail))
        for below in branch.opened.values():
            drops.append(self._branch(below, rail + _GAP))
            self.strokes.append(f"M{drops[-1]} {rail}v{_GAP}")
        ends = (first + _COLUMN // 2, self.right - _COLUMN // 2) if stacked else drops
        middle = (ends[0] + ends[-1]) // 2
        self.strokes.append(f"M{middle} {foot - 8}V{rail}")
        self.strokes.append(f"M{min(middle, *drops)} {rail}H{max(middle, *drops)}")
        self._gate(group, gate, middle, self._box(group, gate, middle, top))
        return middle

    def _stack(self, ids: list[str], rail: int) -> int:
        """Hang inputs from the rail in a new column, and return where they join it."""
        middle, top = self.right + _COLUMN // 2, rail + _GAP
        spine = self.right + 2 if ids[1:] else middle
        self.right += _COLUMN
        joint = rail
        for id_ in ids:
            turn = f"V{top + 12}H{middle - _BOX // 2}" if ids[1:] else f"V{top}"
            self.strokes.append(f"M{spine} {joint}{turn}")
            joint = top + 12
            top = self._leaf(self.diagram.nodes[id_], middle, top) + _CIRCLE + 8
        self.bottom = max(self.bottom, top)
        return spine

    def _leaf(self, node: Gate | Event, middle: int, top: int) -> int:
        number = self.sheet.number
        if isinstance(node, Gate):
            goes_on = node.id == self.sheet.root.id
            number = number + 1 if goes_on else self.diagram.sheets.homes[node.id]
        group = self._group(node, number, transfer=isinstance(node, Gate))
        base = self._box(group, node, middle, top)
        if isinstance(node, Gate):
            self._triangle(group, middle, base, number)
        else:
            _add(group, "circle", cx=middle, cy=base + 15, r=11, fill="white", stroke=INK)
            if node.task:
                _add(group, "text", "H", x=middle, y=base + 19, font_weight="bold", fill=ACCENT)
        return base

    def _group(self, node: Gate | Event, number: int, *, transfer: bool = False) -> Element:
        probability = self.diagram.probabilities.get(node.id)
        words = f"{node.id} {node.title}. {'Transfer' if transfer else nature(node)}"
        if probability is not None:
            words += f", {describe_probability(probability)}"
        group = _add(self.root, "g" if self.link is None else "a")
        if self.link:
            group.attrib |= {"href": self.link(node.id, number), "aria-label": one_line(words)}
            if node.id == self.selected:
                group.set("aria-current", "true")
        _add(group, "title", one_line(words))
        return group

    def _box(self, group: Element, node: Gate | Event, middle: int, top: int) -> int:
        """The description, with the id and the probability under it. Returns its lower edge."""
        height, chosen = _box_height(node), node.id == self.selected
        base = top + height
        _add(
            group,
            "rect",
            x=middle - _BOX // 2,
            y=top,
            width=_BOX,
            height=height,
            fill=_TINT if isinstance(node, Gate) else "white",
            stroke=ACCENT if chosen else MUTED,
            stroke_width=3 if chosen else 1,
        )
        for index, line in enumerate(_description(node), 1):
            _add(group, "text", line, x=middle, y=top + 3 + index * _LINE)
        self.strokes.append(f"M{middle} {base}v8")
        beside = {"y": base + 19, "font_size": 11}
        label = one_line(node.id if len(node.id) <= 8 else f"{node.id[:7]}…")
        _add(group, "text", label, x=middle - 19, text_anchor="end", fill=MUTED, **beside)
        if (probability := self.diagram.probabilities.get(node.id)) is not None:
            figure = show(probability, "probability")
            _add(group, "text", figure, x=middle + 19, text_anchor="start", **beside)
        return base

    def _gate(self, group: Element, gate: Gate, middle: int, base: int) -> None:
        shape = _AND if gate.kind == "and" else _OR
        _add(group, "path", d=f"M{middle} {base}{shape}", fill="white", stroke=INK)
        word = f"≥{gate.k}" if gate.k else gate.kind.upper()
        _add(group, "text", word, x=middle, y=base + 28, font_size=10, font_weight="bold")

    def _triangle(self, group: Element, middle: int, base: int, number: int) -> None:
        _add(group, "path", d=f"M{middle} {base}{_TRIANGLE}", fill="white", stroke=INK)
        if self.diagram.sheets.all[1:]:
            _add(group, "text", str(number), x=middle, y=base + 23, font_size=10)


def _description(node: Gate | Event) -> list[str]:
    text = one_line(node.title) or one_line(node.id)
    wide = sum(c.isupper() or c > "\u2e7f" for c in text) > len(text) / 2
    return wrap(text, 11 if wide else 22, max_lines=4, placeholder="…")


def _box_height(node: Gate | Event) -> int:
    return len(_description(node)) * _LINE + 12


def _add(parent: Element, tag: str, text: str | None = None, **attributes: object) -> Element:
    names = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
    element = SubElement(parent, tag, names)
    element.text = text
    return element
