"""CREAM's options and presets, explained for the analyst."""

from methods.method import Option, Preset
from methods.questions import Choice

_EXPERTS_DO = "Pick the likeliest failure of each task, and describe nine conditions of work."

OPTIONS = (
    Option(
        "variant",
        "Effect of the conditions",
        "Experts answer the same questions either way, so you can change this at any time.",
        (
            Choice(
                "index",
                "One index for all conditions",
                "The nine conditions add up to a context influence index (CII), which scales "
                "every kind of failure alike, as in Liu et al. 2022.",
            ),
            Choice(
                "weights",
                "A weight for each condition",
                "Each condition has its own effect on noticing, understanding, planning and "
                "acting, as in Hollnagel 1998.",
            ),
        ),
    ),
)

PRESETS = (
    Preset(
        "cream-index",
        "CREAM with a context index",
        "For work where the circumstances matter more than the kind of task. It needs one round "
        "and no calibration, and also says how far people are in control.",
        _EXPERTS_DO,
        {"method": "cream", "variant": "index"},
    ),
    Preset(
        "cream-weights",
        "CREAM with weights",
        "The original extended method. A condition can matter more to one kind of failure than to "
        "another: poor procedures harm planning most.",
        _EXPERTS_DO,
        {"method": "cream", "variant": "weights"},
    ),
)
