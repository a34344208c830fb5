"""What the parts of a result have in common."""

from pydantic import BaseModel, ConfigDict


class Outcome(BaseModel):
    """A part of a result. NaN and infinity are refused, so that it is always strict JSON."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)
