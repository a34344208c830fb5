"""Control modes: how far people are in command of their work, and the HEPs that go with that."""

from methods.fields import Part
from methods.tables import read_table

_FLOAT_NOISE = 1e-9


class Mode(Part):
    id: str
    interval: tuple[float, float]  # of the HEP
    cii: tuple[int, int]
    description: str


MODE_TABLE = read_table("cream_control_modes")
MODES = tuple(Mode(**row) for row in MODE_TABLE["modes"])


def control_mode(cii: float) -> Mode:
    """The mode whose range of CII is nearest. Halfway between two, it is the worse.

    >>> [control_mode(cii).id for cii in (-6.4, 1.4, 1.5, 12)]
    ['strategic', 'tactical', 'opportunistic', 'scrambled']
    """
    return next((mode for mode in MODES if cii < mode.cii[1] + 0.5 - _FLOAT_NOISE), MODES[-1])


def modes_holding(hep: float) -> list[Mode]:
    """Every mode whose interval holds an HEP. The intervals overlap, and include their ends.

    >>> [mode.id for mode in modes_holding(0.005)]
    ['strategic', 'tactical']
    """
    least, most = hep * (1 - _FLOAT_NOISE), hep * (1 + _FLOAT_NOISE)
    return [mode for mode in MODES if mode.interval[0] <= most and least <= mode.interval[1]]
