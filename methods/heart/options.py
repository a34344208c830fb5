"""HEART's options and presets, explained for the analyst."""

from methods.method import Option, Preset
from methods.pairwise.options import pairwise_options
from methods.questions import Choice

_DILUTION = "The shares sum to 1, so adding one more condition can lower a task's HEP."

_TABLE = Option(
    "table",
    "Table of conditions",
    "The multipliers say how far each error-producing condition (EPC) can raise an HEP.",
    (
        Choice("heart", "HEART", "The general values of Williams 1988, for any industry."),
        Choice(
            "sohra",
            "Marine (SOHRA)",
            "Values for work on ships. Eight have no source here; enter them before using them.",
        ),
    ),
)
_APOA = Option(
    "apoa",
    "Weighing of conditions",
    "How the share of each condition's full effect (APOA) is found. Except with direct shares, "
    "the shares sum to 1: a lone condition counts in full, and adding one more condition can "
    "lower a task's HEP.",
    (
        Choice("direct", "Direct shares", "Experts judge each condition on its own."),
        Choice("ahp", "Pairwise comparison (AHP)", "Experts compare two conditions at a time."),
        Choice(
            "fuzzy-ahp",
            "Fuzzy pairwise comparison",
            "The same questions, with each answer taken as a range.",
        ),
        Choice(
            "dempster-shafer",
            "Evidence fusion (Dempster-Shafer)",
            "Experts share out their belief, and can say that they don't know.",
        ),
    ),
)
_RULE = Option(
    "rule",
    "Fusion rule",
    "The rules differ most where experts disagree. Dempster's and Yager's ignore experts' weights.",
    (
        Choice(
            "credibility",
            "Credibility-weighted",
            "Experts count more the closer they are to the others, as in Uflaz et al. 2022.",
        ),
        Choice("dempster", "Dempster", "Keeps only what all allow: one expert can veto a cause."),
        Choice("yager", "Yager", "Treats disagreement as not knowing, which evens out the shares."),
        Choice("murphy", "Murphy", "Starts from the mean, and sharpens it more in a larger panel."),
    ),
    applies_when=("apoa", ("dempster-shafer",)),
)

OPTIONS = (_TABLE, _APOA, *pairwise_options("apoa"), _RULE)

PRESETS = (
    Preset(
        "sohra-ahp",
        "Marine HEART with pairwise comparison",
        "For work on ships. Each task starts from the error rate of its type, which the conditions "
        f"on board then raise. {_DILUTION}",
        "Compare the conditions of each task two at a time.",
        {"method": "heart", "table": "sohra", "apoa": "ahp"},
    ),
    Preset(
        "sohra-fuzzy-ahp",
        "Marine HEART with fuzzy pairwise comparison",
        "For work on ships, allowing for the vagueness of words such as “moderately more” by "
        f"taking each answer as a range. {_DILUTION}",
        "Compare the conditions of each task two at a time.",
        {"method": "heart", "table": "sohra", "apoa": "fuzzy-ahp"},
    ),
    Preset(
        "heart-fusion",
        "HEART with evidence fusion",
        "For any industry, when experts are unsure or disagree. It shows their conflict and gives "
        f"more weight to views that others share. {_DILUTION}",
        "Share ten tokens of belief among the conditions of each task.",
        {"method": "heart", "table": "heart", "apoa": "dempster-shafer"},
    ),
    Preset(
        "heart-direct",
        "HEART with direct shares",
        "The original method, for any industry. Each condition is judged on its own, so adding "
        "one never lowers an HEP.",
        "Say how strongly each condition is present in each task.",
        {"method": "heart", "table": "heart", "apoa": "direct"},
    ),
)
