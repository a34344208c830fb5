"""Five published studies. Each one's notes say where the paper's printed figures differ."""

from importlib.resources import files

from methods import Study, read_study

NAMES = ("single-task", "ship-navigation", "lng-bunkering", "autonomous-ship", "container-loss")


def load(name: str) -> Study:
    """The example of that name, which must be one of ``NAMES``."""
    if name not in NAMES:
        raise KeyError(name)
    return _read(name)


def practice() -> Study:
    """A made-up study with simulated experts, who have yet to answer, and one free seat."""
    return _read("practice")


def _read(name: str) -> Study:
    return read_study(files(__name__).joinpath(f"{name}.json").read_bytes())
