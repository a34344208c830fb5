"""What experts are promised about their names."""

from elicitation.errors import Refused
from elicitation.models import Privacy, Study, User
from elicitation.selectors.panel import is_promised
from elicitation.services.editing import editing


def set_privacy(user: User, study: Study, privacy: Privacy) -> None:
    """Once the promise may have reached an expert, it can only be tightened."""
    with editing(user, study) as trail:
        before = trail.study.privacy
        if trail.study.is_pseudonymous and privacy != before and is_promised(trail.study):
            raise Refused("The experts were promised codes, and that cannot be taken back.")
        if trail.record_changes("privacy.changed", "", {"privacy": before}, {"privacy": privacy}):
            trail.study.privacy = privacy
            trail.study.save(update_fields=["privacy"])
    study.privacy = privacy
