"""The benchmarks run and judge rightly. Nothing here depends on how long they take."""

import json
import sys
from importlib import import_module

import pytest

from benchmarks import ahp, runner
from benchmarks.figures import Options, duration
from benchmarks.measuring import whole_process
from benchmarks.studies import VARIANTS, simulated_study
from methods import evaluate
from methods.faulttree.mef import write_mef
from methods.files import parse_study
from tests.methods.faulttree.trees import tree_of

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="benchmarks need a POSIX system")


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_simulated_study_is_complete_and_repeatable(variant):
    document = simulated_study(3, 5, variant)
    assert document == simulated_study(3, 5, variant)
    (assessment,) = evaluate(parse_study(document)).assessments.values()
    assert list(assessment.tasks) == ["0", "1", "1.1", "1.2", "1.3"]
    assert 0 < assessment.total <= 1


def test_the_table_follows_the_machine_and_says_what_was_not_measured(capfd):
    runner.run(["sheets", "faulttrees"], Options(tiny=True))
    machine, _, heading, _, sheet, trees = capfd.readouterr().out.splitlines()
    assert machine.startswith("Measured on ")
    assert heading == "| Work | Measured | Target | Holds |"
    assert sheet.startswith("| `hepwise convert` reads 100 tasks | ")
    assert "Wrong outcome" not in sheet
    assert "| Not measured: name a folder of trees" in trees


@pytest.mark.parametrize(("name", "rows"), [("evaluation", 10), ("uncertainty", 2), ("compute", 1)])
def test_the_benchmarks_of_the_arithmetic_run(name, rows):
    figures = list(import_module(f"benchmarks.{name}").figures(Options(tiny=True)))
    assert len(figures) == rows
    assert all(figure.measured[0].isdigit() for figure in figures)


def test_a_missing_peer_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "ahpy", None)
    (figure,) = ahp.figures(Options(tiny=True))
    assert (figure.measured, figure.holds) == ("Not measured: AHPy is not installed", None)


def test_a_wrong_fault_tree_figure_fails_the_run(tmp_path, capfd):
    tree = tree_of({"top": ("and", "AG"), "G": ("or", "BC")}, dict.fromkeys("BCA", 0.5))
    expected = {"a": {"top": 0.375}, "b": {"top": 0.376}, "c": {"top": 0.375, "cut_set_count": 3}}
    for name in expected:
        (tmp_path / f"{name}.xml").write_bytes(write_mef(tree, {}, name))
    (tmp_path / "expected.json").write_text(json.dumps(expected))
    assert runner.main(["faulttrees", "--trees", str(tmp_path)]) == 1
    table = capfd.readouterr().out
    for words in ("the top should be 0.376", "the count should be 3", "1 of 3 pass", "**no**"):
        assert words in table


def test_an_unknown_name_is_refused(capsys):
    with pytest.raises(SystemExit, match="2"):
        runner.main(["shets"])
    assert "there is no benchmark 'shets'" in capsys.readouterr().err


def test_a_process_is_charged_with_its_own_memory_alone():
    ballast = b"x" * 300 * 2**20
    run = whole_process(sys.executable, "-c", "held = b'x' * 50 * 2**20; raise SystemExit('No')")
    assert (run.status, run.errors) == (1, "No\n")
    assert 50 < run.megabytes < len(ballast) / 2**20


def test_durations_keep_three_digits():
    shown = map(duration, (0.04321, 0.9999, 12.34, 1234))
    assert list(shown) == ["43.2 ms", "1 s", "12.3 s", "1,234 s"]
