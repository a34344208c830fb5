"""Experts' personal links."""

from django.db.models import QuerySet

from elicitation.errors import NotFound
from elicitation.models import (
    Link,
    Study,
)
from elicitation.prepared import prepared
from elicitation.tokens import digest


def live_link(token: str) -> Link:
    """Opening a link changes nothing, as mail scanners open links too."""
    for link in _links(digest(token)):
        if link.works:
            return link
    raise NotFound("This link does not work.")


def is_issued_link(token: str) -> bool:
    """Whether an expert was ever given this link, though it may no longer work."""
    return Link.objects.filter(digest=digest(token)).exists()


def latest_links(study: Study) -> dict[int, Link]:
    """Each expert's latest link, working or not, by the expert's primary key."""
    links = Link.objects.filter(expert__study=study).select_related("expert").order_by("pk")
    return {link.expert_id: link for link in links}


@prepared
def _links(digest: str) -> QuerySet[Link]:
    links = Link.objects.select_related("expert__study", "issued_by")
    long_texts = (f"expert__study__{name}" for name in ("sections", "scenario", "source"))
    return links.filter(digest=digest).defer(*long_texts)
