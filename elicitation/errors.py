"""Why a service or a selector says no. Pages and the API each map these to one response."""

from django.core.exceptions import PermissionDenied
from django.http import Http404


class Refused(Exception):  # noqa: N818
    """The request cannot be carried out and nothing was stored. Each cause is a sentence."""

    def __init__(self, *causes: str) -> None:
        super().__init__(*causes)
        self.causes = causes

    def __str__(self) -> str:
        return "\n".join(self.causes)


class NotFound(Http404):
    """There is no such thing, or the viewer may not know that there is."""


class Forbidden(PermissionDenied):
    """The viewer may see the study, but their role does not allow this."""


class TooManyAttempts(Exception):  # noqa: N818
    """A rate limit is reached. The text says which, and ``seconds`` how long it lasts."""

    def __init__(self, cause: str, seconds: int) -> None:
        super().__init__(cause)
        self.seconds = seconds
