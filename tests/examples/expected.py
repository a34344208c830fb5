"""The results that a separate implementation of the same equations gives for the examples."""

import json
from pathlib import Path

import pytest

_FOLDER = Path(__file__).with_name("expected")


def assert_matches(result, name):
    """Every expected figure is in the result document, to a relative 1e-6."""
    expected = json.loads((_FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    parts = {key: expected[key] for key in ("assessments", "fault_tree") if key in expected}
    _compare(result, parts, name)


def _compare(actual, expected, path):
    if isinstance(expected, dict):
        for key, part in expected.items():
            assert key in actual, f"{path} lacks {key}"
            _compare(actual[key], part, f"{path}/{key}")
    else:
        assert actual == pytest.approx(expected, rel=1e-6, abs=0), f"{path}: {actual} ≠ {expected}"
