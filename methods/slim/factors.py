"""Performance shaping factors to start from. The descriptions are ours, not a published list."""

from methods.questions import Item
from methods.slim.model import Psf, SlimAssessment

COMMON_PSFS: tuple[Psf, ...] = (
    Psf(
        id="stress",
        title="Stress",
        description="The pressure that people feel from danger, responsibility or being watched.",
        worst="People are overwhelmed and struggle to think clearly.",
        best="People are calm and alert.",
    ),
    Psf(
        id="complexity",
        title="Complexity",
        description="How much has to be understood, remembered and coordinated at once.",
        worst="Many interlocking steps, with unclear cues and no obvious order.",
        best="A few plain steps in an obvious order.",
    ),
    Psf(
        id="training",
        title="Training",
        description="How well people have been taught and drilled for this work.",
        worst="Nobody has been trained for it.",
        best="Everyone has had recent, realistic training and has shown that they can do it.",
    ),
    Psf(
        id="experience",
        title="Experience",
        description="How often people have done this work, with this equipment.",
        worst="It is the first time for those involved.",
        best="Those involved have done it many times, and recently.",
    ),
    Psf(
        id="fatigue",
        title="Fatigue",
        description="How rested people are, given their hours, their sleep and the time of day.",
        worst="People are exhausted and struggle to stay awake.",
        best="People are fully rested.",
    ),
    Psf(
        id="time-limit",
        title="Time limit",
        description="The time available, set against the time that the work needs.",
        worst="There is too little time even if everything goes well.",
        best="There is ample time to work carefully and check.",
    ),
    Psf(
        id="communication",
        title="Communication",
        description="How reliably information passes between the people involved.",
        worst="Messages are often lost or misunderstood, and nobody confirms them.",
        best="Messages are clear, timely and read back.",
    ),
    Psf(
        id="procedures",
        title="Procedures",
        description="Whether written guidance is at hand, correct and easy to follow.",
        worst="There is none, or it is wrong.",
        best="It is correct, clear and in use at the place of work.",
    ),
    Psf(
        id="equipment",
        title="Equipment and displays",
        description="How well tools, controls and instruments support the work.",
        worst="They are faulty or misleading.",
        best="They are reliable, easy to read and hard to misuse.",
    ),
    Psf(
        id="environment",
        title="Environment",
        description="The light, noise, temperature, weather and motion where the work is done.",
        worst="Conditions make it hard to see, hear or keep one's footing.",
        best="The place is well lit, quiet, steady and comfortable.",
    ),
    Psf(
        id="safety-culture",
        title="Safety culture",
        description="How far leaders and colleagues put safe work ahead of getting finished.",
        worst="Shortcuts are expected, and nobody dares to speak up.",
        best="Anyone can stop the job and is backed for doing so.",
    ),
)

_BY_TITLE = {psf.title.casefold(): psf for psf in COMMON_PSFS}
_GENERIC = Psf(
    id="generic",
    title="Any factor",
    worst="As bad as it gets: it makes an error much more likely.",
    best="As good as it gets: it helps people to get the task right.",
)


def nominees(assessment: SlimAssessment) -> list[Psf]:
    """The factors that experts may nominate: the candidates, and those already in use."""
    offered = (*(assessment.candidates or COMMON_PSFS), *assessment.psfs)
    return list({psf.id: psf for psf in offered}.values())


def described(psf: Psf) -> Item:
    """A factor as experts see it. Gaps are filled from the common factor of the same title.

    >>> described(Psf(id="f", title="Fatigue")).best
    'People are fully rested.'
    """
    # A description of its own may give a common title another meaning.
    common = _BY_TITLE.get(psf.title.casefold(), _GENERIC)
    usual = common if psf.description in ("", common.description) else _GENERIC
    return Item(
        psf.id,
        psf.title,
        psf.description or usual.description,
        worst=psf.worst or usual.worst,
        best=psf.best or usual.best,
    )
