"""SLIM's options and presets, explained for the analyst."""

from methods.method import Option, Preset
from methods.pairwise.options import pairwise_options
from methods.questions import Choice

_ANCHORS = "You need two known error probabilities to anchor the scale."

_WEIGHTING = Option(
    "weighting",
    "Weighting of factors",
    "How the importance of each performance shaping factor (PSF) is found. It is asked once, and "
    "holds for every task.",
    (
        Choice(
            "it2",
            "Words, as interval type-2 fuzzy numbers",
            "Experts choose from very low to very high, as in Liu et al. 2022.",
        ),
        Choice("fuzzy", "Words, as triangular fuzzy numbers", "The same words, modelled simply."),
        Choice("points", "Points", "Experts give each factor points, as in classic SLIM."),
        Choice("ahp", "Pairwise comparison (AHP)", "Experts compare up to ten factors in pairs."),
        Choice(
            "fuzzy-ahp",
            "Fuzzy pairwise comparison",
            "The same comparisons, with each answer taken as a range.",
        ),
    ),
)

OPTIONS = (_WEIGHTING, *pairwise_options("weighting"))

PRESETS = (
    Preset(
        "slim-it2",
        "SLIM with linguistic weights",
        "For work that no table of task types describes well. You choose the factors that shape "
        f"performance, and experts weigh them in words. {_ANCHORS}",
        "Say how important each factor is, then rate the factors from 1 to 9 for each task.",
        {"method": "slim", "weighting": "it2"},
    ),
    Preset(
        "slim-points",
        "Classic SLIM with points",
        "The original method, and the easiest to check by hand. You choose the factors, and "
        f"experts weigh them with points. {_ANCHORS}",
        "Give each factor points, then rate the factors from 1 to 9 for each task.",
        {"method": "slim", "weighting": "points"},
    ),
    Preset(
        "slim-ahp",
        "SLIM with pairwise weights",
        "You choose up to ten factors, and their weights come from comparisons that are checked "
        f"for consistency. {_ANCHORS}",
        "Compare the factors two at a time, then rate them from 1 to 9 for each task.",
        {"method": "slim", "weighting": "ahp"},
    ),
)
