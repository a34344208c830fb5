"""The methods that a study can use."""

from typing import Annotated, Any

from pydantic import Field

from methods.cream.method import Cream
from methods.cream.model import CreamAssessment
from methods.direct import Direct, DirectAssessment
from methods.heart.method import Heart
from methods.heart.model import HeartAssessment
from methods.method import Method
from methods.slim.method import Slim
from methods.slim.model import SlimAssessment

Assessment = Annotated[
    HeartAssessment | SlimAssessment | CreamAssessment | DirectAssessment,
    Field(discriminator="method"),
]

METHODS: dict[str, type[Method[Any]]] = {
    "heart": Heart,
    "slim": Slim,
    "cream": Cream,
    "direct": Direct,
}
