import re
from contextlib import suppress
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methods import StudyError
from methods.faulttree.mef import read_mef, write_mef
from methods.faulttree.model import Event, FaultTree
from methods.faulttree.solution import solve
from tests.methods.faulttree.trees import small_trees, tree_of

FILE = """<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
<define-fault-tree name="Spill">
<define-gate name="top"><label>Spill on
  deck</label><gate name="both"/></define-gate>
<define-gate name="both"><and>
<or><event name="A"/><basic-event name="B"/></or>
<atleast min="1"><event name="A" type="basic-event"/><event name="C"/></atleast>
</and></define-gate>
<define-basic-event name="A"><label>Café</label><float value="0.1"/></define-basic-event>
</define-fault-tree>
<model-data>
<define-basic-event name="B"><parameter name="p"/></define-basic-event>
<define-basic-event name="C"><float value=" 1E-1 "/></define-basic-event>
<define-parameter name="p"><parameter name="q"/></define-parameter>
<define-parameter name="q"><float value=".1"/></define-parameter>
</model-data>
</opsa-mef>
"""
QUICK = settings(max_examples=60, deadline=None, derandomize=True)


def test_reads_nested_formulas_labels_parameters_and_pass_through_gates():
    tree = read_mef(FILE.encode())
    assert [(gate.id, gate.inputs) for gate in tree.gates] == [
        ("top", ["both"]),
        ("both", ["both-1", "both-2"]),
        ("both-1", ["A", "B"]),
        ("both-2", ["A", "C"]),
    ]
    assert (tree.gates[0].title, tree.events[0].title) == ("Spill on deck", "Café")
    assert solve(tree, {}).top == pytest.approx(0.109)


@pytest.mark.parametrize(
    "data",
    [
        *(FILE.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        *(FILE.replace("UTF-8", name).encode(name) for name in ("ISO-8859-1", "GB18030")),
        FILE.replace("UTF-8", "UTF-16").encode(),
        ("\n" + FILE).replace("\n", "\r\n").encode(),
        FILE.replace("<opsa-mef>", '<!DOCTYPE opsa-mef><opsa-mef xmlns="urn:x">').encode(),
        re.sub("<(/?)(?=[a-z])", r"<\1m:", FILE).replace("mef>", 'mef xmlns:m="u">', 1).encode(),
    ],
    ids=range(10),
)
def test_encodings_and_namespaces_change_nothing(data):
    assert read_mef(data) == read_mef(FILE.encode())


def test_private_names_belong_to_their_containers():
    component = """<define-component name="{}" role="private">
        <define-gate name="fails"><event name="pump"/></define-gate>
        <define-basic-event name="pump"><float value="{}"/></define-basic-event>
    </define-component>"""
    file = f"""<opsa-mef><define-fault-tree name="T">
        <define-gate name="top"><and><gate name="a.fails"/><gate name="T.b.fails"/></and>
        </define-gate>{component.format("a", 0.5)}{component.format("b", 0.25)}
    </define-fault-tree></opsa-mef>"""
    result = solve(read_mef(file.encode()), {})
    assert (result.top, result.events) == (0.125, {"T.a.pump": 0.5, "T.b.pump": 0.25})


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('<basic-event name="B"/>', '<not><event name="B"/></not>', "line 7, <not>: is not supp"),
        ("or>", "xor>", "line 7, <xor>: is not supported"),
        ('basic-event name="B"/>', 'house-event name="B"/>', '<house-event name="B">: is not'),
        ("<model-data>", '<model-data><define-CCF-group name="X"/>', "line 12, <define-CCF-group"),
        ('<float value="0.1"/>', "<exponential/>", "line 10, <exponential>: is not supported"),
        ('<float value="0.1"/>', "", 'line 10, <define-basic-event name="A">: has no probability'),
        ('"0.1"', '"0,1"', "line 10, <float>: the value must be a number from 0 to 1, such as 0.0"),
        ('"0.1"', '"1.5"', 'not "1.5"'),
        ('"0.1"', '"NaN"', 'not "NaN"'),
        ('<event name="C"/>', '<gate name="top"/>', "the gate feeds itself"),
        ('<event name="C"/>', '<gate name="C"/>', '<gate name="C">: the file defines no gate'),
        ('<event name="C"/>', '<event name="A"/>', "line 8, <atleast>: has A as an input more"),
        ('<gate name="both"/>', '<event name="A"/>', "top gates: top (line 4) and both (line 6)"),
        ('min="1"', 'min="3"', "line 8, <atleast>: min must be from 1 to 2"),
        ('event name="C"><', 'event name="A"><', "the name is already defined on line 10"),
        ('<float value=".1"/>', '<parameter name="p"/>', "the parameter is defined by itself"),
        ('name="q">', 'name="q" unit="hours-1">', "so it is not a probability"),
        ("Café", "x" * 501, "the label is longer than the limit of 500"),
        ("</and>", "", "line 9: the XML is malformed: mismatched tag, inside the <and> of line 6"),
        ("<opsa-mef>", '<!DOCTYPE a [<!ENTITY b "c">]><opsa-mef>', "line 2: a DTD and its entit"),
        ("<opsa-mef>", '<!DOCTYPE a SYSTEM "a.dtd"><opsa-mef>', "line 2: a DTD and its entities"),
        ("opsa-mef>", "html>", "line 2, <html>: this is not an Open-PSA file"),
        ("UTF-8", "ASCII", "line 10: the text is not valid ASCII"),
        ("UTF-8", "hex", 'the encoding "hex" is not known'),
    ],
    ids=lambda text: text[:20],
)
def test_a_refusal_names_the_element_its_line_and_the_cause(old, new, message):
    with pytest.raises(StudyError, match=re.escape(message)):
        read_mef(FILE.replace(old, new).encode())


