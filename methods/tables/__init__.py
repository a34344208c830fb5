"""Published constants, each file with its source."""

import json
from importlib.resources import files
from typing import Any


def read_table(name: str) -> Any:
    """The content of ``NAME.json`` in this folder."""
    return json.loads(files(__name__).joinpath(f"{name}.json").read_bytes())
