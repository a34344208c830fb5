import json
from argparse import Namespace

import pytest

import examples
import methods
from config import summary
from config.commands import faulttree
from config.errors import UsageError
from methods import limits
from methods.faulttree.mef import write_mef
from tests.methods.faulttree.trees import tangled, tree_of

TREE = tree_of({"top": ("and", "AG"), "G": ("or", "BC")}, dict.fromkeys("BCA", 0.5))


@pytest.fixture
def hepwise(new_installation):
    installation = new_installation()
    (installation.folder / "tree.xml").write_bytes(write_mef(TREE, {}, "Tree"))
    return installation


def test_prints_the_fault_tree_part_of_a_result(hepwise):
    result = json.loads(hepwise.run("faulttree", "tree.xml", "--json").stdout)
    assert (result["top"], result["cut_set_count"]) == (0.375, 2)
    assert result["importance"]["A"]["rrw"] is None


def test_the_table_puts_an_event_that_every_cut_set_needs_first(hepwise):
    lines = hepwise.run("faulttree", "tree.xml").stdout.splitlines()
    assert "Top event: 3.75E-01, about 4 in 10" in lines
    assert lines[-3].split() == ["A", "1.00E+00", "7.50E-01", "2", "infinite"]


def test_bad_input_and_a_limit_are_usage_errors(tmp_path, monkeypatch):
    arguments = Namespace(tree=tmp_path / "tree.xml", json=False)
    arguments.tree.write_bytes(write_mef(TREE, {}, "Tree").replace(b"and>", b"nand>"))
    with pytest.raises(UsageError, match=r"line \d+, <nand>: is not supported"):
        faulttree.run(arguments)
    arguments.tree.write_bytes(write_mef(tangled(7), {}, "Tree"))
    monkeypatch.setattr(limits, "DIAGRAM_NODES", 500)
    with pytest.raises(UsageError, match="limit of 500 nodes"):
        faulttree.run(arguments)


def test_compute_shows_the_tree_of_a_study():
    study = examples.load("container-loss")
    text = summary.render(study, methods.evaluate(study), 100)
    assert "Top event: 5.56E-01" in text
    assert "Minimal cut sets: 30. The 10 likeliest:" in text