def test_deep_nesting_is_read_up_to_the_limit_on_gates():
    def nested(depth):
        formula = "<or>" * depth + '<gate name="both"/>' + "</or>" * depth
        return FILE.replace('<gate name="both"/>', formula).encode()

    assert len(read_mef(nested(2997)).gates) == 3000
    with pytest.raises(StudyError, match="more gates than the limit of 3,000"):
        read_mef(nested(2998))


@QUICK
@given(st.data())
def test_a_damaged_file_is_solved_or_plainly_refused(data):
    pieces = re.split(r'(<[^<>]*/>|"[^"]*")', FILE)
    for _ in range(2):
        index = data.draw(st.sampled_from(range(1, len(pieces), 2)))
        pieces[index] = data.draw(st.sampled_from(['""', "", *pieces[1::2]]))
    with suppress(StudyError):
        tree = read_mef("".join(pieces).encode())
        assert list(tree.problems((), ())) == []
        assert 0 <= solve(tree, {}).top <= 1


@QUICK
@given(small_trees())
def test_an_export_has_the_same_logic(tree):
    before, after = solve(tree, {}), solve(read_mef(write_mef(tree, {}, "T")), {})
    assert (after.top, after.events) == (pytest.approx(before.top, abs=0), before.events)
    assert [c.events for c in after.cut_sets] == [c.events for c in before.cut_sets]


def test_free_text_ids_become_valid_names_and_come_back():
    ids = ["1.1", "1 1", "_1_1", "a--b", '<"&>', "阀门", "船长", "9" * 64]
    gates = {"the top": (2, [*ids, "one"]), "one": ("and", ["1.1"]), "spare": ("or", ids)}
    tree = tree_of(gates, dict.fromkeys(ids, 1 / 3))
    tree.events.append(Event(id="B", title="a < b & c", probability=0.1, p05=0.01, p95=0.3))
    data = write_mef(tree, {}, "2 ships\x0b")
    names = [e.get("name") for e in fromstring(data).iter() if e.tag.startswith("define-")]
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"[A-Za-z_]\w*(-\w+)*", name, re.ASCII) for name in names)
    assert read_mef(data) == tree


def test_a_task_is_exported_with_its_hep_and_never_with_a_zero_for_none():
    gates = [{"id": "top", "kind": "or", "inputs": ["A"]}]
    tree = FaultTree(top="top", gates=gates, events=[{"id": "A", "assessment": "a", "task": "1"}])
    assert read_mef(write_mef(tree, {"A": 0.25}, "T")).events[0].probability == 0.25
    with pytest.raises(StudyError, match="has no probability"):
        read_mef(write_mef(tree, {"A": None}, "T"))
