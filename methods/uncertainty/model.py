"""How a study is sampled, as the study document holds it."""

from typing import Annotated

from pydantic import Field

from methods import limits
from methods.fields import Part


class Sampling(Part):
    """The Monte Carlo simulation. The same study, samples and seed give the same intervals."""

    samples: Annotated[int, Field(strict=True, ge=limits.FEWEST_SAMPLES, le=limits.SAMPLES)] = 2_000
    seed: Annotated[int, Field(strict=True, ge=0, le=limits.SEED)] = 1
